using Plumbline.Geodesy;
using Plumbline.Surfaces.Breaklines.Lines;

namespace Plumbline.Surfaces.Breaklines.Solving;

/// <summary>
/// Where a line bends, Delaunay's rule cuts the corner off with level triangles, and the hip of a bank would be a
/// terrace. Their edges are swapped, so that they rise to the far side of the slope.
/// </summary>
internal sealed class Hips
{
    /// <summary>A triangle is level if its heights span less than this share of the step to its neighbour's apex.</summary>
    private const double LevelShare = 0.25;

    private readonly Shot[] corners;
    private readonly HashSet<(int From, int To)> links;

    /// <summary>For each directed edge, the third corner of the triangle on its left.</summary>
    private readonly Dictionary<(int From, int To), int> apexes = [];

    /// <summary>The edges of the triangles that have only nodes for corners, and are still as they were.</summary>
    private readonly HashSet<(int From, int To)> untouched = [];

    /// <param name="corners">The nodes, and then the spots.</param>
    /// <param name="nodeCount">The number of the nodes.</param>
    /// <param name="links">The edges that must stay.</param>
    /// <param name="triangles">The triangles, counter-clockwise.</param>
    public Hips(Shot[] corners, int nodeCount, (int From, int To)[] links, int[][] triangles)
    {
        this.corners = corners;
        this.links = [.. links, .. links.Select(link => (link.To, link.From))];
        foreach (int[] t in triangles)
        {
            Add(t[0], t[1], t[2]);
            if (t.Max() < nodeCount)
                untouched.UnionWith([(t[0], t[1]), (t[1], t[2]), (t[2], t[0])]);
        }
    }

    /// <summary>The triangles after the swaps. Each swap uses one of the first triangles up, so they come to an end.</summary>
    public IEnumerable<(int A, int B, int C)> Raise()
    {
        var pending = new Queue<(int From, int To)>(untouched.Order());
        while (pending.TryDequeue(out (int From, int To) edge))
        {
            (int a, int b) = edge;
            if (!untouched.Contains(edge) || links.Contains(edge) || !apexes.TryGetValue((b, a), out int beyond))
                continue;
            int c = apexes[edge];
            if (!IsLevel([a, b, c], beyond) || !TurnsLeft(c, a, beyond) || !TurnsLeft(beyond, b, c))
                continue;

            Remove(a, b, c);
            Remove(b, a, beyond);
            Add(c, a, beyond);
            Add(beyond, b, c);
            pending.Enqueue((a, c));
            pending.Enqueue((c, b));
        }

        return apexes
            .Where(edge => edge.Key.From < Math.Min(edge.Key.To, edge.Value))
            .Select(edge => (edge.Key.From, edge.Key.To, edge.Value));
    }

    private bool IsLevel(int[] triangle, int beyond)
    {
        double[] heights = Array.ConvertAll(triangle, corner => corners[corner].Height);
        return heights.Max() - heights.Min() < LevelShare * Math.Abs(corners[beyond].Height - heights.Average());
    }

    private bool TurnsLeft(int a, int b, int c)
    {
        PlanePoint start = corners[a].At;
        return (corners[b].At - start).Cross(corners[c].At - start) > 0;
    }

    private void Add(int a, int b, int c) => (apexes[(a, b)], apexes[(b, c)], apexes[(c, a)]) = (c, a, b);

    private void Remove(int a, int b, int c)
    {
        foreach ((int, int) edge in new[] { (a, b), (b, c), (c, a) })
        {
            apexes.Remove(edge);
            untouched.Remove(edge);
        }
    }
}
