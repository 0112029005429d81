using Plumbline.Numerics;

namespace Plumbline.Collocation.Solvers.Neighbours;

/// <summary>
/// Morton's curve through a cube around some sites, which visits near sites in turn. A site's key interleaves the bits
/// of its three coordinates, so two sites are in the same cell of an octree for as long as their keys agree.
/// </summary>
/// <param name="Keys">Each site's place along the curve.</param>
/// <param name="Size">The longest side of the box around the sites.</param>
internal sealed record MortonCurve(ulong[] Keys, double Size)
{
    private const int Axes = 3;

    /// <summary>The bits of each coordinate: as many as fit in a key.</summary>
    private const int Bits = 64 / Axes;

    // The cube starts this share of the size before the box, and is this much larger. Both numbers are far from simple
    // fractions, which keeps the edges of cells off the points of a regular grid, where rounding would pick the cell.
    private const double Margin = 0.0031830988;
    private const double Enlargement = 1.0141421356;

    /// <summary>It stands in for the size where all the sites coincide.</summary>
    private const double LeastSize = 1e-300;

    public static MortonCurve Through(Sites sites)
    {
        double[][] axes = [sites.X, sites.Y, sites.Z];
        double[] low = Vectors.Build(Axes, a => axes[a].Min());
        double longest = Enumerable.Range(0, Axes).Max(a => axes[a].Max() - low[a]);
        double size = Math.Max(LeastSize, longest);

        var keys = new ulong[sites.Count];
        for (int a = 0; a < Axes; a++)
        {
            double[] axis = axes[a];
            for (int i = 0; i < keys.Length; i++)
            {
                double shareOfCube = ((axis[i] - low[a]) / size + Margin) / Enlargement;
                keys[i] |= Spread((ulong)(shareOfCube * (1 << Bits))) << a;
            }
        }
        return new(keys, size);
    }

    /// <summary>
    /// Puts two zeros between each two of the low 21 bits, by moving ever smaller groups of them apart.
    /// </summary>
    private static ulong Spread(ulong x)
    {
        x = (x | x << 32) & 0x1f00000000ffff;
        x = (x | x << 16) & 0x1f0000ff0000ff;
        x = (x | x << 8) & 0x100f00f00f00f00f;
        x = (x | x << 4) & 0x10c30c30c30c30c3;
        return (x | x << 2) & 0x1249249249249249;
    }
}
