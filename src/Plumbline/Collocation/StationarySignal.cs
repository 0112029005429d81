using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Collocation;

/// <summary>
/// A scalar signal whose correlation depends only on the offset between sites. Anisotropy is a linear map of the
/// three-dimensional local frame, so every family stays positive definite on the ellipsoid too.
/// </summary>
internal sealed class StationarySignal : ISignalCorrelation
{
    private const int H = Panel.Height;

    private readonly double alongX, alongY, acrossX, acrossY, upward;

    /// <param name="family">Any but <see cref="CovarianceFamily.None"/>.</param>
    /// <param name="length">The correlation length along the anisotropy's azimuth.</param>
    /// <param name="anisotropy">Its ratio and azimuth.</param>
    public StationarySignal(CovarianceFamily family, double length, Anisotropy anisotropy)
    {
        (Family, Length, Anisotropy) = (family, length, anisotropy);
        (double sin, double cos) = double.SinCosPi(anisotropy.Azimuth / 180);
        (alongX, alongY) = (sin / length, cos / length);
        (acrossX, acrossY) = (cos * anisotropy.Ratio / length, -sin * anisotropy.Ratio / length);
        upward = Math.Sqrt(anisotropy.Ratio) / length;
    }

    public CovarianceFamily Family { get; }

    public double Length { get; }

    public Anisotropy Anisotropy { get; }

    public VectorWidth Width { get; init; } = Processor.Width;

    public double AtZeroDistance(Sites sites, int row) => 1;

    public void FillPanel(Sites rows, int firstRow, Sites columns, int columnCount, double factor, Span<double> panel)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(panel.Length, columnCount * H);
        if (Width == VectorWidth.Bits512) Fill<Simd512, Vector512<double>>(rows, firstRow, columns, columnCount, factor, panel);
        else if (Width == VectorWidth.Bits256) Fill<Simd256, Vector256<double>>(rows, firstRow, columns, columnCount, factor, panel);
        else Fill<Simd128, Vector128<double>>(rows, firstRow, columns, columnCount, factor, panel);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector3D InLengths(double x, double y, double z) => new(alongX * x + alongY * y, acrossX * x + acrossY * y, upward * z);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe void Fill<TSimd, TVector>(Sites rows, int firstRow, Sites columns, int columnCount, double factor, Span<double> panel)
        where TSimd : struct, ISimd<TVector>
        where TVector : struct
    {
        double* own = stackalloc double[3 * H];
        for (int i = 0; i < H; i++)
        {
            int row = Math.Min(firstRow + i, rows.Count - 1);
            (own[i], own[H + i], own[2 * H + i]) = InLengths(rows.X[row], rows.Y[row], rows.Z[row]);
        }

        // Every family is (c0 + c1 t + c2 t²) exp(−t), with t = r² for the Gaussian and t = r for the rest.
        // t is capped where ρ is below 1e-30, to keep subnormal numbers out of the factorisation.
        bool root = Family != CovarianceFamily.Gaussian;
        TVector c0 = TSimd.All(factor), cap = TSimd.All(80);
        TVector c1 = TSimd.All(Family is CovarianceFamily.Matern32 or CovarianceFamily.Matern52 ? factor : 0);
        TVector c2 = TSimd.All(Family is CovarianceFamily.Matern52 ? factor / 3 : 0);
        double[] xs = columns.X, ys = columns.Y, zs = columns.Z;
        fixed (double* target = panel)
        {
            for (int k = 0; k < columnCount; k++)
            {
                Vector3D other = InLengths(xs[k], ys[k], zs[k]);
                TVector x = TSimd.All(other.X), y = TSimd.All(other.Y), z = TSimd.All(other.Z);
                for (int i = 0; i < H; i += TSimd.Width)
                {
                    TVector dx = TSimd.Subtract(TSimd.Load(own + i), x);
                    TVector dy = TSimd.Subtract(TSimd.Load(own + H + i), y);
                    TVector dz = TSimd.Subtract(TSimd.Load(own + 2 * H + i), z);
                    TVector t = TSimd.MultiplyAdd(dx, dx, TSimd.MultiplyAdd(dy, dy, TSimd.Multiply(dz, dz)));
                    t = TSimd.Min(root ? TSimd.Sqrt(t) : t, cap);
                    TVector polynomial = TSimd.MultiplyAdd(TSimd.MultiplyAdd(c2, t, c1), t, c0);
                    TSimd.Store(TSimd.Multiply(polynomial, TSimd.Exp(TSimd.Subtract(default, t))), target + k * H + i);
                }
            }
        }
    }
}
