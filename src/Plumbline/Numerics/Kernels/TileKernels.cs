using System.Runtime.Intrinsics;

namespace Plumbline.Numerics.Kernels;

/// <summary>
/// The innermost loops of the dense algebra. Each works on a tile: eight columns of one <see cref="Panel"/>. Every
/// pointer is to an element of a panel, so the next column is <see cref="Panel.Height"/> doubles on.
/// </summary>
internal abstract unsafe class TileKernels
{
    /// <summary>The columns of a tile.</summary>
    public const int Columns = 8;

    public static TileKernels For(VectorWidth width) =>
        width switch
        {
            VectorWidth.Bits512 => new VectorTileKernels<Simd512, Vector512<double>>(),
            VectorWidth.Bits256 => new VectorTileKernels<Simd256, Vector256<double>>(),
            _ => new VectorTileKernels<Simd128, Vector128<double>>(),
        };

    /// <summary>c[i, j] −= Σₖ a[i, k] b[j, k].</summary>
    /// <param name="c">The tile.</param>
    /// <param name="a">All the rows of a panel.</param>
    /// <param name="b">Eight rows of a panel.</param>
    /// <param name="depth">The number of columns k.</param>
    /// <param name="nextA">From here, one double is prefetched for each k. It may point anywhere.</param>
    /// <param name="nextB">The same for a second stream.</param>
    public abstract void Update(double* c, double* a, double* b, int depth, double* nextA, double* nextB);

    /// <summary>c ← c L⁻ᵀ.</summary>
    /// <param name="c">The tile.</param>
    /// <param name="l">The first element of the 8 × 8 lower triangle L.</param>
    /// <param name="inverseDiagonal">The inverses of its diagonal elements.</param>
    public abstract void Solve(double* c, double* l, double* inverseDiagonal);
}
