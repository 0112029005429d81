using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using NetTopologySuite.Triangulate;
using NetTopologySuite.Triangulate.QuadEdge;
using Plumbline.Numerics;

namespace Plumbline.Surfaces.Interpolation;

/// <summary>The Delaunay triangles of points in a plane. Of coincident points, only the first is a corner.</summary>
internal sealed class Triangulation
{
    /// <summary>
    /// NetTopologySuite's own frame is near enough to cut thin triangles off the hull, so four points stand between, so
    /// many times the size of the data away.
    /// </summary>
    private const double GuardDistance = 3000;

    /// <summary>Points are inserted along strips that are so many mean spacings wide.</summary>
    private const double SpacingsInStrip = 4;

    /// <summary>The share of a coordinate by which rounding may move a point out of its triangle's box.</summary>
    private const double BoxSlack = 1e-11;

    /// <summary>A barycentric coordinate may be this far below zero, so that a point on the hull is inside.</summary>
    private const double EdgeSlack = 1e-9;

    private readonly double[] x;
    private readonly double[] y;
    private readonly Lazy<STRtree<int>> index;

    private Triangulation(double[] x, double[] y, int[] corners, int[][] triangles)
    {
        this.x = x;
        this.y = y;
        Corners = corners;
        Triangles = triangles;
        index = new(BuildIndex);
    }

    /// <summary>For each point, the corner at its place.</summary>
    public int[] Corners { get; }

    /// <summary>Each with its corners counter-clockwise. Collinear points have none.</summary>
    public int[][] Triangles { get; }

    /// <summary>Each edge once, with the lower index first.</summary>
    public IEnumerable<(int A, int B)> Edges => Triangles.SelectMany(EdgesOf).Distinct();

    public static Triangulation Of(double[] x, double[] y)
    {
        var cornerAt = new Dictionary<(double X, double Y), int>();
        int[] corners = Vectors.Build(x.Length, i => cornerAt.TryAdd((x[i], y[i]), i) ? i : cornerAt[(x[i], y[i])]);

        var triangles = new List<int[]>();
        foreach (Vertex[] vertices in Subdivide(x, y, cornerAt.Values).GetTriangleVertices(includeFrame: false))
        {
            int[] t = Array.ConvertAll(vertices, vertex => cornerAt.GetValueOrDefault((vertex.X, vertex.Y), -1));
            bool touchesGuard = t.Min() < 0;
            if (touchesGuard)
                continue;
            double area = TwiceArea(x, y, t[0], t[1], x[t[2]], y[t[2]]);
            if (area != 0)
                triangles.Add(area > 0 ? t : [t[0], t[2], t[1]]);
        }
        return new(x, y, corners, [.. triangles]);
    }

    /// <summary>Triangles that are given, in either direction. Those without an area are left out.</summary>
    public static Triangulation From(double[] x, double[] y, IEnumerable<(int A, int B, int C)> triangles)
    {
        double AreaOf((int A, int B, int C) t) => TwiceArea(x, y, t.A, t.B, x[t.C], y[t.C]);
        int[] CounterClockwise((int A, int B, int C) t) => AreaOf(t) > 0 ? [t.A, t.B, t.C] : [t.A, t.C, t.B];
        return new(
            x,
            y,
            Vectors.Build(x.Length, i => i),
            [.. triangles.Where(t => AreaOf(t) != 0).Select(CounterClockwise)]
        );
    }

    /// <summary>The same with some edges forced in, none of which crosses another.</summary>
    public Triangulation Constrained(IEnumerable<(int From, int To)> edges)
    {
        IEnumerable<(int, int)> betweenCorners = edges.Select(edge => (Corners[edge.From], Corners[edge.To]));
        return new(x, y, Corners, ForcedEdges.Apply(x, y, Triangles, betweenCorners));
    }

    /// <summary>For each corner, those that share an edge with it.</summary>
    public ILookup<int, int> Neighbours() =>
        Edges.SelectMany(edge => new[] { edge, (A: edge.B, B: edge.A) }).ToLookup(edge => edge.A, edge => edge.B);

