using Plumbline.Geodesy;
using Plumbline.Geodesy.Areas;
using Plumbline.Numerics;

namespace Plumbline.Surfaces.Volumes;

/// <summary>
/// The volumes between the ground and a base within some boundaries. A volume is a weighted sum of predictions, so its
/// variance is wᵀΣw with the joint covariance Σ of their errors. It is immutable and thread-safe.
/// </summary>
public sealed class Earthworks
{
    /// <summary>With so many nodes, the volume of a cone or a bank is right to about a ten-thousandth.</summary>
    private const int FewestNodes = 20_000;

    /// <summary>The nodes for each point of a survey, with which a sum of errors is like their integral.</summary>
    private const int NodesForPoint = 4;

    /// <summary>Beyond so many nodes, one for each point will do, as the errors of the sum cancel further.</summary>
    private const int ManyNodes = 100_000;

    /// <summary>A sigma needs fewer digits than a volume, so it gets by with so many nodes.</summary>
    private const int FewestNodesForSigma = 3000;

    /// <summary>The places among which further shots are sought.</summary>
    private const int Candidates = 2500;

    private readonly Surface ground;
    private readonly VolumeBase under;
    private readonly Part[] parts;

    private Earthworks(Surface ground, VolumeBase under, Part[] parts)
    {
        this.ground = ground;
        this.under = under;
        this.parts = parts;
    }

    /// <summary>The volume within each boundary, in their order.</summary>
    public IReadOnlyList<Volume> Volumes { get; private set; } = [];

    /// <summary>Their sum. Its sigma allows for the errors that they share.</summary>
    public Volume Total { get; private set; } = null!;

    /// <summary>Tells of ground that is left out, counted twice, or beyond a survey.</summary>
    public IReadOnlyList<Notice> Notices { get; private set; } = [];

    /// <summary>
    /// The height of the ground above the base, for a map of cut and fill. Its <see cref="Surface.Data"/> are those of the
    /// ground. Over a rim, it has values only within the boundaries, and the sigma of the ground alone.
    /// </summary>
    public Surface Depth =>
        new DepthSurface(ground, under.Heights ?? RimsAt, under.Heights is null ? 0 : under.DatumSigma);

    /// <summary>Measures the ground against a base.</summary>
    /// <param name="ground">The surface.</param>
    /// <param name="under">The base, in the coordinates and the unit of the surface.</param>
    /// <param name="boundaries">At least one, in the same coordinates.</param>
    /// <param name="progress">Is told how far the work has come.</param>
    /// <param name="cancellationToken">Stops it.</param>
    /// <exception cref="PlumblineException">A boundary crosses itself, or the surface or its base has no height in any.</exception>
    /// <exception cref="ArgumentException">There is no boundary, or the kinds of position differ.</exception>
    public static Earthworks Measure(
        Surface ground,
        VolumeBase under,
        IReadOnlyList<Boundary> boundaries,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        RequireUsable(ground, under, boundaries);
        var control = new RunControl(progress, cancellationToken);
        Part[] parts = [.. boundaries.Select(boundary => Sample(ground, under, boundary, control))];
        if (parts.All(part => part.Fine.Areas.Length == 0))
        {
            var notice = new Notice(
                "outside-coverage",
                "Nowhere within the boundary do both the surface and its base have a height."
            );
            throw new PlumblineException(notice with { Remedy = "Check that all are in the same coordinates." });
        }

        var works = new Earthworks(ground, under, parts);
        works.Volumes = [.. parts.Select(part => works.VolumeOf([part], control))];
        works.Total = parts.Length == 1 ? works.Volumes[0] : works.VolumeOf(parts, control);
        works.Notices = [.. VolumeNotices.Of(boundaries, Array.ConvertAll(parts, part => part.Coarse), ground, under)];
        return works;
    }

    /// <summary>
    /// The places at which further shots of the ground would cut the sigma of the net total most, the best first. Each
    /// allows for those before it. There are none for a method without a sigma.
    /// </summary>
    public Locations FurtherShots(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        int each = Math.Max(1, Candidates / parts.Length);
        IEnumerable<HeightSum> sums = parts.SelectMany(part => part.Coarse.OfGround(_ => true));
        return ShotAdvice.For(HeightSum.Join([.. sums.Select(sum => sum.Thinned(each))]), ground, count);
    }

