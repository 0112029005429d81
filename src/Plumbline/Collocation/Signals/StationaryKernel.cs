using System.Runtime.CompilerServices;
using Plumbline.Geodesy;
using Plumbline.Numerics.Kernels;

namespace Plumbline.Collocation.Signals;

/// <summary>
/// The formula of a <see cref="StationarySignal"/>, on vectors of pairs. Every family is (1 + c₁t + c₂t²) exp(−t), with
/// t = r² for the Gaussian and t = r for the rest. A regional share s makes it ρ + s (ρ₃₂ − ρ).
/// </summary>
/// <remarks>
/// A site's features are its coordinates in correlation lengths, so r is their plain distance. That makes anisotropy a
/// linear map of the three-dimensional local frame, and keeps every family positive definite on the ellipsoid too.
/// </remarks>
internal readonly unsafe struct StationaryKernel : IKernel
{
    /// <summary>
    /// Here every family's ρ is below 1e-30. Stopping at it keeps subnormal numbers, which are slow, out of the
    /// factorisation.
    /// </summary>
    private const double LargestExponent = 80;

    private readonly double alongX;
    private readonly double alongY;
    private readonly double acrossX;
    private readonly double acrossY;
    private readonly double upward;

    private readonly bool isGaussian;
    private readonly double c1;
    private readonly double c2;

    private readonly double regionalShare;

    /// <summary>Turns a distance in the family's lengths into one in regional lengths.</summary>
    private readonly double toRegional;

    public StationaryKernel(CovarianceFamily family, double length, Anisotropy anisotropy, RegionalPart regional)
    {
        (double sin, double cos) = double.SinCosPi(anisotropy.Azimuth / 180);
        alongX = sin / length;
        alongY = cos / length;
        acrossX = cos * anisotropy.Ratio / length;
        acrossY = -sin * anisotropy.Ratio / length;

        // The vertical has no azimuth, and takes the geometric mean of the two horizontal scales.
        upward = Math.Sqrt(anisotropy.Ratio) / length;

        isGaussian = family == CovarianceFamily.Gaussian;
        c1 = family is CovarianceFamily.Matern32 or CovarianceFamily.Matern52 ? 1 : 0;
        c2 = family is CovarianceFamily.Matern52 ? 1.0 / 3 : 0;

        regionalShare = regional.Share;
        toRegional = length / regional.Length;
    }

    public static int Features => 3;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3D InLengths(double x, double y, double z) =>
        new(alongX * x + alongY * y, acrossX * x + acrossY * y, upward * z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Describe(Sites sites, int row, double* features, int stride)
    {
        Vector3D scaled = InLengths(sites.X[row], sites.Y[row], sites.Z[row]);
        features[0] = scaled.X;
        features[stride] = scaled.Y;
        features[2 * stride] = scaled.Z;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TVector Between<TSimd, TVector>(double* row, double* column)
        where TSimd : struct, ISimd<TVector>
        where TVector : struct
    {
        TVector dx = TSimd.Subtract(TSimd.Load(row), TSimd.Load(column));
        TVector dy = TSimd.Subtract(TSimd.Load(row + TSimd.Width), TSimd.Load(column + TSimd.Width));
        TVector dz = TSimd.Subtract(TSimd.Load(row + 2 * TSimd.Width), TSimd.Load(column + 2 * TSimd.Width));
        TVector r2 = TSimd.MultiplyAdd(dx, dx, TSimd.MultiplyAdd(dy, dy, TSimd.Multiply(dz, dz)));

        TVector t = TSimd.Min(isGaussian ? r2 : TSimd.Sqrt(r2), TSimd.All(LargestExponent));
        TVector slope = TSimd.MultiplyAdd(TSimd.All(c2), t, TSimd.All(c1));
        TVector polynomial = TSimd.MultiplyAdd(slope, t, TSimd.All(1));
        TVector rho = TSimd.Multiply(polynomial, FastExp.OfMinus<TSimd, TVector>(t));
        if (regionalShare == 0)
            return rho;

        TVector u = TSimd.Min(TSimd.Multiply(TSimd.Sqrt(r2), TSimd.All(toRegional)), TSimd.All(LargestExponent));
        TVector rho32 = TSimd.Multiply(TSimd.Add(u, TSimd.All(1)), FastExp.OfMinus<TSimd, TVector>(u));
        return TSimd.MultiplyAdd(TSimd.All(regionalShare), TSimd.Subtract(rho32, rho), rho);
    }
}
