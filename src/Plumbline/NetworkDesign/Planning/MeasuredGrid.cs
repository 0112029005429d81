using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.NetworkDesign.Planning;

/// <summary>
/// The regular grid along the coordinate axes on which some points lie. Not every node need have a point.
/// </summary>
internal sealed class MeasuredGrid
{
    /// <summary>
    /// The spacing is the median distance to the nearest neighbour of so many points, which is enough to tell.
    /// </summary>
    private const int PointsForSpacing = 2000;

    /// <summary>
    /// A point may be off its node by this share of a step, as it is when a grid is paced out in the field.
    /// </summary>
    private const double LargestOffset = 0.2;

    private readonly Axis east;
    private readonly Axis north;
    private readonly Node[] nodes;
    private readonly Dictionary<Node, int> pointsByNode;

    private MeasuredGrid(Axis east, Axis north, Node[] nodes, Dictionary<Node, int> pointsByNode)
    {
        this.east = east;
        this.north = north;
        this.nodes = nodes;
        this.pointsByNode = pointsByNode;
    }

    /// <summary>Finds the grid of at least one point.</summary>
    public static MeasuredGrid Of(Locations points)
    {
        double spacing = SpacingOf(points);
        Axis east = Axis.Of(points.East, spacing);
        Axis north = Axis.Of(points.North, spacing);

        var nodes = new Node[points.Count];
        Dictionary<Node, int> pointsByNode = [];
        for (int i = 0; i < points.Count; i++)
        {
            if (east.IndexOf(points.East[i]) is not { } column || north.IndexOf(points.North[i]) is not { } row)
                throw new PlumblineException(NotOnGrid());

            nodes[i] = new(column, row);
            if (!pointsByNode.TryAdd(nodes[i], i))
                throw new PlumblineException(NotOnGrid());
        }
        return new(east, north, nodes, pointsByNode);
    }

    /// <summary>The point that lies so many steps east and north of another; null if that node has none.</summary>
    public int? Neighbour(int point, int stepsEast, int stepsNorth)
    {
        var node = new Node(nodes[point].Column + stepsEast, nodes[point].Row + stepsNorth);
        return pointsByNode.TryGetValue(node, out int neighbour) ? neighbour : null;
    }

    /// <summary>
    /// The place that lies so many half steps from a point's node, as a node of the grid of half the spacing.
    /// </summary>
    public Node FineNode(int point, int halfStepsEast, int halfStepsNorth) =>
        new(2 * nodes[point].Column + halfStepsEast, 2 * nodes[point].Row + halfStepsNorth);

    /// <summary>The coordinates of nodes of the grid of half the spacing.</summary>
    public Locations LocationsOfFine(IReadOnlyList<Node> fineNodes, bool isGeographic) =>
        new(
            fineNodes.Select(node => east.First + node.Column * east.Step / 2),
            fineNodes.Select(node => north.First + node.Row * north.Step / 2),
            isGeographic
        );

    private static double SpacingOf(Locations points)
    {
        var tree = new KdTree(points.East.Unwrap(), points.North.Unwrap(), new double[points.Count]);

        // The nearest point is the point itself.
        var nearest = new int[2];
        var squaredDistances = new double[2];
        double DistanceToNeighbour(int i)
        {
            tree.Nearest(points.East[i], points.North[i], 0, nearest, squaredDistances);
            return Math.Sqrt(squaredDistances[1]);
        }

        return Vectors.Median(Vectors.Build(Math.Min(points.Count, PointsForSpacing), DistanceToNeighbour));
    }

    private static Notice NotOnGrid() =>
        new(
            "bad-data",
            "Progressive sampling needs points on a regular grid along the coordinate axes, each node once."
        )
        {
            Remedy = "For scattered points, use the method variance.",
        };

    /// <summary>A node, counted from the south-west corner.</summary>
    public readonly record struct Node(int Column, int Row);

    /// <summary>The coordinates of the columns, or of the rows.</summary>
    private sealed record Axis(double First, double Step)
    {
        /// <summary>Coordinates that differ by less than half the spacing belong to one line of the grid.</summary>
        public static Axis Of(IEnumerable<double> coordinates, double spacing)
        {
            double[] sorted = [.. coordinates.Order()];
            double span = sorted[^1] - sorted[0];
            if (span < spacing / 2)
                return new(sorted[0], spacing);

            // The usual gap gives the number of steps, and the whole span then gives their length more exactly.
            IEnumerable<double> gaps = sorted.Zip(sorted.Skip(1), (before, after) => after - before);
            double usualGap = Vectors.Median(gaps.Where(gap => gap > spacing / 2));
            return new(sorted[0], span / Math.Round(span / usualGap));
        }

        /// <summary>The line on which a coordinate lies; null if it is near none.</summary>
        public int? IndexOf(double coordinate)
        {
            double steps = (coordinate - First) / Step;
            int index = (int)Math.Round(steps);
            return Math.Abs(steps - index) < LargestOffset ? index : null;
        }
    }
}
