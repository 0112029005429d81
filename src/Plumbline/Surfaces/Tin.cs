using Plumbline.Collocation;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Surfaces;

/// <summary>Planes on the Delaunay triangles. Coincident points count as their mean, and there is no value outside the hull.</summary>
internal sealed class Tin : Interpolator
{
    private readonly Triangulation triangulation;
    private readonly ILookup<int, int> atCorner;
    private readonly double[] values;
    private readonly Lazy<ILookup<int, int>> around;

    public Tin(ScalarData data)
        : base(data)
    {
        triangulation = new(At.X, At.Y);
        if (triangulation.Triangles.Length == 0)
            throw new PlumblineException("The points are fewer than three, or collinear, so they form no triangle.");
        atCorner = Enumerable.Range(0, data.Count).ToLookup(i => triangulation.Corners[i]);
        values = [.. triangulation.Corners.Select(corner => atCorner[corner].Average(i => data.Values[i]))];
        around = new(() =>
            triangulation
                .Edges.SelectMany(edge => new[] { edge, (A: edge.B, B: edge.A) })
                .ToLookup(edge => edge.A, edge => edge.B)
        );
    }

    public IReadOnlyList<Contour> Contours(double step)
    {
        var tracer = new ContourTracer(step);
        Locations at = Data.Locations;
        double centre = at.Bounds().CentreEast;
        foreach (int[] triangle in triangulation.Triangles)
            tracer.Add([
                .. triangle.Select(i => new Corner(
                    i,
                    at.IsGeographic ? Longitudes.Unwrap(at.East[i], centre) : at.East[i],
                    at.North[i],
                    values[i]
                )),
            ]);
        return tracer.Join();
    }

    protected override double ValueAt(double x, double y) => triangulation.Interpolate(values, x, y);

    // The hole that a corner leaves is filled by the triangles of its neighbours alone.
    protected override double Without(int point)
    {
        if (atCorner[triangulation.Corners[point]].Where(i => i != point).ToArray() is [_, ..] twins)
            return twins.Average(i => Data.Values[i]);
        int[] ring = [.. around.Value[point]];
        return ring.Length < 3
            ? double.NaN
            : new Triangulation(Vectors.Take(At.X, ring), Vectors.Take(At.Y, ring)).Interpolate(
                Vectors.Take(values, ring),
                At.X[point],
                At.Y[point]
            );
    }
}
