using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Surfaces.Breaklines.Lines;
using Plumbline.Surfaces.Interpolation;

namespace Plumbline.Surfaces.Breaklines.Solving;

/// <summary>The triangles between the lines and the spots that count, which run straight from each to the next.</summary>
internal sealed class Facets
{
    /// <summary>For each corner, its index among the shots. The nodes come first, and keep their indices.</summary>
    private readonly int[] shots;

    private readonly double[] x;
    private readonly double[] y;
    private readonly Triangulation triangulation;
    private readonly Lazy<ILookup<int, int>> neighbours;

    /// <param name="linework">The survey.</param>
    /// <param name="spots">The indices of the spots that count, among its shots.</param>
    public Facets(Linework linework, int[] spots)
    {
        shots = [.. Enumerable.Range(0, linework.NodeCount), .. spots.Order()];
        x = Array.ConvertAll(shots, shot => linework.Shots[shot].At.X);
        y = Array.ConvertAll(shots, shot => linework.Shots[shot].At.Y);
        int[][] constrained = Triangulation.Of(x, y).Constrained(linework.Links).Triangles;
        var hips = new Hips(Vectors.Take(linework.Shots, shots), linework.NodeCount, linework.Links, constrained);
        triangulation = Triangulation.From(x, y, hips.Raise());
        neighbours = new(triangulation.Neighbours);
    }

    /// <summary>The three shots that give the height of a place; null outside the hull.</summary>
    /// <param name="at">The place.</param>
    /// <param name="leftOut">A spot at that place that is not to count, or −1.</param>
    public List<(int Shot, double Weight)>? WeightsAt(PlanePoint at, int leftOut)
    {
        int corner = Array.BinarySearch(shots, leftOut);
        if (corner < 0)
            return Weights(triangulation, shots, at);

        // The hole that a corner leaves is filled by the triangles of its neighbours.
        int[] ring = [.. neighbours.Value[corner]];
        if (ring.Length < 3)
            return null;
        return Weights(Triangulation.Of(Vectors.Take(x, ring), Vectors.Take(y, ring)), Vectors.Take(shots, ring), at);
    }

    private static List<(int Shot, double Weight)>? Weights(Triangulation triangles, int[] shots, PlanePoint at)
    {
        if (triangles.Locate(at.X, at.Y) is not (int[] corners, double a, double b, double c))
            return null;
        double sum = a + b + c;
        return [(shots[corners[0]], a / sum), (shots[corners[1]], b / sum), (shots[corners[2]], c / sum)];
    }
}
