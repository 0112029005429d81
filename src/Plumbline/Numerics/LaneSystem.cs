using System.Runtime.Intrinsics;
using Plumbline.Numerics.Kernels;

namespace Plumbline.Numerics;

/// <summary>
/// Small symmetric systems C b = c solved side by side, one in each lane of a vector, without any allocation. Write the
/// elements, call <see cref="Factorise"/> and then <see cref="Finish"/>. It is for one thread.
/// </summary>
/// <remarks>
/// One small system is too short to fill vectors, but several of one size do so perfectly, and a lane's result does not
/// depend on the other lanes. The first <see cref="Size"/> rows hold the lower triangle of C, and further rows the
/// right-hand sides. Element (i, j) of lane k is at (i × Size + j) × Lanes + k.
/// </remarks>
internal sealed unsafe class LaneSystem
{
    /// <summary>The rows that the kernel factorises at once.</summary>
    public const int RowsAtOnce = 4;

    private readonly VectorWidth width;
    private readonly AlignedBuffer buffer;
    private readonly int sides;

    /// <param name="capacity">The largest <see cref="Size"/>.</param>
    /// <param name="sides">The number of right-hand sides.</param>
    /// <param name="width">The kernels.</param>
    public LaneSystem(int capacity, int sides, VectorWidth width)
    {
        this.width = width;
        this.sides = sides;
        Lanes = width.Lanes();
        Size = Padded(capacity);
        int length = (Size + Padded(sides)) * Size * Lanes;
        buffer = new(length);
        buffer.Slice(0, length).Clear();
    }

    public int Lanes { get; }

    /// <summary>
    /// The order of C: a <see cref="Padded"/> size up to the capacity. Set it before writing the elements.
    /// </summary>
    public int Size { get; set; }

    public ref double this[int row, int column, int lane] => ref buffer.Start[(row * Size + column) * Lanes + lane];

    /// <summary>The next size that the kernel can work with.</summary>
    public static int Padded(int size) => Math.Max(RowsAtOnce, (size + RowsAtOnce - 1) / RowsAtOnce * RowsAtOnce);

    /// <summary>Some whole rows, of all the lanes.</summary>
    public Span<double> Rows(int first, int count) => buffer.Slice(first * Size * Lanes, count * Size * Lanes);

    /// <summary>Replaces C by L, with its diagonal inverted, and each c by L⁻¹c.</summary>
    /// <param name="floor">A smaller pivot is raised to this, since one lane cannot fail on its own.</param>
    public void Factorise(double floor)
    {
        int paddedSides = Padded(sides);
        Rows(Size + sides, paddedSides - sides).Clear();
        if (width == VectorWidth.Bits512)
            LaneKernels<Simd512, Vector512<double>>.Factorise(buffer.Start, Size, paddedSides, floor);
        else if (width == VectorWidth.Bits256)
            LaneKernels<Simd256, Vector256<double>>.Factorise(buffer.Start, Size, paddedSides, floor);
        else
            LaneKernels<Simd128, Vector128<double>>.Factorise(buffer.Start, Size, paddedSides, floor);
    }

    /// <summary>Replaces each right-hand side by its b.</summary>
    /// <param name="products">Receives cᵀC⁻¹c′ for each two sides, at (side × sides + other) × Lanes + lane.</param>
    public void Finish(Span<double> products)
    {
        fixed (double* p = products[..(sides * sides * Lanes)])
        {
            if (width == VectorWidth.Bits512)
                LaneKernels<Simd512, Vector512<double>>.Finish(buffer.Start, Size, sides, p);
            else if (width == VectorWidth.Bits256)
                LaneKernels<Simd256, Vector256<double>>.Finish(buffer.Start, Size, sides, p);
            else
                LaneKernels<Simd128, Vector128<double>>.Finish(buffer.Start, Size, sides, p);
        }
    }
}
