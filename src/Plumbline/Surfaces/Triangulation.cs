using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using NetTopologySuite.Triangulate;
using NetTopologySuite.Triangulate.QuadEdge;
using Plumbline.Numerics;

namespace Plumbline.Surfaces;

/// <summary>The Delaunay triangles of points in a plane. Of coincident points, only the first is a corner.</summary>
internal sealed class Triangulation
{
    private readonly double[] x,
        y;
    private readonly Lazy<STRtree<int>> index;

    public Triangulation(double[] x, double[] y)
    {
        (this.x, this.y) = (x, y);
        var first = new Dictionary<(double, double), int>();
        Corners = Vectors.Build(x.Length, i => first.TryAdd((x[i], y[i]), i) ? i : first[(x[i], y[i])]);

        // NetTopologySuite's frame is near enough to cut thin triangles off the hull, so four far points stand between.
        double far = 3000 * Math.Max(1e-100, Math.Max(x.Max() - x.Min(), y.Max() - y.Min())),
            band = (x.Max() - x.Min()) / Math.Sqrt(x.Length) * 4 + 1e-300;
        Coordinate[] outer =
        [
            new(x[0] - far, y[0] - 0.9 * far),
            new(x[0] + far, y[0] - far),
            new(x[0] + 0.9 * far, y[0] + far),
            new(x[0] - far, y[0] + far),
        ];
        var subdivision = new QuadEdgeSubdivision(new Envelope(outer), 0);
        IEnumerable<int> snake = first
            .Values.OrderBy(i => Math.Floor(x[i] / band))
            .ThenBy(i => Math.Floor(x[i] / band) % 2 == 0 ? y[i] : -y[i]);
        try
        {
            new IncrementalDelaunayTriangulator(subdivision) { ForceConvex = false }.InsertSites([
                .. outer.Select(c => new Vertex(c)),
                .. snake.Select(i => new Vertex(x[i], y[i])),
            ]);
        }
        catch (LocateFailureException e)
        {
            throw new PlumblineException(
                "The points could not be triangulated: some almost coincide. Merge those, or round the coordinates.",
                e
            );
        }
        Triangles =
        [
            .. subdivision
                .GetTriangleVertices(false)
                .Select(corners => corners.Select(v => first.GetValueOrDefault((v.X, v.Y), -1)).ToArray())
                .Where(t => t.Min() >= 0 && Area(t[0], t[1], x[t[2]], y[t[2]]) != 0)
                .Select(t => Area(t[0], t[1], x[t[2]], y[t[2]]) > 0 ? t : [t[0], t[2], t[1]]),
        ];
        index = new(() =>
        {
            var tree = new STRtree<int>();
            for (int t = 0; t < Triangles.Length; t++)
                tree.Insert(new(Triangles[t].Select(i => new Coordinate(x[i], y[i]))), t);
            tree.Build();
            return tree;
        });
    }

    /// <summary>For each point, the corner at its place.</summary>
    public int[] Corners { get; }

    /// <summary>Each with its corners counter-clockwise. Collinear points have none.</summary>
    public int[][] Triangles { get; }

    public IEnumerable<(int A, int B)> Edges =>
        Triangles
            .SelectMany(t => t.Select((a, k) => (Math.Min(a, t[(k + 1) % 3]), Math.Max(a, t[(k + 1) % 3]))))
            .Distinct();

    /// <summary>Linear interpolation between the corners' values; NaN outside the hull.</summary>
    public double Interpolate(double[] values, double east, double north)
    {
        double slack = 1e-11 * (Math.Abs(east) + Math.Abs(north));
        foreach (
            int found in Triangles.Length == 0
                ? []
                : index.Value.Query(new(east - slack, east + slack, north - slack, north + slack))
        )
        {
            int[] t = Triangles[found];
            (double a, double b, double c) = (
                Area(t[1], t[2], east, north),
                Area(t[2], t[0], east, north),
                Area(t[0], t[1], east, north)
            );
            if (Math.Min(a, Math.Min(b, c)) >= -1e-9 * (a + b + c))
                return (a * values[t[0]] + b * values[t[1]] + c * values[t[2]]) / (a + b + c);
        }
        return double.NaN;
    }

    private double Area(int a, int b, double east, double north) =>
        (x[b] - x[a]) * (north - y[a]) - (y[b] - y[a]) * (east - x[a]);
}
