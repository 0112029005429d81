using System.Runtime.CompilerServices;

namespace Plumbline.Numerics;

/// <summary>Nearest neighbours among fixed points in three dimensions. Immutable once built.</summary>
internal sealed unsafe class KdTree
{
    private const int LeafSize = 24;
    private readonly Point[] points;

    // Node k has the children 2k + 1 and 2k + 2, which share its points in halves.
    private readonly Box[] boxes;

    /// <summary>A tree of the first <paramref name="count"/> points, or of all.</summary>
    public KdTree(double[] x, double[] y, double[] z, int? count = null)
    {
        points = new Point[count ?? x.Length];
        for (int i = 0; i < points.Length; i++)
            points[i] = new()
            {
                X = x[i],
                Y = y[i],
                Z = z[i],
                Index = i,
            };
        int leaves = 1;
        while (points.Length > (long)leaves * LeafSize)
            leaves *= 2;
        boxes = new Box[2 * leaves - 1];
        Split(0, 0, points.Length);
    }

    public int Count => points.Length;

    /// <summary>
    /// Fills the spans with the nearest of the points whose index is below <paramref name="below"/>, nearest first.
    /// Where there are too few, the rest have index −1 and an infinite distance.
    /// </summary>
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
        fixed (int* found = indices)
        fixed (double* squared = squaredDistances[..indices.Length])
        {
            var query = new Query
            {
                X = x,
                Y = y,
                Z = z,
                Below = below,
                Indices = found,
                Squared = squared,
                Last = indices.Length - 1,
            };
            if (indices.Length > 0)
                Search(0, 0, points.Length, ref query);
        }
    }

    public bool AnyWithin(double x, double y, double z, double distance) =>
        AnyWithin(
            0,
            0,
            points.Length,
            new()
            {
                X = x,
                Y = y,
                Z = z,
            },
            distance * distance
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool AnyWithin(int node, int from, int to, in Query query, double limit)
    {
        if (!(query.SquaredTo(boxes[node]) <= limit))
            return false;
        if (2 * node + 1 < boxes.Length)
            return AnyWithin(2 * node + 1, from, (from + to) / 2, query, limit)
                || AnyWithin(2 * node + 2, (from + to) / 2, to, query, limit);
        for (int i = from; i < to; i++)
        {
            if (query.SquaredTo(points[i]) <= limit)
                return true;
        }
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(int node, int from, int to, ref Query query)
    {
        double* squared = query.Squared;
        int left = 2 * node + 1,
            middle = (from + to) / 2,
            last = query.Last;
        if (left < boxes.Length)
        {
            double a = query.SquaredTo(boxes[left]),
                b = query.SquaredTo(boxes[left + 1]);
            if (a <= b && a < squared[last])
                Search(left, from, middle, ref query);
            if (b < squared[last])
                Search(left + 1, middle, to, ref query);
            if (a > b && a < squared[last])
                Search(left, from, middle, ref query);
            return;
        }
        int* indices = query.Indices;
        foreach (ref readonly Point point in points.AsSpan(from..to))
        {
            double d = query.SquaredTo(point);
            if (!(d < squared[last]) || point.Index >= query.Below)
                continue;
            int at = Math.Min(last, query.Found++);
            for (; at > 0 && squared[at - 1] > d; at--)
            {
                squared[at] = squared[at - 1];
                indices[at] = indices[at - 1];
            }
            squared[at] = d;
            indices[at] = point.Index;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Split(int node, int from, int to)
    {
        var box = new Box
        {
            X0 = double.MaxValue,
            Y0 = double.MaxValue,
            Z0 = double.MaxValue,
            X1 = double.MinValue,
            Y1 = double.MinValue,
            Z1 = double.MinValue,
        };
        foreach (ref readonly Point p in points.AsSpan(from..to))
        {
            (box.X0, box.Y0, box.Z0) = (
                double.MinNative(box.X0, p.X),
                double.MinNative(box.Y0, p.Y),
                double.MinNative(box.Z0, p.Z)
            );
            (box.X1, box.Y1, box.Z1) = (
                double.MaxNative(box.X1, p.X),
                double.MaxNative(box.Y1, p.Y),
                double.MaxNative(box.Z1, p.Z)
            );
        }
        boxes[node] = box;
        if (2 * node + 1 >= boxes.Length)
            return;
        (double x, double y, double z) = (box.X1 - box.X0, box.Y1 - box.Y0, box.Z1 - box.Z0);
        int middle = (from + to) / 2;
        Select(
            from,
            to - 1,
            middle,
            x >= y && x >= z ? 0
                : y >= z ? 1
                : 2
        );
        if (node == 0 && to > 20_000)
        {
            Parallel.For(0, 2, side =>
                Split(1 + side, side == 0 ? 0 : points.Length / 2, side == 0 ? points.Length / 2 : points.Length)
            );
            return;
        }
        Split(2 * node + 1, from, middle);
        Split(2 * node + 2, middle, to);
    }

    // Hoare's selection. The pivot's place is scrambled, so that no regular layout makes it slow.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Select(int low, int high, int wanted, int axis)
    {
        fixed (Point* p = points)
        {
            double* keys = (double*)p + axis;
            for (uint scramble = 1; low < high; )
            {
                scramble = unchecked(scramble * 1664525 + 1013904223);
                double pivot = keys[4L * (low + (scramble >> 4) % (uint)(high - low + 1))];
                int i = low,
                    j = high;
                while (i <= j)
                {
                    while (keys[4L * i] < pivot)
                        i++;
                    while (keys[4L * j] > pivot)
                        j--;
                    if (i > j)
                        break;
                    (p[i], p[j]) = (p[j], p[i]);
                    (i, j) = (i + 1, j - 1);
                }
                if (j < wanted)
                    low = i;
                if (wanted < i)
                    high = j;
            }
        }
    }

    private struct Point
    {
        public double X,
            Y,
            Z;
        public int Index;
    }

    private struct Box
    {
        public double X0,
            X1,
            Y0,
            Y1,
            Z0,
            Z1;
    }

    private struct Query
    {
        public double X,
            Y,
            Z;
        public int Below,
            Last,
            Found;
        public int* Indices;
        public double* Squared;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly double SquaredTo(in Point p) =>
            (p.X - X) * (p.X - X) + (p.Y - Y) * (p.Y - Y) + (p.Z - Z) * (p.Z - Z);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly double SquaredTo(in Box b)
        {
            double x = double.MaxNative(0, double.MaxNative(b.X0 - X, X - b.X1)),
                y = double.MaxNative(0, double.MaxNative(b.Y0 - Y, Y - b.Y1)),
                z = double.MaxNative(0, double.MaxNative(b.Z0 - Z, Z - b.Z1));
            return x * x + y * y + z * z;
        }
    }
}
