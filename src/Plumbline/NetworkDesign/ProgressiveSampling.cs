using Plumbline.Collocation;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.NetworkDesign;

/// <summary>Progressive sampling: a measured grid is halved around each node where the ground bends too much.</summary>
internal sealed class ProgressiveSampling
{
    private readonly (int X, int Y)[] nodes;
    private readonly Dictionary<(int, int), int> index = [];
    private readonly (double First, double Step) east,
        north;

    public ProgressiveSampling(ScalarData data)
    {
        Locations at = data.Locations;
        var tree = new KdTree(at.East.Unwrap(), at.North.Unwrap(), new double[at.Count]);
        double[] pair = new double[2];
        double spacing = Vectors.Median(
            Enumerable
                .Range(0, Math.Min(at.Count, 2000))
                .Select(i =>
                {
                    tree.Nearest(at.East[i], at.North[i], 0, new int[2], pair);
                    return Math.Sqrt(pair[1]);
                })
        );
        (east, north) = (Axis(at.East.Unwrap(), spacing), Axis(at.North.Unwrap(), spacing));
        nodes = new (int, int)[at.Count];
        for (int i = 0; i < at.Count; i++)
        {
            (double x, double y) = ((at.East[i] - east.First) / east.Step, (at.North[i] - north.First) / north.Step);
            nodes[i] = ((int)Math.Round(x), (int)Math.Round(y));
            if (!(Math.Max(Math.Abs(x - nodes[i].X), Math.Abs(y - nodes[i].Y)) < 0.2) || !index.TryAdd(nodes[i], i))
            {
                throw new PlumblineException(
                    "Progressive sampling needs points on a regular grid along the coordinate axes, each node once. For scattered points, use the method variance."
                );
            }
        }
        double Bend(int i, int dx, int dy) =>
            index.TryGetValue((nodes[i].X - dx, nodes[i].Y - dy), out int a)
            && index.TryGetValue((nodes[i].X + dx, nodes[i].Y + dy), out int b)
                ? Math.Abs(data.Values[a] - 2 * data.Values[i] + data.Values[b])
                : double.NaN;
        SecondDifferences = Vectors.Build(at.Count, i => double.MaxNumber(Bend(i, 1, 0), Bend(i, 0, 1)));
    }

    /// <summary>The larger in size of those along the row and the column; NaN where there is neither.</summary>
    public double[] SecondDifferences { get; }

    /// <summary>The middles of the edges and cells around each node beyond the threshold, as far as they lie within the grid.</summary>
    public (double East, double North)[] Densify(double threshold) =>
        [
            .. (
                from i in Vectors.Where(nodes.Length, i => SecondDifferences[i] > threshold)
                from dy in (int[])[-1, 0, 1]
                from dx in (int[])[-1, 0, 1]
                where (dx, dy) != (0, 0) && index.ContainsKey((nodes[i].X + dx, nodes[i].Y + dy))
                select (Y: 2 * nodes[i].Y + dy, X: 2 * nodes[i].X + dx)
            )
                .Distinct()
                .Order()
                .Select(node => (east.First + node.X * east.Step / 2, north.First + node.Y * north.Step / 2)),
        ];

    private static (double, double) Axis(double[] values, double spacing)
    {
        double[] sorted = [.. values.Order()];
        double gap = Vectors.Median(sorted.Zip(sorted.Skip(1), (a, b) => b - a).Where(d => d > spacing / 2)),
            span = sorted[^1] - sorted[0];
        return (sorted[0], span < spacing / 2 ? spacing : span / Math.Round(span / gap));
    }
}
