using System.Runtime.CompilerServices;

namespace Plumbline.Numerics;

// Building the tree, in n log n operations.
internal sealed unsafe partial class KdTree
{
    /// <summary>A larger tree has its two halves built on two threads.</summary>
    private const int MostPointsOnOneThread = 20_000;

    /// <summary>The step from a coordinate of one <see cref="Point"/> to the same coordinate of the next.</summary>
    private const long DoublesPerPoint = 4;

    // A linear congruential generator, with the constants of Numerical Recipes. Its low bits are poor, and are dropped.
    private const uint Multiplier = 1664525;
    private const uint Increment = 1013904223;
    private const int PoorBits = 4;

    private enum Axis
    {
        X,
        Y,
        Z,
    }

    /// <summary>The nodes of the smallest full tree whose leaves hold so many points.</summary>
    private static int NodesFor(int count)
    {
        int leaves = 1;
        while (count > (long)leaves * LeafSize)
            leaves *= 2;
        return 2 * leaves - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Box Around(ReadOnlySpan<Point> members)
    {
        var box = new Box
        {
            LowX = double.MaxValue,
            LowY = double.MaxValue,
            LowZ = double.MaxValue,
            HighX = double.MinValue,
            HighY = double.MinValue,
            HighZ = double.MinValue,
        };
        foreach (ref readonly Point point in members)
        {
            box.LowX = double.MinNative(box.LowX, point.X);
            box.LowY = double.MinNative(box.LowY, point.Y);
            box.LowZ = double.MinNative(box.LowZ, point.Z);
            box.HighX = double.MaxNative(box.HighX, point.X);
            box.HighY = double.MaxNative(box.HighY, point.Y);
            box.HighZ = double.MaxNative(box.HighZ, point.Z);
        }
        return box;
    }

    private static Axis LongestSide(in Box box)
    {
        double x = box.HighX - box.LowX;
        double y = box.HighY - box.LowY;
        double z = box.HighZ - box.LowZ;
        if (x >= y && x >= z)
            return Axis.X;
        return y >= z ? Axis.Y : Axis.Z;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Build(int node, int from, int to)
    {
        boxes[node] = Around(points.AsSpan(from, to - from));
        if (IsLeaf(node))
            return;

        int middle = (from + to) / 2;
        Select(from, to - 1, middle, LongestSide(boxes[node]));
        if (node == 0 && to > MostPointsOnOneThread)
        {
            BuildHalvesAtOnce(middle);
            return;
        }
        Build(2 * node + 1, from, middle);
        Build(2 * node + 2, middle, to);
    }

    private void BuildHalvesAtOnce(int middle) =>
        Parallel.Invoke(() => Build(node: 1, from: 0, middle), () => Build(node: 2, middle, points.Length));

    /// <summary>
    /// Hoare's (1961) selection: it puts at the wanted place the point that a sort along an axis would put there, with
    /// none greater before it and none less after it. Pivots are picked at random, so that no regular layout is slow.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Select(int low, int high, int wanted, Axis axis)
    {
        fixed (Point* p = points)
        {
            double* keys = (double*)p + (int)axis;
            uint random = 1;
            while (low < high)
            {
                random = unchecked(random * Multiplier + Increment);
                double pivot = keys[DoublesPerPoint * (low + (random >> PoorBits) % (uint)(high - low + 1))];
                int i = low;
                int j = high;
                while (i <= j)
                {
                    while (keys[DoublesPerPoint * i] < pivot)
                        i++;
                    while (keys[DoublesPerPoint * j] > pivot)
                        j--;
                    if (i > j)
                        break;
                    (p[i], p[j]) = (p[j], p[i]);
                    i++;
                    j--;
                }
                if (j < wanted)
                    low = i;
                if (wanted < i)
                    high = j;
            }
        }
    }
}
