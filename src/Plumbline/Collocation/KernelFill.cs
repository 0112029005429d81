using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Plumbline.Numerics;

namespace Plumbline.Collocation;

/// <summary>The formula of a correlation, on vectors of pairs. Feature f of a site is the f-th vector at its pointer.</summary>
internal unsafe interface IKernel
{
    static abstract int Features { get; }

    /// <summary>Writes a site's features, <paramref name="stride"/> apart.</summary>
    void Describe(Sites sites, int row, double* features, int stride);

    TVector Between<TSimd, TVector>(double* row, double* column)
        where TSimd : struct, ISimd<TVector>
        where TVector : struct;
}

/// <summary>Runs a kernel over the layouts of the two solvers, at any vector width. See <see cref="ISignalCorrelation"/>.</summary>
internal static unsafe class KernelFill<TKernel>
    where TKernel : struct, IKernel
{
    private const int H = Panel.Height;

    public static void FillPanel(
        TKernel kernel,
        VectorWidth width,
        Sites rows,
        int firstRow,
        Sites columns,
        int columnCount,
        double factor,
        Span<double> panel
    )
    {
        fixed (double* target = panel[..(columnCount * H)])
        {
            if (width == VectorWidth.Bits512)
                FillPanel<Simd512, Vector512<double>>(kernel, rows, firstRow, columns, columnCount, factor, target);
            else if (width == VectorWidth.Bits256)
                FillPanel<Simd256, Vector256<double>>(kernel, rows, firstRow, columns, columnCount, factor, target);
            else
                FillPanel<Simd128, Vector128<double>>(kernel, rows, firstRow, columns, columnCount, factor, target);
        }
    }

    public static void FillLanes(
        TKernel kernel,
        VectorWidth width,
        Sites rows,
        ReadOnlySpan<int> rowIndices,
        Sites columns,
        ReadOnlySpan<int> columnIndices,
        double factor,
        Span<double> block
    )
    {
        int lanes = width.Lanes(),
            size = columnIndices.Length / lanes,
            count = rowIndices.Length / lanes;
        bool lowerOnly = rowIndices == columnIndices;
        double[] scratch = ArrayPool<double>.Shared.Rent((size + count) * lanes * TKernel.Features + 8);
        fixed (
            double* start = scratch,
                target = block[..(count * size * lanes)]
        )
        {
            double* b = start + (-(nint)start & 63) / sizeof(double),
                a = lowerOnly ? b : b + size * lanes * TKernel.Features;
            Gather(kernel, columns, columnIndices, lanes, b);
            if (!lowerOnly)
                Gather(kernel, rows, rowIndices, lanes, a);
            if (width == VectorWidth.Bits512)
                FillLanes<Simd512, Vector512<double>>(kernel, a, count, b, size, factor, target);
            else if (width == VectorWidth.Bits256)
                FillLanes<Simd256, Vector256<double>>(kernel, a, count, b, size, factor, target);
            else
                FillLanes<Simd128, Vector128<double>>(kernel, a, count, b, size, factor, target);
        }
        ArrayPool<double>.Shared.Return(scratch);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Gather(TKernel kernel, Sites sites, ReadOnlySpan<int> indices, int lanes, double* features)
    {
        for (int i = 0; i < indices.Length; i += lanes)
        {
            for (int lane = 0; lane < lanes; lane++)
                kernel.Describe(sites, indices[i + lane], features + i * TKernel.Features + lane, lanes);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void FillLanes<TSimd, TVector>(
        TKernel kernel,
        double* a,
        int count,
        double* b,
        int size,
        double factor,
        double* target
    )
        where TSimd : struct, ISimd<TVector>
        where TVector : struct
    {
        int step = TSimd.Width * TKernel.Features;
        TVector scale = TSimd.All(factor);
        for (int i = 0; i < count; i++)
        {
            double* row = a + i * step,
                cell = target + i * size * TSimd.Width,
                end = b + (a == b ? i + 1 : size) * step;
            for (double* column = b; column < end; column += step, cell += TSimd.Width)
                TSimd.Store(TSimd.Multiply(scale, kernel.Between<TSimd, TVector>(row, column)), cell);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FillPanel<TSimd, TVector>(
        TKernel kernel,
        Sites rows,
        int firstRow,
        Sites columns,
        int columnCount,
        double factor,
        double* target
    )
        where TSimd : struct, ISimd<TVector>
        where TVector : struct
    {
        int w = TSimd.Width,
            features = TKernel.Features;
        double* own = stackalloc double[features * (H + w + 1)],
            other = own + features * H,
            single = other + features * w;
        for (int i = 0; i < H; i++)
            kernel.Describe(rows, Math.Min(firstRow + i, rows.Count - 1), own + i / w * w * features + i % w, w);
        TVector scale = TSimd.All(factor);
        for (int k = 0; k < columnCount; k++)
        {
            kernel.Describe(columns, k, single, 1);
            for (int f = 0; f < features; f++)
                TSimd.Store(TSimd.All(single[f]), other + f * w);
            for (int i = 0; i < H; i += w)
                TSimd.Store(
                    TSimd.Multiply(scale, kernel.Between<TSimd, TVector>(own + i * features, other)),
                    target + k * H + i
                );
        }
    }
}
