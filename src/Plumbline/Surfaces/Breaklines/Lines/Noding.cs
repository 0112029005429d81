using Plumbline.Geodesy;

namespace Plumbline.Surfaces.Breaklines.Lines;

/// <summary>
/// Cuts chains where they meet, so that their pieces share nothing but their ends. Vertices at one place become one
/// node, at their mean height.
/// </summary>
internal sealed class Noding
{
    private readonly double tolerance;
    private readonly List<List<Shot>> gathered = [];
    private readonly Dictionary<(long, long), int> nodeInCell = [];
    private readonly List<(int From, int To)> links = [];

    private Noding(double tolerance) => this.tolerance = tolerance;

    public Shot[] Nodes => [.. gathered.Select(Merged)];

    /// <summary>Each piece once, by the nodes at its ends.</summary>
    public (int From, int To)[] Links => [.. links.Distinct()];

    public static Noding Of(IReadOnlyList<Chain> chains, IReadOnlyList<Meeting> meetings, double tolerance)
    {
        ILookup<int, double> cuts = meetings
            .SelectMany(meeting =>
                new[] { (meeting.First, meeting.FirstStation), (meeting.Second, meeting.SecondStation) }
            )
            .ToLookup(cut => cut.Item1, cut => cut.Item2);

        var noding = new Noding(tolerance);
        foreach ((int number, Chain chain) in chains.Index())
        {
            IEnumerable<double> own = Enumerable.Range(0, chain.Vertices.Length).Select(index => (double)index);
            noding.Add([.. own.Union(cuts[number]).Order().Select(chain.At)]);
        }
        return noding;
    }

    private static Shot Merged(List<Shot> alike) =>
        alike[0] with
        {
            Height = alike.Select(shot => shot.Height).Distinct().Average(),
        };

    private void Add(Shot[] line)
    {
        int[] nodes = Array.ConvertAll(line, NodeOf);
        foreach ((int from, int to) in nodes.Zip(nodes.Skip(1)))
        {
            if (from != to)
                links.Add((Math.Min(from, to), Math.Max(from, to)));
        }
    }

    /// <summary>The cells are as large as the tolerance, and a node in one of the nine around a shot is its own.</summary>
    private int NodeOf(Shot shot)
    {
        (long column, long row) = CellOf(shot.At);
        for (int k = 0; k < 9; k++)
        {
            if (nodeInCell.TryGetValue((column + k % 3 - 1, row + k / 3 - 1), out int node))
            {
                gathered[node].Add(shot);
                return node;
            }
        }

        nodeInCell[(column, row)] = gathered.Count;
        gathered.Add([shot]);
        return gathered.Count - 1;
    }

    private (long, long) CellOf(PlanePoint at) =>
        ((long)Math.Floor(at.X / tolerance), (long)Math.Floor(at.Y / tolerance));
}