    /// <summary>Linear interpolation between the corners' values. It is NaN outside the hull.</summary>
    public double Interpolate(double[] values, double east, double north)
    {
        if (Locate(east, north) is not (int[] t, double a, double b, double c))
            return double.NaN;
        return (a * values[t[0]] + b * values[t[1]] + c * values[t[2]]) / (a + b + c);
    }

    /// <summary>
    /// The triangle around a place, and for each corner its weight: the area that the place spans with the other two. It
    /// is null outside the hull.
    /// </summary>
    public (int[] Corners, double A, double B, double C)? Locate(double east, double north)
    {
        if (Triangles.Length == 0)
            return null;

        double slack = BoxSlack * (Math.Abs(east) + Math.Abs(north));
        foreach (int found in index.Value.Query(new(east - slack, east + slack, north - slack, north + slack)))
        {
            int[] t = Triangles[found];
            double a = TwiceArea(x, y, t[1], t[2], east, north);
            double b = TwiceArea(x, y, t[2], t[0], east, north);
            double c = TwiceArea(x, y, t[0], t[1], east, north);
            if (Math.Min(a, Math.Min(b, c)) >= -EdgeSlack * (a + b + c) && a + b + c > 0)
                return (t, a, b, c);
        }
        return null;
    }

    private static QuadEdgeSubdivision Subdivide(double[] x, double[] y, IEnumerable<int> corners)
    {
        Coordinate[] guards = Guards(x, y);
        var subdivision = new QuadEdgeSubdivision(new Envelope(guards), tolerance: 0);
        var triangulator = new IncrementalDelaunayTriangulator(subdivision) { ForceConvex = false };
        try
        {
            triangulator.InsertSites([
                .. guards.Select(guard => new Vertex(guard)),
                .. AlongStrips(x, y, corners).Select(i => new Vertex(x[i], y[i])),
            ]);
        }
        catch (LocateFailureException e)
        {
            var notice = new Notice("bad-data", "The points could not be triangulated: some almost coincide.");
            throw new PlumblineException(notice with { Remedy = "Merge those, or round the coordinates." }, e);
        }
        return subdivision;
    }

    /// <summary>Four far points. Two are drawn in a little, so that the four do not lie on one circle.</summary>
    private static Coordinate[] Guards(double[] x, double[] y)
    {
        double size = Math.Max(x.Max() - x.Min(), y.Max() - y.Min());
        double far = GuardDistance * Math.Max(1e-100, size);
        double nearer = 0.9 * far;
        return
        [
            new(x[0] - far, y[0] - nearer),
            new(x[0] + far, y[0] - far),
            new(x[0] + nearer, y[0] + far),
            new(x[0] - far, y[0] + far),
        ];
    }

    /// <summary>
    /// Up one strip and down the next, as the search for each point's triangle starts at the one before.
    /// </summary>
    private static IEnumerable<int> AlongStrips(double[] x, double[] y, IEnumerable<int> corners)
    {
        // The last term keeps the width above zero where all points share one x.
        double width = (x.Max() - x.Min()) / Math.Sqrt(x.Length) * SpacingsInStrip + 1e-300;
        double Strip(int i) => Math.Floor(x[i] / width);
        return corners.OrderBy(Strip).ThenBy(i => Strip(i) % 2 == 0 ? y[i] : -y[i]);
    }

    private static IEnumerable<(int A, int B)> EdgesOf(int[] triangle)
    {
        for (int k = 0; k < 3; k++)
        {
            int from = triangle[k];
            int to = triangle[(k + 1) % 3];
            yield return (Math.Min(from, to), Math.Max(from, to));
        }
    }

    /// <summary>Of the triangle of points a and b and a third place; positive if they run counter-clockwise.</summary>
    private static double TwiceArea(double[] x, double[] y, int a, int b, double east, double north) =>
        (x[b] - x[a]) * (north - y[a]) - (y[b] - y[a]) * (east - x[a]);

    private STRtree<int> BuildIndex()
    {
        var tree = new STRtree<int>();
        for (int t = 0; t < Triangles.Length; t++)
            tree.Insert(new(Triangles[t].Select(i => new Coordinate(x[i], y[i]))), t);
        tree.Build();
        return tree;
    }
}
