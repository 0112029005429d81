using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Surfaces.Volumes;

/// <summary>A weighted sum of a surface's heights.</summary>
/// <param name="At">Their places.</param>
/// <param name="Weights">Their weights.</param>
/// <param name="Sigmas">The sigma of the ground at each.</param>
internal sealed record HeightSum(Locations At, double[] Weights, double[] Sigmas)
{
    public static HeightSum Join(IReadOnlyList<HeightSum> sums) =>
        sums is [HeightSum only]
            ? only
            : new(
                Locations.Join([.. sums.Select(sum => sum.At)]),
                [.. sums.SelectMany(sum => sum.Weights)],
                [.. sums.SelectMany(sum => sum.Sigmas)]
            );

    /// <summary>About the same sum from at most so many of its places.</summary>
    public HeightSum Thinned(int most)
    {
        if (Weights.Length <= most)
            return this;

        int[] kept = Vectors.Build(most, k => (int)((long)k * Weights.Length / most));
        return new(
            At.Take(kept),
            Vectors.Scaled(Vectors.Take(Weights, kept), (double)Weights.Length / most),
            Vectors.Take(Sigmas, kept)
        );
    }
}
