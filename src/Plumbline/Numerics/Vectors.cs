using System.Numerics;
using System.Runtime.CompilerServices;

namespace Plumbline.Numerics;

/// <summary>Small helpers on plain arrays.</summary>
internal static class Vectors
{
    /// <summary>aᵀb, over the length of <paramref name="a"/>. The other may be longer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        Vector<double> sums = default;
        int i = 0;
        for (; i <= a.Length - Vector<double>.Count; i += Vector<double>.Count)
            sums += new Vector<double>(a[i..]) * new Vector<double>(b[i..]);
        double sum = Vector.Sum(sums);
        for (; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    /// <summary>y += factor × x, over the length of <paramref name="y"/>. The other may be longer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<double> y, double factor, ReadOnlySpan<double> x)
    {
        int i = 0;
        for (; i <= y.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            Vector<double> sum = new Vector<double>(y[i..]) + new Vector<double>(x[i..]) * factor;
            sum.CopyTo(y[i..]);
        }
        for (; i < y.Length; i++)
            y[i] += factor * x[i];
    }

    /// <summary>factor × x, as a new array.</summary>
    public static double[] Scaled(double[] x, double factor)
    {
        var y = new double[x.Length];
        AddScaled(y, factor, x);
        return y;
    }

    /// <summary>Zeros, with a one at an index.</summary>
    public static double[] Unit(int length, int index)
    {
        var e = new double[length];
        e[index] = 1;
        return e;
    }

    /// <summary>An array of the results for each index, which are computed in ascending order.</summary>
    public static T[] Build<T>(int length, Func<int, T> element)
    {
        var items = new T[length];
        for (int i = 0; i < length; i++)
            items[i] = element(i);
        return items;
    }

    /// <summary>The items at some indices, in the order of those.</summary>
    public static T[] Take<T>(T[] items, int[] indices) => Build(indices.Length, i => items[indices[i]]);

    /// <summary>0 to count − 1 in a random order that the seed fixes, by the shuffle of Fisher and Yates.</summary>
    public static int[] Shuffled(int count, int seed)
    {
        int[] shuffled = Build(count, i => i);
        var random = new Random(seed);
        for (int i = shuffled.Length - 1; i > 0; i--)
        {
            int j = random.Next(i + 1);
            (shuffled[i], shuffled[j]) = (shuffled[j], shuffled[i]);
        }
        return shuffled;
    }

    /// <summary>The indices below a count that pass a test.</summary>
    public static int[] Where(int count, Func<int, bool> test) => [.. Enumerable.Range(0, count).Where(test)];

    /// <summary>The middle one of the values that are not NaN; NaN if there are none.</summary>
    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Where(value => !double.IsNaN(value))];
        if (sorted.Length == 0)
            return double.NaN;
        Array.Sort(sorted);

        // For an odd number, these two are the same value.
        return (sorted[sorted.Length / 2] + sorted[(sorted.Length - 1) / 2]) / 2;
    }

    /// <summary>The root mean square of the values that are not NaN; NaN if there are none.</summary>
    public static double Rms(IEnumerable<double> values)
    {
        double sum = 0;
        int count = 0;
        foreach (double value in values)
        {
            if (double.IsNaN(value))
                continue;
            sum += value * value;
            count++;
        }
        return Math.Sqrt(sum / count);
    }

    /// <summary><paramref name="count"/> evenly spaced values, both ends included.</summary>
    public static double[] Spaced(double first, double last, int count) =>
        Build(count, i => first + (last - first) * i / Math.Max(1, count - 1));
}
