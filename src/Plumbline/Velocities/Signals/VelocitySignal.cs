using Plumbline.Collocation;
using Plumbline.Collocation.Signals;
using Plumbline.Geodesy;
using Plumbline.Numerics.Kernels;

namespace Plumbline.Velocities.Signals;

/// <summary>What both signals of a velocity field share. Rows in different blocks are uncorrelated.</summary>
/// <typeparam name="TStation">The kernel between two stations' rows.</typeparam>
/// <typeparam name="TTarget">The kernel between a target's row, which may be a derivative, and a station's.</typeparam>
/// <param name="ofStations">The first kernel.</param>
/// <param name="ofTargets">The second kernel.</param>
/// <param name="length">The longest correlation length, in metres.</param>
internal abstract class VelocitySignal<TStation, TTarget>(TStation ofStations, TTarget ofTargets, double length)
    : ISignalCorrelation
    where TStation : struct, IKernel
    where TTarget : struct, IKernel
{
    /// <summary>A rough guide for the solvers: the gradient of a Matérn 5/2 field is as smooth as this.</summary>
    public CovarianceFamily Family => CovarianceFamily.Matern32;

    public virtual Vector3D InLengths(double x, double y, double z) => 1 / length * new Vector3D(x, y, z);

    public virtual ISignalCorrelation? Stretched(Anisotropy further) => null;

    public abstract double AtOnePlace(Sites sites, int row, int other);

    public void FillPanel(Sites rows, int firstRow, Sites columns, int columnCount, double factor, Span<double> panel)
    {
        VectorWidth width = Processor.Width;
        if (AreStations(rows))
            KernelFill<TStation>.FillPanel(ofStations, width, rows, firstRow, columns, columnCount, factor, panel);
        else
            KernelFill<TTarget>.FillPanel(ofTargets, width, rows, firstRow, columns, columnCount, factor, panel);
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
        if (AreStations(rows))
            KernelFill<TStation>.FillLanes(ofStations, width, rows, rowIndices, columns, columnIndices, factor, block);
        else
            KernelFill<TTarget>.FillLanes(ofTargets, width, rows, rowIndices, columns, columnIndices, factor, block);
    }

    private static bool AreStations(Sites sites) => VelocityColumns.WidthOf(sites) == VelocityColumns.StationWidth;
}
