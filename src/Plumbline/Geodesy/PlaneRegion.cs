using NetTopologySuite.Algorithm;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using Plumbline.Numerics;

namespace Plumbline.Geodesy;

/// <summary>
/// A part of a plane: whatever an odd number of rings surround. A place on a ring counts as surrounded by it.
/// </summary>
internal sealed class PlaneRegion
{
    /// <summary>This bounds the work for a sliver of a region, in whose box nearly all places are outside.</summary>
    private const int MostNodesOnSide = 1500;

    private readonly IndexedPointInAreaLocator[] locators;

    private PlaneRegion(PlanePoint[][] rings, IndexedPointInAreaLocator[] locators, Region box)
    {
        Rings = rings;
        this.locators = locators;
        Box = box;
    }

    /// <summary>The rings, each of which ends at its first corner.</summary>
    public IReadOnlyList<PlanePoint[]> Rings { get; }

    /// <summary>The smallest box around them, with X as east and Y as north.</summary>
    public Region Box { get; }

    public static PlaneRegion Within(IReadOnlyList<PlanePoint[]> rings)
    {
        if (rings.Any(ring => ring.Distinct().Count() < 3))
        {
            const string Message = "The region has no area: it needs three corners that are not on one line.";
            throw new PlumblineException(new Notice("bad-value", Message));
        }

        PlanePoint[][] closed = [.. rings.Select(Closed)];
        PlanePoint[] all = [.. rings.SelectMany(ring => ring)];
        var box = new Region(all.Min(p => p.X), all.Max(p => p.X), all.Min(p => p.Y), all.Max(p => p.Y));
        return new(closed, Array.ConvertAll(closed, LocatorOf), box);
    }

    /// <summary>The corners of the convex hull of some places.</summary>
    public static PlanePoint[] HullOf(IEnumerable<PlanePoint> points)
    {
        Geometry hull = new ConvexHull(CoordinatesOf(points), GeometryFactory.Default).GetConvexHull();
        return Array.ConvertAll(hull.Coordinates, corner => new PlanePoint(corner.X, corner.Y));
    }

    public bool Contains(PlanePoint point)
    {
        var place = new Coordinate(point.X, point.Y);
        return locators.Count(ring => ring.Locate(place) != Location.Exterior) % 2 == 1;
    }

    /// <summary>About so many evenly spaced places inside.</summary>
    public PlanePoint[] Nodes(int count)
    {
        // A first grid has that many in the whole box. The share of them that is inside tells how much finer to make
        // it.
        double firstStep = Math.Sqrt(Box.Width * Box.Height / count);
        double inside = Math.Max(1.0, CentresInside(firstStep).Count);
        List<PlanePoint> nodes = CentresInside(firstStep * Math.Sqrt(inside / count));
        if (nodes.Count == 0)
            throw new PlumblineException(new Notice("bad-value", "The region is too thin to hold any mark."));
        return [.. nodes];
    }

    private static PlanePoint[] Closed(PlanePoint[] ring) => [.. ring, ring[0]];

    private static Coordinate[] CoordinatesOf(IEnumerable<PlanePoint> points) =>
        [.. points.Select(point => new Coordinate(point.X, point.Y))];

    private static IndexedPointInAreaLocator LocatorOf(PlanePoint[] ring) =>
        new(new Polygon(new LinearRing(CoordinatesOf(ring))));

    /// <summary>The centres of equal parts of a side, which are about one step long.</summary>
    private static double[] Centres(double start, double length, double step)
    {
        int parts = (int)Math.Clamp(Math.Round(length / step), 1, MostNodesOnSide);
        return Vectors.Build(parts, i => start + (i + 0.5) * length / parts);
    }

    private List<PlanePoint> CentresInside(double step)
    {
        double[] columns = Centres(Box.West, Box.Width, step);
        List<PlanePoint> inside = [];
        foreach (double y in Centres(Box.South, Box.Height, step))
            inside.AddRange(columns.Select(x => new PlanePoint(x, y)).Where(Contains));
        return inside;
    }
}