    private static void RequireUsable(Surface ground, VolumeBase under, IReadOnlyList<Boundary> boundaries)
    {
        ArgumentNullException.ThrowIfNull(ground);
        ArgumentNullException.ThrowIfNull(under);
        ArgumentNullException.ThrowIfNull(boundaries);
        ArgumentOutOfRangeException.ThrowIfZero(boundaries.Count, nameof(boundaries));
        ArgumentOutOfRangeException.ThrowIfLessThan(under.DatumSigma, 0, nameof(under));
        bool isGeographic = ground.Data.Locations.IsGeographic;
        if (
            boundaries.Any(boundary => boundary.IsGeographic != isGeographic)
            || under.Sites?.IsGeographic == !isGeographic
        )
            throw new ArgumentException("The ground, its base and the boundaries must have one kind of position.");
    }

    private static Part Sample(Surface ground, VolumeBase under, Boundary boundary, RunControl control)
    {
        int points = Math.Max(
            PointsWithin(boundary, ground.Sites),
            under.Sites is { } sites ? PointsWithin(boundary, sites) : 0
        );
        int needed = Math.Max(points, Math.Min(ManyNodes, NodesForPoint * points));
        RimBase? rim = under.Heights is null ? RimBase.Of(boundary, ground, control) : null;
        SampledArea With(int nodes) => SampledArea.Of(Quadrature.Of(boundary, nodes), ground, under, rim, control);

        SampledArea fine = With(Math.Max(FewestNodes, needed));
        return new(
            boundary,
            fine,
            Coarse: needed > FewestNodes / 2 ? fine : With(Math.Max(FewestNodesForSigma, needed))
        );
    }

    /// <summary>Roughly, from a sample of them.</summary>
    private static int PointsWithin(Boundary boundary, Locations points)
    {
        int stride = 1 + points.Count / FewestNodes;
        int tried = points.Count / stride;
        return stride
            * Enumerable
                .Range(0, tried)
                .Count(k => boundary.Contains(points.East[k * stride], points.North[k * stride]));
    }

    private Volume VolumeOf(Part[] some, RunControl control)
    {
        Func<double, bool> isAbove = depth => depth > 0;
        Func<double, bool> isBelow = depth => depth <= 0;
        double SumWhere(Func<double, bool> counts) => Math.Abs(some.Sum(part => part.Fine.Sum(counts)));

        SampledArea[] areas = [.. some.Select(part => part.Coarse).Where(area => area.Areas.Length > 0)];
        double[] sigmas = areas.Length == 0 ? [0, 0, 0] : SigmasWhere(areas, [_ => true, isAbove, isBelow], control);
        var above = new Prediction(SumWhere(isAbove), sigmas[1]);
        var below = new Prediction(SumWhere(isBelow), sigmas[2]);
        return new(some.Sum(part => part.Fine.Areas.Sum()), above, below, new(above.Value - below.Value, sigmas[0]));
    }

    /// <summary>Of the volume over the nodes whose depth passes each test. The line of zero depth is taken as known.</summary>
    private double[] SigmasWhere(SampledArea[] areas, Func<double, bool>[] tests, RunControl control)
    {
        double[] SigmasOf(Surface? surface, HeightSum[] sums) =>
            surface?.SigmasOfSums(sums[0].At, Array.ConvertAll(sums, sum => sum.Weights), control)
            ?? new double[sums.Length];

        HeightSum[] ofGround = Array.ConvertAll(tests, test =>
            HeightSum.Join([.. areas.SelectMany(area => area.OfGround(test))])
        );
        double[] fromGround = SigmasOf(ground, ofGround);

        // Only a rim adds places to the nodes, and that is no second survey.
        double[] fromBase = SigmasOf(under.Measured, ofGround);
        return Vectors.Build(tests.Length, k =>
            double.Hypot(double.Hypot(fromGround[k], fromBase[k]), under.DatumSigma * ofGround[k].Weights.Sum())
        );
    }

    private Predictions RimsAt(Locations positions, RunControl control)
    {
        double[] heights = Vectors.Build(positions.Count, _ => double.NaN);
        foreach (Part part in parts)
        {
            int[] inside = Vectors.Where(positions.Count, i =>
                part.Boundary.Contains(positions.East[i], positions.North[i])
            );
            foreach ((int i, double height) in inside.Zip(part.Fine.Rim!.HeightsAt(positions.Take(inside))))
                heights[i] = height;
        }
        return new(heights, new double[heights.Length]);
    }

    /// <summary>One boundary, with the nodes of its volume and those of its sigma, which may be the same.</summary>
    private sealed record Part(Boundary Boundary, SampledArea Fine, SampledArea Coarse);
}
