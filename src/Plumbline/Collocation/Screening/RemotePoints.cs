using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Screening;

/// <summary>
/// The few points that lie far from all the others, as one with a mistyped coordinate does. Such a point alone decides
/// the tilt towards it, so no residual gives it away.
/// </summary>
/// <remarks>
/// The points are ranked by their distance from their median, which the remote ones cannot draw towards them. The
/// outermost are remote if a gap wider than the rest lies before them.
/// </remarks>
internal sealed class RemotePoints
{
    /// <summary>Among many points, a gap as wide as all the rest is no accident of the layout.</summary>
    private const double LeastGapInWidths = 1;

    /// <summary>Few points are often far apart, so the gap must be wider by this over their number.</summary>
    private const double WidthsOfFewPoints = 15;

    /// <summary>So many may be remote among few points. More than these in one place are a second site.</summary>
    private const int Few = 3;

    /// <summary>Among many points, one in so many may be remote.</summary>
    private const int PointsForEachRemote = 20;

    /// <summary>More than these are a part of the layout, however many points there are.</summary>
    private const int MostRemote = 10;

    /// <summary>At least two points in three must remain, and never fewer than three.</summary>
    private const int LeastRest = 3;

    /// <summary>Points in one place that are more than one in so many of all are a second site too.</summary>
    private const int PointsForEachInSite = 4;

    /// <summary>A median needs no more than a sample of about this many points.</summary>
    private const int MostSampled = 10_000;

    private static readonly RemotePoints None = new([], timesAsFar: 0);

    /// <summary>The least gap between a remote point and the rest, over the width of the rest.</summary>
    private readonly double timesAsFar;

    private RemotePoints(int[] indices, double timesAsFar)
    {
        Indices = indices;
        this.timesAsFar = timesAsFar;
    }

    /// <summary>Their indices, in rising order; usually none.</summary>
    public IReadOnlyList<int> Indices { get; }

    /// <param name="positions">Positions that are all numbers.</param>
    public static RemotePoints Find(Locations positions) =>
        positions.Count > LeastRest ? Find(Sites.Of(positions, LocalFrame.Around(positions))) : None;

    public static RemotePoints Find(Sites sites)
    {
        int count = sites.Count;
        if (count <= LeastRest)
            return None;

        var centre = new Vector3D(SampleMedian(sites.X), SampleMedian(sites.Y), SampleMedian(sites.Z));
        double[] radii = Vectors.Build(count, i => (sites.Position(i) - centre).Length);
        int most = Math.Min(Math.Clamp(count / PointsForEachRemote, Few, MostRemote), count / LeastRest);
        int[] outermost = [.. Enumerable.Range(0, count).OrderByDescending(i => radii[i]).Take(most + 1)];
        double gapInWidths = LeastGapInWidths + WidthsOfFewPoints / count;
        for (int beyond = most; beyond > 0; beyond--)
        {
            double radius = radii[outermost[beyond]];
            double width = 2 * radius;
            double gap = radii[outermost[beyond - 1]] - radius;
            if (!(width > 0 && gap > gapInWidths * width))
                continue;

            int[] remote = WithoutSecondSites(sites, outermost[..beyond], gapInWidths * width);
            if (remote.Length > 0)
                return new([.. remote.Order()], (remote.Min(i => radii[i]) - radius) / width);
        }
        return None;
    }

    /// <summary>The warning that names them; none if there are none.</summary>
    /// <param name="nameOf">The name of the point at an index.</param>
    /// <param name="noun">What one of the points is called.</param>
    public IEnumerable<Notice> Notices(Func<int, string> nameOf, string noun = "point")
    {
        if (Indices.Count == 0)
            yield break;

        string[] ids = [.. Indices.Select(nameOf)];
        string lie = ids.Length == 1 ? "lies" : "lie";
        string message =
            $"{Wording.Count(ids.Length, noun)} {lie} far from all the others, about "
            + $"{Wording.Number(timesAsFar, digits: 2)} times their width away: {Wording.List(ids)}.";
        yield return new("remote-points", message)
        {
            Remedy =
                $"Check the coordinates for a slip. If they are right, leave out what is not a {noun} of the site: "
                + "it can tilt the trend, and stretches every map.",
            Ids = ids,
        };
    }

    private static double SampleMedian(double[] values)
    {
        int stride = 1 + values.Length / MostSampled;
        return Vectors.Median(Vectors.Build(values.Length / stride, i => values[i * stride]));
    }

    private static int[] WithoutSecondSites(Sites sites, int[] outlying, double reach)
    {
        int mostTogether = Math.Clamp(sites.Count / PointsForEachInSite, 1, Few);
        int CountAround(int point) => outlying.Count(other => sites.Distance(point, other) <= reach);

        return Array.FindAll(outlying, point => CountAround(point) <= mostTogether);
    }
}
