using Plumbline.Numerics;

namespace Plumbline.Deformation.Comparing;

/// <summary>
/// Marks that were set after the first epoch or lost before the last, and were levelled over the same span. They often
/// stand where the ground moves most, so their displacements are carried to the whole time.
/// </summary>
/// <remarks>
/// A settlement mostly keeps its shape as it deepens. So a mark's displacement y outside the span is taken as ρ times
/// its displacement x within it. The marks that have both give ρ by regression, with the errors of levelling taken out
/// of the moments. Before that, ρ is zero, with the ratio of the times as its sigma.
/// </remarks>
/// <param name="Marks">The marks.</param>
/// <param name="Span">The epochs between which they were levelled.</param>
/// <param name="Factor">1 + ρ.</param>
/// <param name="FactorVariance">The variance of ρ.</param>
/// <param name="Unexplained">The mean square of y − ρ x, in m².</param>
internal sealed record PartialMarks(
    int[] Marks,
    EpochSpan Span,
    double Factor,
    double FactorVariance,
    double Unexplained
)
{
    /// <summary>The span must account for all but this share of the mean squared displacement of the other marks.</summary>
    private const double MostUnexplainedShare = 0.1;

    /// <summary>What is unexplained counts only beyond so many times the variance of levelling.</summary>
    private const double UnexplainedByChance = 3;

    /// <summary>Whether the other marks moved in the span much as they did over the whole time.</summary>
    public bool CanBeCarried { get; private init; } = true;

    /// <param name="series">The epochs.</param>
    /// <param name="whole">The span of the settlement.</param>
    /// <param name="marks">The marks that have only a part of it.</param>
    /// <param name="control">For cancellation.</param>
    public static PartialMarks[] OfAll(
        EpochSeries series,
        EpochSpan whole,
        IEnumerable<int> marks,
        RunControl control
    ) =>
        [
            .. marks
                .GroupBy(mark => series.SpanOf(mark, whole.To))
                .Select(group => Of(series, whole, group.Key, [.. group], control)),
        ];

    private static PartialMarks Of(EpochSeries series, EpochSpan whole, EpochSpan span, int[] marks, RunControl control)
    {
        double timeRatio = series.Duration(whole) / series.Duration(span) - 1;
        var unseen = new PartialMarks(marks, span, Factor: 1, timeRatio * timeRatio, Unexplained: 0);
        Pair[] pairs = PairsOf(series, whole, span);
        if (pairs.Length == 0)
            return unseen;

        PartialMarks found = unseen.Given(pairs, series, whole, control);
        double byChance = UnexplainedByChance * pairs.Average(pair => pair.VarianceOfX);
        double ofWhole = pairs.Average(pair => Math.Pow(pair.X + pair.Y, 2));
        return found with { CanBeCarried = found.Unexplained <= Math.Max(byChance, MostUnexplainedShare * ofWhole) };
    }

    private PartialMarks Given(Pair[] pairs, EpochSeries series, EpochSpan whole, RunControl control)
    {
        double MeanSquare(double slope) => pairs.Average(pair => Math.Pow(pair.Y - slope * pair.X, 2));
        double sxx = pairs.Sum(pair => pair.X * pair.X - pair.VarianceOfX);
        if (pairs.Length < 2 || !(sxx > 0))
            return this with { Unexplained = MeanSquare(slope: 0) };

        double found = pairs.Sum(pair => pair.X * pair.Y - pair.Covariance) / sxx;
        double scatter = Math.Max(MeanSquare(found), pairs.Average(pair => pair.VarianceOfX));
        double foundVariance = scatter * CorrelatedSquares(series, whole, pairs, control) / (sxx * sxx);
        double trust = FactorVariance / (FactorVariance + foundVariance);
        return new(Marks, Span, 1 + trust * found, trust * foundVariance, MeanSquare(trust * found));
    }

    /// <summary>xᵀR x, where R is the covariance of levelled heights, scaled to a mean variance of 1.</summary>
    private static double CorrelatedSquares(EpochSeries series, EpochSpan whole, Pair[] pairs, RunControl control)
    {
        double[][] covariance = series.Covariance([.. pairs.Select(pair => pair.Mark)], whole, control);
        double[] x = [.. pairs.Select(pair => pair.X)];
        double meanVariance = covariance.Select((row, i) => row[i]).Average();
        return covariance.Select((row, i) => x[i] * Vectors.Dot(row, x)).Sum() / meanVariance;
    }

    private static Pair[] PairsOf(EpochSeries series, EpochSpan whole, EpochSpan span)
    {
        int[] needed = [whole.From, span.From, span.To, whole.To];
        bool HasBoth(int mark) => needed.All(epoch => series.Epochs[epoch].Has(mark));
        Pair PairOf(int mark)
        {
            double x = series.Displacement(mark, span).Value;
            double variance = series.Test.VarianceFactor * series.Covariance(mark, span, span);
            double withWhole = series.Test.VarianceFactor * series.Covariance(mark, span, whole);
            return new(mark, x, series.Displacement(mark, whole).Value - x, variance, withWhole - variance);
        }
        return Array.ConvertAll(Vectors.Where(series.Marks.Count, HasBoth), PairOf);
    }

    /// <summary>The displacements of one mark within the span and outside it, and the moments of their errors.</summary>
    private readonly record struct Pair(int Mark, double X, double Y, double VarianceOfX, double Covariance);
}
