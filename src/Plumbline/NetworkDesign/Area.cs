using NetTopologySuite.Algorithm;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using Plumbline.Collocation;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.NetworkDesign;

/// <summary>A part of a plane: one or more polygons, with any holes.</summary>
internal sealed class Area
{
    private readonly IndexedPointInAreaLocator[] rings;

    /// <param name="outlines">Rings. A place inside an odd number of them is inside.</param>
    public Area(IEnumerable<Sites> outlines)
    {
        Outlines =
        [
            .. outlines.Select(ring =>
                Vectors.Build(ring.Count + 1, i => (ring.X[i % ring.Count], ring.Y[i % ring.Count]))
            ),
        ];
        if (Outlines.Length == 0 || Outlines.Any(ring => ring.Distinct().Count() < 3))
            throw new PlumblineException("The region has no area: it needs three corners that are not on one line.");
        rings =
        [
            .. Outlines.Select(ring => new IndexedPointInAreaLocator(
                new Polygon(new([.. ring.Select(p => new Coordinate(p.X, p.Y))]))
            )),
        ];
        (double X, double Y)[] all = [.. Outlines.SelectMany(ring => ring)];
        Box = new(all.Min(p => p.X), all.Max(p => p.X), all.Min(p => p.Y), all.Max(p => p.Y));
    }

    public (double X, double Y)[][] Outlines { get; }

    public Region Box { get; }

    public static Area HullOf(Sites sites) =>
        new ConvexHull(Vectors.Build(sites.Count, i => new Coordinate(sites.X[i], sites.Y[i])), GeometryFactory.Default)
            .GetConvexHull()
            .Coordinates
            is var hull
            ? new([Plane([.. hull.Select(c => (c.X, c.Y))])])
            : null!;

    public static Sites Plane(IReadOnlyList<(double X, double Y)> points) =>
        new([.. points.Select(p => p.X)], [.. points.Select(p => p.Y)], new double[points.Count]);

    public bool Contains(double x, double y) =>
        rings.Count(ring => ring.Locate(new(x, y)) != Location.Exterior) % 2 == 1;

    /// <summary>About so many evenly spaced places inside.</summary>
    public (double X, double Y)[] Nodes(int count)
    {
        (double X, double Y)[] At(double step) =>
            [
                .. from y in Centres(Box.South, Box.Height, step)
                from x in Centres(Box.West, Box.Width, step)
                where Contains(x, y)
                select (x, y),
            ];
        static IEnumerable<double> Centres(double from, double size, double step) =>
            (int)Math.Clamp(Math.Round(size / step), 1, 1500) is var n
                ? Enumerable.Range(0, n).Select(i => from + (i + 0.5) * size / n)
                : [];
        double whole = Math.Sqrt(Box.Width * Box.Height / count);
        return At(whole * Math.Sqrt(Math.Max(1.0, At(whole).Length) / count)) is [_, ..] nodes
            ? nodes
            : throw new PlumblineException("The region is too thin to hold any mark.");
    }
}
