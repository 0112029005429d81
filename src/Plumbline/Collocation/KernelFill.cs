using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Plumbline.Collocation.Signals;
using Plumbline.Numerics;
using Plumbline.Numerics.Kernels;

namespace Plumbline.Collocation;

/// <summary>
/// Runs a kernel over the layouts of the exact and the neighbours solver, at any vector width. A signal implements the
/// two fills of <see cref="ISignalCorrelation"/> by calling these.
/// </summary>
internal static unsafe class KernelFill<TKernel>
    where TKernel : struct, IKernel
{
    private const int H = Panel.Height;

    /// <summary>See <see cref="ISignalCorrelation.FillPanel"/>.</summary>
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

    /// <summary>See <see cref="ISignalCorrelation.FillLanes"/>.</summary>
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
        int lanes = width.Lanes();
        int rowCount = rowIndices.Length / lanes;
        int columnCount = columnIndices.Length / lanes;
        int featureCount = (rowIndices.Length + columnIndices.Length) * TKernel.Features;
        double[] scratch = ArrayPool<double>.Shared.Rent(featureCount + AlignedBuffer.LineLength);
        fixed (double* start = scratch)
        fixed (double* target = block[..(rowCount * columnCount * lanes)])
        {
            var ofColumns = new Described(AlignedBuffer.Align(start), columnCount);
            Describe(kernel, columns, columnIndices, lanes, ofColumns.Features);
            Described ofRows = ofColumns;
            if (rowIndices != columnIndices)
            {
                ofRows = new(ofColumns.Features + columnIndices.Length * TKernel.Features, rowCount);
                Describe(kernel, rows, rowIndices, lanes, ofRows.Features);
            }

            if (width == VectorWidth.Bits512)
                FillLanes<Simd512, Vector512<double>>(kernel, ofRows, ofColumns, factor, target);
            else if (width == VectorWidth.Bits256)
                FillLanes<Simd256, Vector256<double>>(kernel, ofRows, ofColumns, factor, target);
            else
                FillLanes<Simd128, Vector128<double>>(kernel, ofRows, ofColumns, factor, target);
        }
        ArrayPool<double>.Shared.Return(scratch);
    }

    /// <summary>Here the lanes are rows of the panel, and all of them are paired with one column at a time.</summary>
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
        int w = TSimd.Width;
        int features = TKernel.Features;
        double* ofRows = stackalloc double[features * (H + w + 1)];
        double* ofColumnInLanes = ofRows + features * H;
        double* ofColumn = ofColumnInLanes + features * w;
        for (int i = 0; i < H; i++)
        {
            int row = Math.Min(firstRow + i, rows.Count - 1);
            int lane = i % w;
            kernel.Describe(rows, row, ofRows + (i - lane) * features + lane, w);
        }

        TVector scale = TSimd.All(factor);
        for (int k = 0; k < columnCount; k++)
        {
            kernel.Describe(columns, k, ofColumn, stride: 1);
            for (int f = 0; f < features; f++)
                TSimd.Store(TSimd.All(ofColumn[f]), ofColumnInLanes + f * w);
            for (int i = 0; i < H; i += w)
            {
                TVector correlation = kernel.Between<TSimd, TVector>(ofRows + i * features, ofColumnInLanes);
                TSimd.Store(TSimd.Multiply(scale, correlation), target + k * H + i);
            }
        }
    }

    // The last two methods are never inlined, so that the compiler spends its budget for inlining on the kernel.

    /// <summary>
    /// Writes the features of the sites in each slot in turn, each feature as a vector over the lanes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Describe(TKernel kernel, Sites sites, ReadOnlySpan<int> indices, int lanes, double* features)
    {
        for (int i = 0; i < indices.Length; i += lanes)
        {
            for (int lane = 0; lane < lanes; lane++)
                kernel.Describe(sites, indices[i + lane], features + i * TKernel.Features + lane, lanes);
        }
    }

    /// <summary>
    /// Here the lanes are separate systems. Where the rows are the columns, it stops at the diagonal.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void FillLanes<TSimd, TVector>(
        TKernel kernel,
        Described rows,
        Described columns,
        double factor,
        double* target
    )
        where TSimd : struct, ISimd<TVector>
        where TVector : struct
    {
        int step = TSimd.Width * TKernel.Features;
        bool lowerOnly = rows.Features == columns.Features;
        TVector scale = TSimd.All(factor);
        for (int i = 0; i < rows.Count; i++)
        {
            double* row = rows.Features + i * step;
            double* cell = target + i * columns.Count * TSimd.Width;
            double* end = columns.Features + (lowerOnly ? i + 1 : columns.Count) * step;
            for (double* column = columns.Features; column < end; column += step, cell += TSimd.Width)
                TSimd.Store(TSimd.Multiply(scale, kernel.Between<TSimd, TVector>(row, column)), cell);
        }
    }

    /// <summary>The features of the sites in so many slots of all the lanes.</summary>
    private readonly struct Described(double* features, int count)
    {
        public readonly double* Features = features;
        public readonly int Count = count;
    }
}
