using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Scalar;

/// <summary>
/// Scalar observations posed as a <see cref="CollocationProblem"/>. Rows are sorted by position and centred, so that
/// nothing after this point can depend on the order of the input or on the origin of its coordinates.
/// </summary>
internal sealed class ScalarField
{
    private readonly TrendBasis basis;

    /// <param name="data">At least one observation.</param>
    /// <param name="trend">The trend.</param>
    /// <param name="noiseFree">Whether the noise is fixed at zero.</param>
    public ScalarField(ScalarData data, Trend trend, bool noiseFree)
    {
        Locations at = data.Locations;
        double[] east = at.IsGeographic
            ? Vectors.Build(at.Count, i => Math.Abs(at.North[i]) == 90 ? 0 : Longitudes.Unwrap(at.East[i], 0))
            : at.East.Unwrap();
        Order = Vectors.Build(data.Count, i => i);
        double[] north = [.. at.North];
        Array.Sort(north, Order);
        for (int first = 0, end; first < north.Length; first = end)
        {
            for (end = first + 1; end < north.Length && north[end] == north[first]; )
                end++;
            if (end == first + 1)
                continue;
            Order
                .AsSpan(first..end)
                .Sort(
                    (a, b) =>
                        east[a] != east[b]
                            ? east[a].CompareTo(east[b])
                            : (data.Sigmas?[a] ?? 0, data.Values[a], a).CompareTo(
                                (data.Sigmas?[b] ?? 0, data.Values[b], b)
                            )
                );
        }
        Sorted = data.WithLocations(new(east.Freeze(), at.North, at.IsGeographic)).Take(Order);

        Frame = LocalFrame.Around(Sorted.Locations);
        Sites sites = Sites.Of(Sorted.Locations, Frame);
        basis = new(trend, Frame, sites);
        Offset = trend == Trend.None ? 0 : Sorted.Values[0];
        MedianSigma = Vectors.Median((Sorted.Sigmas ?? []).Where(sigma => sigma > 0)) is > 0 and var typical
            ? typical
            : null;
        double[] variances = Vectors.Build(data.Count, i =>
            MedianSigma is { } median ? Math.Pow(Sorted.Sigmas!.Value[i] / median, 2) : 1
        );
        double[] values = Vectors.Build(data.Count, i => Sorted.Values[i] - Offset);
        AverageExactRepeats(values, i => noiseFree || variances[i] == 0);
        Problem = new(
            sites,
            values,
            basis.Design(Sorted.Locations, sites),
            Sorted.Correlation is { } correlation
                ? NoiseCovariance.Full(data.Count, (i, j) =>
                    i == j ? variances[i] : correlation(i, j) * Math.Sqrt(variances[i] * variances[j])
                )
                : NoiseCovariance.Independent(variances)
        );
    }

    /// <summary>For each row of the problem, its index in the input.</summary>
    public int[] Order { get; }

    public ScalarData Sorted { get; }

    public LocalFrame Frame { get; }

    public Trend Trend => basis.Trend;

    /// <summary>What was taken off the values, to keep the digits of their differences.</summary>
    public double Offset { get; }

    /// <summary>The median of the sigmas above zero, if there are any.</summary>
    public double? MedianSigma { get; }

    public CollocationProblem Problem { get; }

    /// <summary>The ranges of rows that share a position and have no noise.</summary>
    public List<Range> ExactRepeats { get; } = [];

    public (Sites Sites, double[][] Design) Targets(Locations locations)
    {
        Sites sites = Sites.Of(locations, Frame);
        return (sites, basis.Design(locations, sites));
    }

    /// <summary>
    /// The rows that are no copy of the one before. Two rows equal in position and value would tell an estimator
    /// that there is no noise at all, while they are far more often one measurement listed twice.
    /// </summary>
    public int[] DistinctRows() =>
        [
            .. Enumerable
                .Range(0, Problem.Count)
                .Where(i => i == 0 || !Coincide(i - 1, i) || Problem.Values[i] != Problem.Values[i - 1]),
        ];

    private bool Coincide(int i, int j) =>
        Sorted.Locations.East[i] == Sorted.Locations.East[j] && Sorted.Locations.North[i] == Sorted.Locations.North[j];

    // No surface passes through two values at one place. As the noise goes to zero it passes through their mean.
    private void AverageExactRepeats(double[] values, Func<int, bool> isExact)
    {
        for (int first = 0, end; first < values.Length; first = end)
        {
            end = first + 1;
            while (end < values.Length && isExact(first) && isExact(end) && Coincide(first, end))
                end++;
            if (end - first == 1)
                continue;
            values.AsSpan(first..end).Fill(values[first..end].Average());
            ExactRepeats.Add(first..end);
        }
    }
}
