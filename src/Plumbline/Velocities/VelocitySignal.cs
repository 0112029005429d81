using System.Runtime.CompilerServices;
using Plumbline.Collocation;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Velocities;

/// <summary>What both signals of a velocity field share. Rows in different blocks are uncorrelated.</summary>
/// <typeparam name="TData">The kernel between two observed rows.</typeparam>
/// <typeparam name="TTarget">That between a target's row, which may be a derivative, and an observed one.</typeparam>
internal abstract class VelocitySignal<TData, TTarget>(TData ofData, TTarget ofTarget, double length)
    : ISignalCorrelation
    where TData : struct, IKernel
    where TTarget : struct, IKernel
{
    public CovarianceFamily Family => CovarianceFamily.Matern32;

    public Vector3D InLengths(double x, double y, double z) => 1 / length * new Vector3D(x, y, z);

    public abstract double AtOnePlace(Sites sites, int row, int other);

    public void FillPanel(Sites rows, int firstRow, Sites columns, int columnCount, double factor, Span<double> panel)
    {
        if (rows.Width == VelocityRows.DataWidth)
            KernelFill<TData>.FillPanel(ofData, Processor.Width, rows, firstRow, columns, columnCount, factor, panel);
        else
            KernelFill<TTarget>.FillPanel(
                ofTarget,
                Processor.Width,
                rows,
                firstRow,
                columns,
                columnCount,
                factor,
                panel
            );
    }

    public void FillLanes(
        VectorWidth width,
        Sites rows,
        ReadOnlySpan<int> rowIndices,
        Sites columns,
        ReadOnlySpan<int> columnIndices,
        double factor,
        Span<double> block
    )
    {
        if (rows.Width == VelocityRows.DataWidth)
            KernelFill<TData>.FillLanes(ofData, width, rows, rowIndices, columns, columnIndices, factor, block);
        else
            KernelFill<TTarget>.FillLanes(ofTarget, width, rows, rowIndices, columns, columnIndices, factor, block);
    }

    protected static Vector3D Vector(Sites sites, int column, int row) =>
        column < sites.Width ? new(sites[column][row], sites[column + 1][row], sites[column + 2][row]) : default;
}

/// <summary>Three vectors that are the offsets of several pairs, and what the kernels do with them. Features are the sites' own columns.</summary>
internal readonly unsafe struct Offsets<TSimd, TVector>
    where TSimd : struct, ISimd<TVector>
    where TVector : struct
{
    private readonly TVector x,
        y,
        z;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Offsets(double* row, double* column, double scale)
    {
        TVector s = TSimd.All(scale);
        x = TSimd.Multiply(s, TSimd.Subtract(At(row, 0), At(column, 0)));
        y = TSimd.Multiply(s, TSimd.Subtract(At(row, 1), At(column, 1)));
        z = TSimd.Multiply(s, TSimd.Subtract(At(row, 2), At(column, 2)));
    }

    public TVector Squared
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => TSimd.MultiplyAdd(x, x, TSimd.MultiplyAdd(y, y, TSimd.Multiply(z, z)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector At(double* site, int feature) => TSimd.Load(site + feature * TSimd.Width);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector Dot(double* a, int f, double* b, int g) =>
        TSimd.MultiplyAdd(
            At(a, f),
            At(b, g),
            TSimd.MultiplyAdd(At(a, f + 1), At(b, g + 1), TSimd.Multiply(At(a, f + 2), At(b, g + 2)))
        );

    /// <summary>The value, or 0 where the two are in different blocks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector WithinBlock(TVector value, double* row, double* column)
    {
        TVector apart = TSimd.Subtract(At(row, VelocityRows.Block), At(column, VelocityRows.Block));
        return TSimd.Multiply(value, TSimd.Max(default, TSimd.Subtract(TSimd.All(1), TSimd.Multiply(apart, apart))));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TVector Dot(double* site, int f) =>
        TSimd.MultiplyAdd(x, At(site, f), TSimd.MultiplyAdd(y, At(site, f + 1), TSimd.Multiply(z, At(site, f + 2))));
}

/// <summary>Lets one kernel be compiled with and without its derivative.</summary>
internal interface IRowKind
{
    static abstract int Width { get; }
}

internal struct ObservedRow : IRowKind
{
    public static int Width => VelocityRows.DataWidth;
}

internal struct TargetRow : IRowKind
{
    public static int Width => VelocityRows.TargetWidth;
}
