using NetTopologySuite.Algorithm;
using Plumbline.Geodesy;

namespace Plumbline.Surfaces.Interpolation;

/// <summary>
/// Makes Delaunay triangles a constrained triangulation, after Anglada (1997): the triangles that an edge crosses are
/// taken out, and the hole on each of its sides is filled again. No point is added.
/// </summary>
internal sealed class ForcedEdges
{
    private readonly double[] x;
    private readonly double[] y;

    /// <summary>For each directed edge, the third corner of the triangle on its left.</summary>
    private readonly Dictionary<(int From, int To), int> apexes = [];

    /// <summary>For each corner, one that follows it in some triangle.</summary>
    private readonly int[] followers;

    private ForcedEdges(double[] x, double[] y)
    {
        this.x = x;
        this.y = y;
        followers = new int[x.Length];
    }

    /// <param name="x">The eastings of the points.</param>
    /// <param name="y">Their northings.</param>
    /// <param name="triangles">Their triangles, counter-clockwise.</param>
    /// <param name="edges">Edges between corners, none of which crosses another.</param>
    public static int[][] Apply(double[] x, double[] y, int[][] triangles, IEnumerable<(int From, int To)> edges)
    {
        var mesh = new ForcedEdges(x, y);
        foreach (int[] triangle in triangles)
            mesh.Add(triangle[0], triangle[1], triangle[2]);
        foreach ((int from, int to) in edges)
        {
            int? reached = from;
            while (reached is int start && start != to)
                reached = mesh.Advance(start, to);
        }

        return
        [
            .. mesh
                .apexes.Where(edge => edge.Key.From < Math.Min(edge.Key.To, edge.Value))
                .Select(edge => new[] { edge.Key.From, edge.Key.To, edge.Value }),
        ];
    }

    private PlanePoint At(int corner) => new(x[corner], y[corner]);

    /// <summary>1 if a corner is on the left of the line between two others, −1 on its right, and 0 on it.</summary>
    private int Side(int from, int to, int corner) =>
        CGAlgorithmsDD.OrientationIndex(x[from], y[from], x[to], y[to], x[corner], y[corner]);

    /// <summary>
    /// Forces the edge as far as the next corner on it, and returns that. It is null where the edge runs outside the
    /// triangles, as one along the hull may by rounding.
    /// </summary>
    private int? Advance(int from, int to)
    {
        bool IsOnWay(int corner) => Side(from, to, corner) == 0 && (At(corner) - At(from)).Dot(At(to) - At(from)) > 0;

        foreach ((int right, int left) in Fan(from))
        {
            if (IsOnWay(right) || IsOnWay(left))
                return IsOnWay(right) ? right : left;
            if (Side(from, to, right) < 0 && Side(from, to, left) > 0)
                return CutThrough(from, to, right, left);
        }
        return null;
    }

    /// <summary>The two other corners of each triangle at a corner, counter-clockwise.</summary>
    private IEnumerable<(int Right, int Left)> Fan(int corner)
    {
        int first = followers[corner];
        int right = first;
        while (apexes.TryGetValue((corner, right), out int next))
        {
            yield return (right, next);
            if (next == first)
                yield break;
            right = next;
        }

        // The fan is open, so the rest of it lies the other way.
        for (int left = first; apexes.TryGetValue((left, corner), out int previous); left = previous)
            yield return (previous, left);
    }

    private int? CutThrough(int from, int to, int right, int left)
    {
        List<int> rights = [right];
        List<int> lefts = [left];
        List<(int, int, int)> crossed = [(from, right, left)];
        while (apexes.TryGetValue((lefts[^1], rights[^1]), out int apex))
        {
            crossed.Add((lefts[^1], rights[^1], apex));
            int side = Side(from, to, apex);
            if (side != 0)
            {
                (side > 0 ? lefts : rights).Add(apex);
                continue;
            }

            foreach ((int a, int b, int c) in crossed)
                Remove(a, b, c);
            rights.Reverse();
            Fill(from, apex, lefts);
            Fill(apex, from, rights);
            return apex;
        }
        return null;
    }

    /// <summary>Fills the hole on the left of an edge. Of its rim, the corner that sees the edge widest comes first.</summary>
    private void Fill(int from, int to, List<int> rim)
    {
        if (rim.Count == 0)
            return;

        double Angle(int corner)
        {
            PlanePoint toFrom = At(from) - At(corner);
            PlanePoint toTo = At(to) - At(corner);
            return Side(from, to, corner) > 0 ? Math.Abs(Math.Atan2(toFrom.Cross(toTo), toFrom.Dot(toTo))) : -1;
        }

        int best = Enumerable.Range(0, rim.Count).MaxBy(index => Angle(rim[index]));
        Add(from, to, rim[best]);
        Fill(from, rim[best], rim[..best]);
        Fill(rim[best], to, rim[(best + 1)..]);
    }

    private void Add(int a, int b, int c)
    {
        (apexes[(a, b)], apexes[(b, c)], apexes[(c, a)]) = (c, a, b);
        (followers[a], followers[b], followers[c]) = (b, c, a);
    }

    private void Remove(int a, int b, int c)
    {
        apexes.Remove((a, b));
        apexes.Remove((b, c));
        apexes.Remove((c, a));
    }
}
