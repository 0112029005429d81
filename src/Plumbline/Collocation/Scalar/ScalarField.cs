using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Scalar;

/// <summary>
/// Scalar observations posed as a <see cref="CollocationProblem"/>. Rows are sorted by position and centred, so that
/// nothing after this point can depend on the order of the input or on the origin of its coordinates.
/// </summary>
internal sealed record ScalarField
{
    private ScalarField() { }

    /// <summary>For each row of the problem, its index in the input.</summary>
    public required int[] Order { get; init; }

    /// <summary>The observations in the order of the problem's rows.</summary>
    public required ScalarData Sorted { get; init; }

    /// <summary>The frame of the sites.</summary>
    public required LocalFrame Frame { get; init; }

    public required TrendBasis Basis { get; init; }

    /// <summary>What was taken off the values, to keep the digits of their differences.</summary>
    public required double Offset { get; init; }

    /// <summary>
    /// The median of the sigmas above zero, if there are any. The problem's noise is 1 for that sigma.
    /// </summary>
    public required double? MedianSigma { get; init; }

    public required CollocationProblem Problem { get; init; }

    /// <summary>
    /// The ranges of rows that coincide and have no noise. No surface passes through two values at one place, and as
    /// the noise goes to zero it passes through their mean, so the problem has that mean in each of these rows.
    /// </summary>
    public required IReadOnlyList<Range> ExactRepeats { get; init; }

    /// <summary>The share of its weight that each row keeps: 1 but for lone blunders. It is null if there are none.</summary>
    public double[]? Weights { get; private init; }

    public Trend Trend => Basis.Trend;

    /// <param name="data">At least one observation.</param>
    /// <param name="options">Only the trend matters, its covariates, and whether the noise is fixed at zero.</param>
    public static ScalarField Pose(ScalarData data, CollocationOptions options)
    {
        Locations complete = Covariate.Complete(data.Locations, options.Covariates);
        if (options.Covariates.Count > 0)
            complete.Validate();
        ScalarData canonical = data.WithLocations(PositionOrder.Canonical(complete));
        int[] order = PositionOrder.OfCanonical(canonical);
        ScalarData sorted = canonical.Take(order);

        var frame = LocalFrame.Around(sorted.Locations);
        Sites sites = Sites.Of(sorted.Locations, frame);
        TrendBasis basis = TrendBasis.Of(options, sites, frame);

        double? medianSigma = sorted.MedianSigma();
        double[] variances = RelativeVariances(sorted, medianSigma);
        List<Range> repeats = FindRepeats(sorted.Locations, i => options.NoiseSigma == 0 || variances[i] == 0);

        // Without a trend, no constant would take up the offset.
        double offset = basis.Trend == Trend.None ? 0 : sorted.Values[0];
        double[] values = ReducedValues(sorted, offset, repeats);
        return new()
        {
            Order = order,
            Sorted = sorted,
            Frame = frame,
            Basis = basis,
            Offset = offset,
            MedianSigma = medianSigma,
            Problem = new(sites, values, basis.Design(sorted.Locations, sites), NoiseOf(sorted, variances)),
            ExactRepeats = repeats,
        };
    }

    /// <summary>The same without some rows, to estimate a covariance from. Its order and repeats are not kept up.</summary>
    public ScalarField Without(IEnumerable<int> rows)
    {
        int[] kept = [.. Enumerable.Range(0, Problem.Count).Except(rows)];
        return this with { Sorted = Sorted.Take(kept), Problem = Problem.Take(kept) };
    }

    /// <summary>The same with each row's noise variance divided by its weight.</summary>
    public ScalarField Weighted(double[] weights)
    {
        double[] variances = Vectors.Build(weights.Length, row => Problem.Noise.Diagonal[row] / weights[row]);
        return this with
        {
            Problem = Problem with { Noise = NoiseCovariance.Independent(variances) },
            Weights = weights,
        };
    }

    /// <exception cref="PlumblineException">The positions lack an attribute that the observations have.</exception>
    public TargetRows Targets(Locations locations)
    {
        locations = Covariate.Complete(locations, Basis.Covariates);
        locations.Attributes.Require(Sorted.Locations.Attributes.Names);
        Sites sites = Sites.Of(locations, Frame);
        return new(sites, Basis.Design(locations, sites));
    }

    /// <summary>
    /// The rows that are no copy of the one before. Two rows equal in position and value would tell an estimator that
    /// there is no noise at all, while they are far more often one measurement listed twice.
    /// </summary>
    public int[] DistinctRows()
    {
        bool IsCopy(int i) =>
            i > 0 && Coincide(Sorted.Locations, i - 1, i) && Problem.Values[i] == Problem.Values[i - 1];
        return Vectors.Where(Problem.Count, i => !IsCopy(i));
    }

    /// <summary>Observations that differ in an attribute, such as their time, are not of the same thing.</summary>
    private static bool Coincide(Locations at, int i, int j) =>
        at.East[i] == at.East[j] && at.North[i] == at.North[j] && at.Attributes.CompareRows(i, j) == 0;

    private static double[] RelativeVariances(ScalarData data, double? medianSigma)
    {
        if (data.Sigmas is { } sigmas && medianSigma is { } median)
            return Vectors.Build(data.Count, i => Math.Pow(sigmas[i] / median, 2));
        return Vectors.Build(data.Count, _ => 1.0);
    }

    private static NoiseCovariance NoiseOf(ScalarData data, double[] variances)
    {
        if (data.Correlation is not { } correlation)
            return NoiseCovariance.Independent(variances);

        double Element(int i, int j) =>
            i == j ? variances[i] : correlation(i, j) * Math.Sqrt(variances[i] * variances[j]);
        return NoiseCovariance.Full(data.Count, Element);
    }

    private static List<Range> FindRepeats(Locations sorted, Func<int, bool> isExact)
    {
        var repeats = new List<Range>();
        int first = 0;
        while (first < sorted.Count)
        {
            int end = first + 1;
            while (end < sorted.Count && isExact(first) && isExact(end) && Coincide(sorted, first, end))
                end++;
            if (end - first > 1)
                repeats.Add(first..end);
            first = end;
        }
        return repeats;
    }

    private static double[] ReducedValues(ScalarData sorted, double offset, List<Range> repeats)
    {
        double[] values = Vectors.Build(sorted.Count, i => sorted.Values[i] - offset);
        foreach (Range rows in repeats)
            values.AsSpan(rows).Fill(values[rows].Average());
        return values;
    }
}
