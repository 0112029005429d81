using Plumbline.Numerics;

namespace Plumbline.Collocation;

/// <summary>A small part of a problem on which a search can find its way cheaply.</summary>
internal static class Subsample
{
    /// <summary>
    /// About <paramref name="count"/> rows, ascending. Half are spread over all sites, for the long wavelengths; half
    /// are near neighbours of those, since only close pairs separate noise from signal.
    /// </summary>
    public static int[] Rows(Sites sites, int count)
    {
        int[] shuffled = Shuffled(sites.Count, 1);
        var rows = new SortedSet<int>(shuffled[..(count / 2)]);
        KdTree tree = sites.BuildTree();
        var near = new int[16];
        var squared = new double[16];
        for (int next = 0; rows.Count < count && next < shuffled.Length; next++)
        {
            int centre = shuffled[next];
            tree.Nearest(sites.X[centre], sites.Y[centre], sites.Z[centre], near, squared);

            // Equally distant neighbours are all taken; else rounding, and so the coordinates' unit, would choose among them.
            for (int k = 0; k < near.Length && squared[k] <= squared[5] * (1 + 1e-6); k++) rows.Add(near[k]);
        }
        return [.. rows];
    }

    /// <summary>0 to count − 1 in a random order that the seed fixes.</summary>
    public static int[] Shuffled(int count, int seed)
    {
        int[] shuffled = Vectors.Build(count, i => i);
        var random = new Random(seed);
        for (int i = shuffled.Length - 1; i > 0; i--)
        {
            int j = random.Next(i + 1);
            (shuffled[i], shuffled[j]) = (shuffled[j], shuffled[i]);
        }
        return shuffled;
    }
}
