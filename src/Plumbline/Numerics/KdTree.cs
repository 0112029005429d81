using System.Runtime.CompilerServices;

namespace Plumbline.Numerics;

/// <summary>
/// Nearest neighbours among fixed points in three dimensions: the k-d tree of Friedman, Bentley and Finkel (1977),
/// which halves each box of points across its longest side. It is immutable, and a search allocates nothing.
/// </summary>
/// <remarks>
/// The tree has no pointers. Node k has the children 2k + 1 and 2k + 2, and they share its range of the points in
/// halves, so a search works out each range on its way down.
/// </remarks>
internal sealed unsafe partial class KdTree
{
    /// <summary>The most points in a leaf. Larger leaves mean fewer boxes to test, and more points.</summary>
    private const int LeafSize = 24;

    private readonly Point[] points;

    // The smallest box around the points of each node.
    private readonly Box[] boxes;

    /// <summary>A tree of the first <paramref name="count"/> points, or of all. The coordinates are copied.</summary>
    public KdTree(double[] x, double[] y, double[] z, int? count = null)
    {
        points = new Point[count ?? x.Length];
        for (int i = 0; i < points.Length; i++)
            points[i] = new(x[i], y[i], z[i], i);
        boxes = new Box[NodesFor(points.Length)];
        Build(node: 0, from: 0, points.Length);
    }

    public int Count => points.Length;

    /// <summary>Finds the points nearest to (x, y, z), nearest first.</summary>
    /// <param name="x">The first coordinate.</param>
    /// <param name="y">The second.</param>
    /// <param name="z">The third.</param>
    /// <param name="indices">Receives as many points as it has room for; where there are too few, −1.</param>
    /// <param name="squaredDistances">Receives their squared distances; where there are too few, infinity.</param>
    /// <param name="below">Only the points with a lower index than this count.</param>
    public void Nearest(
        double x,
        double y,
        double z,
        Span<int> indices,
        Span<double> squaredDistances,
        int below = int.MaxValue
    )
    {
        indices.Fill(-1);
        squaredDistances.Fill(double.PositiveInfinity);
        if (indices.IsEmpty)
            return;

        fixed (int* found = indices)
        fixed (double* squared = squaredDistances[..indices.Length])
        {
            var query = new Query(new(x, y, z), below, found, squared, indices.Length - 1);
            Search(node: 0, from: 0, points.Length, ref query);
        }
    }

    /// <summary>Whether any point is at most this far from (x, y, z).</summary>
    public bool AnyWithin(double x, double y, double z, double distance) =>
        AnyWithin(node: 0, from: 0, points.Length, new Place(x, y, z), distance * distance);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsLeaf(int node) => 2 * node + 1 >= boxes.Length;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool AnyWithin(int node, int from, int to, in Place place, double squaredLimit)
    {
        if (!(place.SquaredTo(boxes[node]) <= squaredLimit))
            return false;
        if (!IsLeaf(node))
        {
            int middle = (from + to) / 2;
            return AnyWithin(2 * node + 1, from, middle, place, squaredLimit)
                || AnyWithin(2 * node + 2, middle, to, place, squaredLimit);
        }
        for (int i = from; i < to; i++)
        {
            if (place.SquaredTo(points[i]) <= squaredLimit)
                return true;
        }
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(int node, int from, int to, ref Query query)
    {
        if (IsLeaf(node))
        {
            query.Consider(points.AsSpan(from, to - from));
            return;
        }

        int left = 2 * node + 1;
        int middle = (from + to) / 2;
        double toLeft = query.Place.SquaredTo(boxes[left]);
        double toRight = query.Place.SquaredTo(boxes[left + 1]);

        // The nearer child goes first, since what it finds may rule the other out.
        bool leftFirst = toLeft <= toRight;
        if (leftFirst && toLeft < query.SquaredReach)
            Search(left, from, middle, ref query);
        if (toRight < query.SquaredReach)
            Search(left + 1, middle, to, ref query);
        if (!leftFirst && toLeft < query.SquaredReach)
            Search(left, from, middle, ref query);
    }

    /// <summary>A point of the tree. It takes the room of four doubles, its coordinates first.</summary>
    private readonly struct Point(double x, double y, double z, int index)
    {
        public readonly double X = x;
        public readonly double Y = y;
        public readonly double Z = z;
        public readonly int Index = index;
    }

    private struct Box
    {
        public double LowX;
        public double HighX;
        public double LowY;
        public double HighY;
        public double LowZ;
        public double HighZ;
    }

    /// <summary>Where a search is for.</summary>
    private readonly struct Place(double x, double y, double z)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double SquaredTo(in Point point)
        {
            double dx = point.X - x;
            double dy = point.Y - y;
            double dz = point.Z - z;
            return dx * dx + dy * dy + dz * dz;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double SquaredTo(in Box box)
        {
            double dx = double.MaxNative(0, double.MaxNative(box.LowX - x, x - box.HighX));
            double dy = double.MaxNative(0, double.MaxNative(box.LowY - y, y - box.HighY));
            double dz = double.MaxNative(0, double.MaxNative(box.LowZ - z, z - box.HighZ));
            return dx * dx + dy * dy + dz * dz;
        }
    }

    /// <summary>
    /// A search under way, with its sorted list of the nearest points so far, from slot 0 to the last.
    /// </summary>
    private struct Query(Place place, int below, int* indices, double* squared, int last)
    {
        public readonly Place Place = place;

        private int insertions;

        /// <summary>Only a point that is nearer than this can still enter the list.</summary>
        public readonly double SquaredReach => squared[last];

        /// <summary>
        /// Inserts each point that belongs in the list. Of two equally near, the one met first stays ahead.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Consider(ReadOnlySpan<Point> candidates)
        {
            // Locals stay in registers, where fields would be read again after every store.
            double* distances = squared;
            int* found = indices;
            int end = last;
            foreach (ref readonly Point point in candidates)
            {
                double distance = Place.SquaredTo(point);
                if (!(distance < distances[end]) || point.Index >= below)
                    continue;

                int slot = Math.Min(end, insertions);
                insertions++;
                for (; slot > 0 && distances[slot - 1] > distance; slot--)
                {
                    distances[slot] = distances[slot - 1];
                    found[slot] = found[slot - 1];
                }
                distances[slot] = distance;
                found[slot] = point.Index;
            }
        }
    }
}
