using System.Runtime.CompilerServices;
using Plumbline.Collocation;
using Plumbline.Numerics.Kernels;
using static Plumbline.Velocities.Signals.VelocityColumns;

namespace Plumbline.Velocities.Signals;

/// <summary>East and north as two independent scalar fields, as in Qu et al. (2019).</summary>
/// <remarks>
/// The paper has the Gaussian family (its equation 6); here each component may have any. With r the chord in
/// correlation lengths, every family is ρ = p(t) e⁻ᵗ for a polynomial p, with t = r, or r² for the Gaussian. The signal
/// has no meaning at a pole, where east and north have none.
/// </remarks>
internal sealed class SeparateSignal(ComponentCovariance east, ComponentCovariance north)
    : VelocitySignal<SeparateSignal.Kernel<ObservedRow>, SeparateSignal.Kernel<TargetRow>>(
        new(east, north),
        new(east, north),
        Math.Max(east.LengthOrOne, north.LengthOrOne)
    )
{
    private readonly Component eastward = Component.Of(east, ShareOf(east, north));
    private readonly Component northward = Component.Of(north, ShareOf(north, east));

    public override double AtOnePlace(Sites sites, int row, int other) =>
        AtOnePlace(sites, row, other, eastward, First) + AtOnePlace(sites, row, other, northward, Second);

    /// <summary>A component's variance over the model's signal variance, which is the mean of the two.</summary>
    private static double ShareOf(ComponentCovariance own, ComponentCovariance other) =>
        2 * own.SignalVariance / (own.SignalVariance + other.SignalVariance);

    /// <summary>At one place, a field's derivatives along e and f have the correlation −ρ″(0) e·f / length².</summary>
    private static double AtOnePlace(Sites sites, int row, int other, Component component, int field)
    {
        double correlation = ColumnOf(sites, field)[row] * ColumnOf(sites, field)[other];
        double ef = VectorAt(sites, Along, row).Dot(VectorAt(sites, Along, other));
        if (ef != 0 && component.Family != CovarianceFamily.Exponential)
        {
            double[] weights = ColumnOf(sites, field + ToDerivative);
            correlation += ef * weights[row] * weights[other] * component.Bend / (component.Length * component.Length);
        }
        return component.Share * correlation;
    }

    /// <summary>What the kernel needs of one component.</summary>
    /// <param name="Family">The family of ρ.</param>
    /// <param name="Length">The correlation length, in metres.</param>
    /// <param name="Share">The factor on its correlation.</param>
    /// <param name="Bend">−ρ″(0); NaN where the field has no derivative.</param>
    private sealed record Component(CovarianceFamily Family, double Length, double Share, double Bend)
    {
        public static Component Of(ComponentCovariance covariance, double share)
        {
            double bend = covariance.Family switch
            {
                CovarianceFamily.Exponential => double.NaN,
                CovarianceFamily.Matern52 => 1.0 / 3,
                CovarianceFamily.Gaussian => 2,
                _ => 1,
            };
            return new(covariance.Family, covariance.LengthOrOne, share, bend);
        }
    }

    internal readonly unsafe struct Kernel<TRow>(ComponentCovariance east, ComponentCovariance north) : IKernel
        where TRow : struct, IRowKind
    {
        private readonly Component eastward = Component.Of(east, ShareOf(east, north));
        private readonly Component northward = Component.Of(north, 2 - ShareOf(east, north));

        public static int Features => TRow.Width;

        public void Describe(Sites sites, int row, double* features, int stride) =>
            WriteFeatures(sites, row, features, stride);

        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        public TVector Between<TSimd, TVector>(double* row, double* column)
            where TSimd : struct, ISimd<TVector>
            where TVector : struct
        {
            TVector sum = default;
            for (int field = First; field <= Second; field += FieldStride)
            {
                Component component = field == First ? eastward : northward;
                var d = new RowPairs<TSimd, TVector>(row, column, 1 / component.Length);
                TVector t = component.Family == CovarianceFamily.Gaussian ? d.SquaredChord : TSimd.Sqrt(d.SquaredChord);
                t = RowPairs<TSimd, TVector>.CapExponent(t);

                // g is the correlation without its factor e⁻ᵗ.
                TVector weight = RowPairs<TSimd, TVector>.At(row, field);
                TVector g = TSimd.Multiply(Polynomial<TSimd, TVector>(component.Family, t), weight);
                if (TRow.Width == TargetWidth && component.Family != CovarianceFamily.Exponential)
                {
                    TVector derivative = TSimd.Multiply(Slope<TSimd, TVector>(component, t), d.ChordDot(row, Along));
                    g = TSimd.MultiplyAdd(derivative, RowPairs<TSimd, TVector>.At(row, field + ToDerivative), g);
                }

                g = TSimd.Multiply(g, RowPairs<TSimd, TVector>.At(column, field));
                TVector decay = TSimd.Multiply(TSimd.All(component.Share), FastExp.OfMinus<TSimd, TVector>(t));
                sum = TSimd.MultiplyAdd(g, decay, sum);
            }
            return RowPairs<TSimd, TVector>.WithinBlock(sum, row, column);
        }

        /// <summary>p(t): 1 + t for Matérn 3/2, 1 + t + t²/3 for Matérn 5/2, and else 1.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static TVector Polynomial<TSimd, TVector>(CovarianceFamily family, TVector t)
            where TSimd : struct, ISimd<TVector>
            where TVector : struct
        {
            TVector one = TSimd.All(1);
            return family switch
            {
                CovarianceFamily.Matern32 => TSimd.Add(one, t),
                CovarianceFamily.Matern52 => TSimd.MultiplyAdd(TSimd.MultiplyAdd(t, TSimd.All(1.0 / 3), one), t, one),
                _ => one,
            };
        }

        /// <summary>ρ′(r) / (r length) without its factor e⁻ᵗ: ρ″(0) / length, for Matérn 5/2 times 1 + r.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static TVector Slope<TSimd, TVector>(Component component, TVector t)
            where TSimd : struct, ISimd<TVector>
            where TVector : struct
        {
            TVector slope = TSimd.All(-component.Bend / component.Length);
            if (component.Family != CovarianceFamily.Matern52)
                return slope;
            return TSimd.Multiply(slope, TSimd.Add(TSimd.All(1), t));
        }
    }
}
