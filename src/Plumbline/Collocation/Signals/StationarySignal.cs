using Plumbline.Geodesy;
using Plumbline.Numerics.Kernels;

namespace Plumbline.Collocation.Signals;

/// <summary>
/// A scalar signal whose correlation depends only on the offset between sites: one family, and perhaps a regional
/// Matérn 3/2 with the same anisotropy. <see cref="StationaryKernel"/> has the formula.
/// </summary>
/// <param name="family">Any but <see cref="CovarianceFamily.None"/>.</param>
/// <param name="length">The correlation length along the anisotropy's azimuth.</param>
/// <param name="anisotropy">Its ratio and azimuth.</param>
/// <param name="regional">The regional part, if there is one.</param>
internal sealed class StationarySignal(
    CovarianceFamily family,
    double length,
    Anisotropy anisotropy,
    RegionalPart regional = default
) : IDescribedSignal
{
    private readonly StationaryKernel kernel = new(family, length, anisotropy, regional);

    public CovarianceFamily Family { get; } = family;

    public double Length { get; } = length;

    public Anisotropy Anisotropy { get; } = anisotropy;

    public RegionalPart Regional { get; } = regional;

    /// <summary>
    /// The vectors that panels are filled with. Tests set it, to reach the code for other processors.
    /// </summary>
    public VectorWidth Width { get; init; } = Processor.Width;

    public SignalCovariance Describe(double variance)
    {
        double localSigma = Math.Sqrt(variance * (1 - Regional.Share));
        var local = new StationaryCovariance(Family, localSigma, Length, Anisotropy);
        if (Regional.Share == 0)
            return local;

        double regionalSigma = Math.Sqrt(variance * Regional.Share);
        var wide = new StationaryCovariance(CovarianceFamily.Matern32, regionalSigma, Regional.Length, Anisotropy);
        return SignalCovariance.Sum(local, wide);
    }

    public ISignalCorrelation Stretched(Anisotropy further)
    {
        Anisotropy both = Anisotropy.Then(further);
        double factor = Math.Sqrt(both.Ratio / Anisotropy.Ratio);
        return new StationarySignal(Family, factor * Length, both, Regional with { Length = factor * Regional.Length });
    }

    public double AtOnePlace(Sites sites, int row, int other) => 1;

    public Vector3D InLengths(double x, double y, double z) => kernel.InLengths(x, y, z);

    public void FillPanel(Sites rows, int firstRow, Sites columns, int columnCount, double factor, Span<double> panel)
    {
        KernelFill<StationaryKernel>.FillPanel(kernel, Width, rows, firstRow, columns, columnCount, factor, panel);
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
        KernelFill<StationaryKernel>.FillLanes(kernel, width, rows, rowIndices, columns, columnIndices, factor, block);
    }
}
