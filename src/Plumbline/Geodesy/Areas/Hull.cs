using NetTopologySuite.Algorithm.Hull;
using NetTopologySuite.Geometries;
using NetTopologySuite.Triangulate;

namespace Plumbline.Geodesy.Areas;

/// <summary>
/// The concave hull of some points: their Delaunay triangles, less those at the edge that are unusually long. Evenly
/// spread points keep their convex hull, and so do survey lines, while an empty bay is left out.
/// </summary>
internal static class Hull
{
    /// <summary>The usual length of a triangle is the one that this share of them stays within.</summary>
    private const double UsualShare = 0.9;

    /// <summary>A triangle is unusual from so many times that length. Among random points, few are.</summary>
    private const double UsualLengths = 2.5;

    /// <summary>More points than these are thinned to the outermost of each cell.</summary>
    private const int MostPoints = 20_000;

    /// <summary>The cells along each side, for that.</summary>
    private const int Cells = 70;

    /// <summary>Null if the points lie on one line.</summary>
    public static Boundary? Of(Locations points)
    {
        PlanePoint[] places = FlatFrame.Around(points).ToPlane(points);
        IEnumerable<int> rows = places.Length > MostPoints ? Outermost(places) : Enumerable.Range(0, places.Length);
        Dictionary<Coordinate, int> rowAt = rows.DistinctBy(row => places[row])
            .ToDictionary(row => new Coordinate(places[row].X, places[row].Y));

        MultiPoint sites = GeometryFactory.Default.CreateMultiPointFromCoords([.. rowAt.Keys]);
        double[] lengths = LengthsOfTriangles(sites);
        if (lengths.Length == 0)
            return null;

        double longest = UsualLengths * lengths[(int)(UsualShare * lengths.Length)];
        Geometry hull = ConcaveHull.ConcaveHullByLength(sites, longest);
        if (hull is not Polygon { Area: > 0 } polygon)
            return null;

        Locations corners = points.Take(Array.ConvertAll(polygon.Shell.Coordinates, corner => rowAt[corner]));
        return new(new Locations(corners.East, corners.North, points.IsGeographic));
    }

    /// <summary>The longest side of each, rising.</summary>
    private static double[] LengthsOfTriangles(MultiPoint sites)
    {
        if (sites.Count < 3)
            return [];

        var builder = new DelaunayTriangulationBuilder();
        builder.SetSites(sites);
        static double LongestSide(Coordinate[] ring) => ring.Zip(ring.Skip(1), (a, b) => a.Distance(b)).Max();
        return [.. builder.GetSubdivision().GetTriangleCoordinates(includeFrame: false).Select(LongestSide).Order()];
    }

    /// <summary>In each cell, the points that lie furthest towards its four corners.</summary>
    private static IEnumerable<int> Outermost(PlanePoint[] places)
    {
        double side = 2 * places.Max(place => Math.Max(Math.Abs(place.X), Math.Abs(place.Y))) / Cells;
        PlanePoint[] directions = [new(1, 1), new(1, -1), new(-1, 1), new(-1, -1)];
        var furthest = new Dictionary<(int Column, int Row), int[]>();
        foreach ((int row, PlanePoint place) in places.Index())
        {
            (int, int) cell = ((int)Math.Floor(place.X / side), (int)Math.Floor(place.Y / side));
            if (!furthest.TryGetValue(cell, out int[]? best))
                furthest[cell] = best = [row, row, row, row];
            for (int k = 0; k < directions.Length; k++)
            {
                if (directions[k].Dot(place - places[best[k]]) > 0)
                    best[k] = row;
            }
        }
        return furthest.Values.SelectMany(rows => rows);
    }
}
