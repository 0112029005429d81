using System.Runtime.CompilerServices;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Collocation;

/// <summary>
/// A scalar signal whose correlation depends only on the offset between sites. Anisotropy is a linear map of the
/// three-dimensional local frame, so every family stays positive definite on the ellipsoid too.
/// </summary>
/// <param name="family">Any but <see cref="CovarianceFamily.None"/>.</param>
/// <param name="length">The correlation length along the anisotropy's azimuth.</param>
/// <param name="anisotropy">Its ratio and azimuth.</param>
/// <param name="regional">The share of the variance, if any, that is a Matérn 3/2 of another length.</param>
internal sealed class StationarySignal(
    CovarianceFamily family,
    double length,
    Anisotropy anisotropy,
    (double Share, double Length) regional = default
) : ISignalCorrelation
{
    private readonly Kernel kernel = new(family, length, anisotropy, regional);

    public (double Share, double Length) Regional => regional;

    public CovarianceFamily Family => family;

    public double Length => length;

    public Anisotropy Anisotropy => anisotropy;

    public VectorWidth Width { get; init; } = Processor.Width;

    public double AtOnePlace(Sites sites, int row, int other) => 1;

    public Vector3D InLengths(double x, double y, double z) => kernel.InLengths(x, y, z);

    public void FillPanel(
        Sites rows,
        int firstRow,
        Sites columns,
        int columnCount,
        double factor,
        Span<double> panel
    ) => KernelFill<Kernel>.FillPanel(kernel, Width, rows, firstRow, columns, columnCount, factor, panel);

    public void FillLanes(
        VectorWidth width,
        Sites rows,
        ReadOnlySpan<int> rowIndices,
        Sites columns,
        ReadOnlySpan<int> columnIndices,
        double factor,
        Span<double> block
    ) => KernelFill<Kernel>.FillLanes(kernel, width, rows, rowIndices, columns, columnIndices, factor, block);

    private readonly unsafe struct Kernel : IKernel
    {
        private readonly double alongX,
            alongY,
            acrossX,
            acrossY,
            upward,
            linear,
            square,
            share,
            stretch;
        private readonly bool root;

        public Kernel(
            CovarianceFamily family,
            double length,
            Anisotropy anisotropy,
            (double Share, double Length) regional
        )
        {
            (share, stretch) = (regional.Share, length / regional.Length);
            (double sin, double cos) = double.SinCosPi(anisotropy.Azimuth / 180);
            (alongX, alongY) = (sin / length, cos / length);
            (acrossX, acrossY) = (cos * anisotropy.Ratio / length, -sin * anisotropy.Ratio / length);
            upward = Math.Sqrt(anisotropy.Ratio) / length;
            (root, linear, square) = (
                family != CovarianceFamily.Gaussian,
                family is CovarianceFamily.Matern32 or CovarianceFamily.Matern52 ? 1 : 0,
                family is CovarianceFamily.Matern52 ? 1.0 / 3 : 0
            );
        }

        public static int Features => 3;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector3D InLengths(double x, double y, double z) =>
            new(alongX * x + alongY * y, acrossX * x + acrossY * y, upward * z);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Describe(Sites sites, int row, double* features, int stride) =>
            (features[0], features[stride], features[2 * stride]) = InLengths(sites.X[row], sites.Y[row], sites.Z[row]);

        // Every family is (1 + c1 t + c2 t²) exp(−t), with t = r² for the Gaussian and t = r for the rest.
        // t is capped where ρ is below 1e-30, to keep subnormal numbers out of the factorisation.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TVector Between<TSimd, TVector>(double* row, double* column)
            where TSimd : struct, ISimd<TVector>
            where TVector : struct
        {
            TVector dx = TSimd.Subtract(TSimd.Load(row), TSimd.Load(column)),
                dy = TSimd.Subtract(TSimd.Load(row + TSimd.Width), TSimd.Load(column + TSimd.Width));
            TVector dz = TSimd.Subtract(TSimd.Load(row + 2 * TSimd.Width), TSimd.Load(column + 2 * TSimd.Width));
            TVector r2 = TSimd.MultiplyAdd(dx, dx, TSimd.MultiplyAdd(dy, dy, TSimd.Multiply(dz, dz))),
                t = TSimd.Min(root ? TSimd.Sqrt(r2) : r2, TSimd.All(80));
            TVector rho = TSimd.Multiply(
                TSimd.MultiplyAdd(TSimd.MultiplyAdd(TSimd.All(square), t, TSimd.All(linear)), t, TSimd.All(1)),
                FastExp.OfMinus<TSimd, TVector>(t)
            );
            if (share == 0)
                return rho;
            t = TSimd.Min(TSimd.Multiply(TSimd.Sqrt(r2), TSimd.All(stretch)), TSimd.All(80));
            return TSimd.MultiplyAdd(
                TSimd.All(share),
                TSimd.Subtract(TSimd.Multiply(TSimd.Add(t, TSimd.All(1)), FastExp.OfMinus<TSimd, TVector>(t)), rho),
                rho
            );
        }
    }
}
