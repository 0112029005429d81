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

    /// <summary>Whether all shared marks pass as a whole, at one level for all comparisons together.</summary>
    public bool IsCongruent => Comparisons.All(comparison => comparison.Tail >= Test.Alpha / Comparisons.Length);

    /// <inheritdoc cref="EpochComparison.OfAll"/>
    public static EpochSeries Join(
        FreeEpoch[] epochs,
        MarkNumbers marks,
        HashSet<int>? given,
        DisplacementTest test,
        RunControl control
    )
    {
        EpochComparison[] comparisons = EpochComparison.OfAll(epochs, given, test, control);
        EpochShift[] shifts = EpochShift.OfAll(epochs, comparisons);
        return new(shifts, Array.ConvertAll(shifts, shift => Array.ConvertAll(shifts, shift.CovarianceWith)))
        {
            Epochs = epochs,
            Marks = marks,
            Test = test,
            Comparisons = comparisons,
        };
    }

    /// <summary>The marks whose mean displacement is zero in an epoch after the first.</summary>
    public int[] DatumOf(int epoch) => Comparisons[epoch - 1].Datum;

    public int[] EpochsOf(int mark) => Vectors.Where(Epochs.Length, epoch => Epochs[epoch].Has(mark));

    public MarkEstimate Displacement(int mark, int from, int to) => Sum(mark, Difference(from, to));

    /// <summary>
    /// The slope of the unweighted straight line through a mark's heights, for one time of each epoch.
    /// </summary>
    public MarkEstimate Rate(int mark, double[] times)
    {
        int[] seen = EpochsOf(mark);
        double mean = seen.Average(epoch => times[epoch]);
        double squares = seen.Sum(epoch => Math.Pow(times[epoch] - mean, 2));
        return Sum(mark, Array.ConvertAll(seen, epoch => new Term(epoch, (times[epoch] - mean) / squares)));
    }

    /// <summary>The covariance of the displacements of some marks between two epochs, in the datum, by rows.</summary>
    public double[][] Covariance(int[] marks, int from, int to, RunControl control)
    {
        Term[] terms = Difference(from, to);
        double[][] covariance = Epochs[from].CovarianceOfChanges(Epochs[to], marks, control);
        double[] withShifts = Array.ConvertAll(marks, mark => CovarianceWithShifts(mark, terms));
        double ofShifts = VarianceOfShifts(terms);
        for (int i = 0; i < marks.Length; i++)
        {
            for (int j = 0; j < marks.Length; j++)
                covariance[i][j] = covariance[i][j] - withShifts[i] - withShifts[j] + ofShifts;
        }
        return covariance;
    }

    private static Term[] Difference(int from, int to) => [new(from, Weight: -1), new(to, Weight: 1)];

    /// <summary>Σᵢ Σⱼ cᵢ cⱼ f(i, j) over the epochs of the terms.</summary>
    private static double DoubleSum(Term[] terms, Func<int, int, double> f) =>
        terms.Sum(a => terms.Sum(b => a.Weight * b.Weight * f(a.Epoch, b.Epoch)));

    private MarkEstimate Sum(int mark, Term[] terms)
    {
        double value = terms.Sum(term => term.Weight * (Epochs[term.Epoch].HeightOf(mark) - shifts[term.Epoch].Value));
        double ofHeights = terms.Sum(term => term.Weight * term.Weight * Epochs[term.Epoch].VarianceOf(mark));
        double variance = ofHeights - 2 * CovarianceWithShifts(mark, terms) + VarianceOfShifts(terms);
        return new(value, Math.Sqrt(Math.Max(0, variance)));
    }

    private double CovarianceWithShifts(int mark, Term[] terms) =>
        DoubleSum(terms, (i, j) => shifts[j].WithHeights[i][Epochs[i].OwnNumberOf(mark)]);

    private double VarianceOfShifts(Term[] terms) => DoubleSum(terms, (i, j) => shiftCovariance[i][j]);

    /// <summary>The weight c that one epoch has in a sum.</summary>
    private readonly record struct Term(int Epoch, double Weight);
}
