using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using NetTopologySuite.Operation.OverlayNG;
using NetTopologySuite.Triangulate.Polygon;
using Plumbline.Geodesy;
using Plumbline.Geodesy.Areas;

namespace Plumbline.Surfaces.Interpolation;

/// <summary>The triangles of a <see cref="Tin"/>, as CAD programs take them. It is immutable.</summary>
public sealed class TriangleMesh
{
    /// <summary>Creates the mesh.</summary>
    /// <param name="vertices">The corners, with their heights.</param>
    /// <param name="triangles">The indices of the corners of each triangle.</param>
    /// <exception cref="ArgumentException">A triangle has a corner that is not among them.</exception>
    public TriangleMesh(ScalarData vertices, IEnumerable<(int A, int B, int C)> triangles)
    {
        ArgumentNullException.ThrowIfNull(vertices);
        Vertices = vertices;
        Triangles = [.. triangles];
        if (
            Triangles.Any(t =>
                Math.Min(t.A, Math.Min(t.B, t.C)) < 0 || Math.Max(t.A, Math.Max(t.B, t.C)) >= vertices.Count
            )
        )
            throw new ArgumentException("A triangle has a corner that is not among the vertices.", nameof(triangles));
    }

    /// <summary>The corners, with their heights.</summary>
    public ScalarData Vertices { get; }

    /// <summary>The indices of the corners of each triangle. Those of a <see cref="Tin"/> run counter-clockwise.</summary>
    public IReadOnlyList<(int A, int B, int C)> Triangles { get; }

    /// <summary>The part within a boundary. A triangle that crosses it is cut, and keeps its plane.</summary>
    /// <inheritdoc cref="Boundary.Bounds" path="/exception"/>
    public TriangleMesh Within(Boundary boundary)
    {
        ArgumentNullException.ThrowIfNull(boundary);
        IPreparedGeometry area = PreparedGeometryFactory.Prepare(boundary.Outline.Shape);
        Coordinate Corner(int i) =>
            new CoordinateZ(Vertices.Locations.East[i], Vertices.Locations.North[i], Vertices.Values[i]);

        IEnumerable<Coordinate[]> whole = Triangles.Select(t => new[] { Corner(t.A), Corner(t.B), Corner(t.C) });
        return Of(whole.SelectMany(triangle => Cut(triangle, area)), boundary.IsGeographic);
    }

    /// <param name="triangles">The three corners of each, with their heights.</param>
    /// <param name="isGeographic">Whether those are longitudes and latitudes.</param>
    internal static TriangleMesh Of(IEnumerable<Coordinate[]> triangles, bool isGeographic)
    {
        var numbers = new OrderedDictionary<Coordinate, int>();
        int NumberOf(Coordinate corner) => numbers.TryAdd(corner, numbers.Count) ? numbers.Count - 1 : numbers[corner];

        (int, int, int)[] faces = [.. triangles.Select(t => (NumberOf(t[0]), NumberOf(t[1]), NumberOf(t[2])))];
        var at = new Locations(
            numbers.Keys.Select(corner => corner.X),
            numbers.Keys.Select(corner => corner.Y),
            isGeographic
        );
        return new(new(at, numbers.Keys.Select(corner => corner.Z)), faces);
    }

    private static IEnumerable<Coordinate[]> Cut(Coordinate[] triangle, IPreparedGeometry area)
    {
        var polygon = new Polygon(new([.. triangle.Append(triangle[0]).Select(at => new Coordinate(at.X, at.Y))]));
        if (area.Covers(polygon))
            return [triangle];
        if (!area.Intersects(polygon))
            return [];

        Coordinate OnPlane(Coordinate at) =>
            new CoordinateZ(at.X, at.Y, Triangle.InterpolateZ(at, triangle[0], triangle[1], triangle[2]));
        Coordinate[] CornersOf(Polygon piece) =>
            [.. (piece.Shell.IsCCW ? piece : (Polygon)piece.Reverse()).Coordinates.Take(3).Select(OnPlane)];

        Geometry inside = OverlayNGRobust.Overlay(polygon, area.Geometry, OverlayNG.INTERSECTION);
        return Outline
            .PolygonsOf(inside)
            .Select(ConstrainedDelaunayTriangulator.Triangulate)
            .SelectMany(Outline.PolygonsOf)
            .Select(CornersOf);
    }
}
