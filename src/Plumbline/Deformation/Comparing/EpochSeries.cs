using Plumbline.Levelling.Solving;
using Plumbline.Numerics;

namespace Plumbline.Deformation.Comparing;

/// <summary>A linear function of one mark's heights, with its a priori standard deviation.</summary>
internal readonly record struct MarkEstimate(double Value, double Sigma);

/// <summary>
/// The heights of several epochs in one datum: each is its free height h less its epoch's <see cref="EpochShift"/> s.
/// A displacement or a rate is a sum Σ cₑ (hₑ − sₑ), and gets its exact variance Var(Σ c h) − 2 Cov(Σ c h, Σ c s) +
/// Var(Σ c s).
/// </summary>
internal sealed class EpochSeries
{
    private readonly EpochShift[] shifts;
    private readonly double[][] shiftCovariance;

    private EpochSeries(EpochShift[] shifts, double[][] shiftCovariance)
    {
        this.shifts = shifts;
        this.shiftCovariance = shiftCovariance;
    }

    public required FreeEpoch[] Epochs { get; init; }

    /// <summary>The numbers that the marks have in all epochs.</summary>
    public required MarkNumbers Marks { get; init; }

    public required DisplacementTest Test { get; init; }

    /// <summary>One for each epoch after the first.</summary>
    public required EpochComparison[] Comparisons { get; init; }

    public required CommonDatum Datum { get; init; }

    /// <summary>Whether all shared marks pass as a whole, at one level for all comparisons together.</summary>
    public bool IsCongruent { get; private init; }

    /// <summary>Brings epochs into one datum.</summary>
    /// <param name="epochs">The epochs.</param>
    /// <param name="comparisons">One for each epoch after the first.</param>
    /// <param name="marks">The numbers that the marks have in all epochs.</param>
    /// <param name="asked">The datum that the user asks for.</param>
    /// <param name="test">The level of the tests.</param>
    /// <param name="control">For progress and cancellation.</param>
    public static EpochSeries Join(
        FreeEpoch[] epochs,
        EpochComparison[] comparisons,
        MarkNumbers marks,
        DisplacementDatum asked,
        DisplacementTest test,
        RunControl control
    )
    {
        var search = new DatumSearch(epochs, comparisons, test, control);
        HashSet<int> usable = asked.Among(marks);
        CommonDatum datum =
            asked.Kind == DisplacementDatumKind.Stable ? search.StableAmong(usable) : search.Given(usable);
        EpochShift[] shifts = EpochShift.OfAll(epochs, comparisons, datum);
        return new(shifts, Array.ConvertAll(shifts, shift => Array.ConvertAll(shifts, shift.CovarianceWith)))
        {
            Epochs = epochs,
            Marks = marks,
            Test = test,
            Comparisons = comparisons,
            Datum = datum,
            IsCongruent = !search.Movements(DisplacementDatum.All.Among(marks)).Any(),
        };
    }

    /// <summary>The marks whose mean displacement is zero in an epoch after the first.</summary>
    public int[] DatumOf(int epoch) => Datum.OfComparisons[epoch - 1];

    public int[] EpochsOf(int mark) => Vectors.Where(Epochs.Length, epoch => Epochs[epoch].Has(mark));

    /// <summary>From a mark's first epoch to its last one up to a limit.</summary>
    public EpochSpan SpanOf(int mark, int lastEpoch)
    {
        int[] seen = EpochsOf(mark);
        return new(seen[0], seen.Last(epoch => epoch <= lastEpoch));
    }

    public double Duration(EpochSpan span) => Math.Abs(Epochs[span.To].Time - Epochs[span.From].Time);

    public MarkEstimate Displacement(int mark, EpochSpan span) => Sum(mark, Difference(span));

    /// <summary>The slope of the straight line through a mark's heights, in which a poor epoch counts less.</summary>
    public MarkEstimate Rate(int mark)
    {
        int[] seen = EpochsOf(mark);
        double[] weights = FreeEpoch.SlopeWeights(Vectors.Take(Epochs, seen));
        return Sum(mark, [.. seen.Zip(weights, (epoch, weight) => new Term(epoch, weight))]);
    }

    /// <summary>The covariance of one mark's displacements over two spans.</summary>
    public double Covariance(int mark, EpochSpan a, EpochSpan b) => Covariance(mark, Difference(a), Difference(b));

    /// <summary>The covariance of the displacements of some marks over one span, in the datum, by rows.</summary>
    public double[][] Covariance(int[] marks, EpochSpan span, RunControl control)
    {
        Term[] terms = Difference(span);
        double[][] covariance = MarkChanges.Between(Epochs[span.From], Epochs[span.To], marks, control).Covariance;
        double[] withShifts = Array.ConvertAll(marks, mark => DoubleSum(terms, terms, (i, j) => WithShift(mark, i, j)));
        double ofShifts = DoubleSum(terms, terms, (i, j) => shiftCovariance[i][j]);
        for (int i = 0; i < marks.Length; i++)
        {
            for (int j = 0; j < marks.Length; j++)
                covariance[i][j] = covariance[i][j] - withShifts[i] - withShifts[j] + ofShifts;
        }
        return covariance;
    }

    private static Term[] Difference(EpochSpan span) => [new(span.From, Weight: -1), new(span.To, Weight: 1)];

    /// <summary>Σᵢ Σⱼ aᵢ bⱼ f(i, j) over the epochs of the terms.</summary>
    private static double DoubleSum(Term[] left, Term[] right, Func<int, int, double> f) =>
        left.Sum(a => right.Sum(b => a.Weight * b.Weight * f(a.Epoch, b.Epoch)));

    private MarkEstimate Sum(int mark, Term[] terms)
    {
        double value = terms.Sum(term => term.Weight * (Epochs[term.Epoch].HeightOf(mark) - shifts[term.Epoch].Value));
        return new(value, Math.Sqrt(Math.Max(0, Covariance(mark, terms, terms))));
    }

    private double Covariance(int mark, Term[] left, Term[] right)
    {
        double OfEpochs(int i, int j)
        {
            double ofHeights = i == j ? Epochs[i].VarianceOf(mark) : 0;
            return ofHeights - WithShift(mark, i, j) - WithShift(mark, j, i) + shiftCovariance[i][j];
        }
        return DoubleSum(left, right, OfEpochs);
    }

    /// <summary>The covariance of a mark's free height in one epoch with the shift of another.</summary>
    private double WithShift(int mark, int epoch, int shifted) =>
        shifts[shifted].WithHeights[epoch][Epochs[epoch].OwnNumberOf(mark)];

    /// <summary>The weight c that one epoch has in a sum.</summary>
    private readonly record struct Term(int Epoch, double Weight);
}
