using System.Runtime.CompilerServices;
using Plumbline.Collocation;
using Plumbline.Numerics;
using static Plumbline.Velocities.VelocityRows;

namespace Plumbline.Velocities;

/// <summary>The covariance of one component of the velocities. The length is in metres; the noise factor scales the stated sigmas.</summary>
internal sealed record ComponentCovariance(
    CovarianceFamily Family,
    double SignalSigma,
    double Length,
    double NoiseScale
)
{
    /// <summary>−ρ″(0), or NaN where the field has no derivative.</summary>
    public double Bend =>
        Family switch
        {
            CovarianceFamily.Exponential => double.NaN,
            CovarianceFamily.Matern52 => 1.0 / 3,
            CovarianceFamily.Gaussian => 2,
            _ => 1,
        };
}

/// <summary>East and north as two independent scalar fields, as in Qu et al. (2019). It has no meaning at a pole.</summary>
internal sealed class SeparateSignal(ComponentCovariance east, ComponentCovariance north)
    : VelocitySignal<SeparateSignal.Kernel<ObservedRow>, SeparateSignal.Kernel<TargetRow>>(
        new(east, north),
        new(east, north),
        Math.Max(east.Length, north.Length)
    )
{
    private readonly ComponentCovariance first = east,
        second = north;

    public override double AtOnePlace(Sites sites, int row, int other)
    {
        double along = Vector(sites, Along, row).Dot(Vector(sites, Along, other));
        double Of(ComponentCovariance c, int plain, int derived) =>
            Share(c, first, second)
            * (
                sites[plain][row] * sites[plain][other]
                + (
                    along == 0 || double.IsNaN(c.Bend)
                        ? 0
                        : along * sites[derived][row] * sites[derived][other] * c.Bend / (c.Length * c.Length)
                )
            );
        return Of(first, First, FirstDerived) + Of(second, Second, SecondDerived);
    }

    // The model's signal variance is the mean of the two.
    private static double Share(ComponentCovariance c, ComponentCovariance a, ComponentCovariance b) =>
        2 * c.SignalSigma * c.SignalSigma / (a.SignalSigma * a.SignalSigma + b.SignalSigma * b.SignalSigma);

    internal readonly unsafe struct Kernel<TRow>(ComponentCovariance east, ComponentCovariance north) : IKernel
        where TRow : struct, IRowKind
    {
        private readonly double eastShare = Share(east, east, north);

        public static int Features => TRow.Width;

        public void Describe(Sites sites, int row, double* features, int stride)
        {
            for (int f = 0; f < sites.Width; f++)
                features[f * stride] = sites[f][row];
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        public TVector Between<TSimd, TVector>(double* row, double* column)
            where TSimd : struct, ISimd<TVector>
            where TVector : struct
        {
            TVector sum = default,
                one = TSimd.All(1);
            for (int f = First; f <= Second; f += Second - First)
            {
                ComponentCovariance c = f == First ? east : north;
                var d = new Offsets<TSimd, TVector>(row, column, 1 / c.Length);
                TVector t = TSimd.Min(
                    c.Family == CovarianceFamily.Gaussian ? d.Squared : TSimd.Sqrt(d.Squared),
                    TSimd.All(80)
                );
                TVector polynomial =
                    c.Family == CovarianceFamily.Matern32 ? TSimd.Add(one, t)
                    : c.Family == CovarianceFamily.Matern52
                        ? TSimd.MultiplyAdd(TSimd.MultiplyAdd(t, TSimd.All(1.0 / 3), one), t, one)
                    : one;
                TVector g = TSimd.Multiply(polynomial, Offsets<TSimd, TVector>.At(row, f));
                if (TRow.Width == TargetWidth && c.Family != CovarianceFamily.Exponential)
                {
                    // ρ′(r)/r is −Bend e⁻ᵗ, and for Matérn 5/2 that times 1 + r.
                    TVector slope = TSimd.Multiply(
                        TSimd.All(-c.Bend / c.Length),
                        c.Family == CovarianceFamily.Matern52 ? TSimd.Add(one, t) : one
                    );
                    g = TSimd.MultiplyAdd(
                        TSimd.Multiply(slope, d.Dot(row, Along)),
                        Offsets<TSimd, TVector>.At(row, f + FirstDerived - First),
                        g
                    );
                }
                sum = TSimd.MultiplyAdd(
                    TSimd.Multiply(g, Offsets<TSimd, TVector>.At(column, f)),
                    TSimd.Multiply(
                        TSimd.All(f == First ? eastShare : 2 - eastShare),
                        FastExp.OfMinus<TSimd, TVector>(t)
                    ),
                    sum
                );
            }
            return Offsets<TSimd, TVector>.WithinBlock(sum, row, column);
        }
    }
}
