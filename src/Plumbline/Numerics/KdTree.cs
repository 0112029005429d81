using System.Runtime.CompilerServices;

namespace Plumbline.Numerics;

/// <summary>Nearest neighbours among fixed points in three dimensions. Immutable once built.</summary>
internal sealed class KdTree
{
    private const int LeafSize = 12;

    private readonly double[][] axes;
    private readonly int[] order;
    private readonly byte[] splitAxis; // at the middle index of each range

    public KdTree(double[] x, double[] y, double[] z)
    {
        axes = [x, y, z];
        order = Vectors.Build(x.Length, i => i);
        splitAxis = new byte[x.Length];
        Split(0, x.Length, new double[x.Length]);
    }

    /// <summary>
    /// Fills the spans with the nearest points, nearest first. Where there are too few, the rest have index −1 and
    /// an infinite distance.
    /// </summary>
    public void Nearest(double x, double y, double z, Span<int> indices, Span<double> squaredDistances)
    {
        indices.Fill(-1);
        squaredDistances.Fill(double.PositiveInfinity);
        Search(0, order.Length, [x, y, z], indices, squaredDistances);
    }

    public bool AnyWithin(double x, double y, double z, double distance) => AnyWithin(0, order.Length, [x, y, z], distance * distance);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool AnyWithin(int from, int to, ReadOnlySpan<double> query, double limit)
    {
        if (from >= to) return false;
        int middle = (from + to) / 2;
        if (SquaredDistance(order[middle], query) <= limit) return true;
        double gap = to - from <= LeafSize ? 0 : query[splitAxis[middle]] - axes[splitAxis[middle]][order[middle]];
        return AnyWithin(gap < 0 ? from : middle + 1, gap < 0 ? middle : to, query, limit)
            || (gap * gap <= limit && AnyWithin(gap < 0 ? middle + 1 : from, gap < 0 ? to : middle, query, limit));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SquaredDistance(int point, ReadOnlySpan<double> query)
    {
        double dx = axes[0][point] - query[0], dy = axes[1][point] - query[1], dz = axes[2][point] - query[2];
        return dx * dx + dy * dy + dz * dz;
    }

    private void Split(int from, int to, double[] keys)
    {
        if (to - from <= LeafSize) return;
        int widest = 0, middle = (from + to) / 2;
        double widestRange = -1;
        for (int a = 0; a < 3; a++)
        {
            double low = double.MaxValue, high = double.MinValue;
            for (int i = from; i < to; i++) (low, high) = (Math.Min(low, axes[a][order[i]]), Math.Max(high, axes[a][order[i]]));
            if (high - low > widestRange) (widest, widestRange) = (a, high - low);
        }
        for (int i = from; i < to; i++) keys[i] = axes[widest][order[i]];
        Array.Sort(keys, order, from, to - from);
        splitAxis[middle] = (byte)widest;
        Split(from, middle, keys);
        Split(middle + 1, to, keys);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(int from, int to, ReadOnlySpan<double> query, Span<int> indices, Span<double> squared)
    {
        if (to - from <= LeafSize)
        {
            for (int i = from; i < to; i++) Offer(order[i], query, indices, squared);
            return;
        }
        int middle = (from + to) / 2;
        double gap = query[splitAxis[middle]] - axes[splitAxis[middle]][order[middle]];
        Offer(order[middle], query, indices, squared);
        Search(gap < 0 ? from : middle + 1, gap < 0 ? middle : to, query, indices, squared);
        if (gap * gap < squared[^1]) Search(gap < 0 ? middle + 1 : from, gap < 0 ? to : middle, query, indices, squared);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(int point, ReadOnlySpan<double> query, Span<int> indices, Span<double> squared)
    {
        double d = SquaredDistance(point, query);
        int at = squared.Length - 1;
        if (!(d < squared[at])) return;
        for (; at > 0 && squared[at - 1] > d; at--) (squared[at], indices[at]) = (squared[at - 1], indices[at - 1]);
        (squared[at], indices[at]) = (d, point);
    }
}
