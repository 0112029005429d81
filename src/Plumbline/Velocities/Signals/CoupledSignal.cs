using System.Runtime.CompilerServices;
using Plumbline.Collocation;
using Plumbline.Geodesy;
using Plumbline.Numerics.Kernels;
using static Plumbline.Velocities.Signals.VelocityColumns;

namespace Plumbline.Velocities.Signals;

/// <summary>The gradient of one Matérn 5/2 potential plus the rotated gradient of another.</summary>
/// <remarks>
/// With d the chord in correlation lengths and r = |d|, the gradient's components along unit tangents a and b have the
/// correlation G(a, b) = e⁻ʳ [(1 + r) a·b − (a·d)(b·d)]. With the curl-free share f, the signal's is
/// f G(a, b) + (1 − f) G(up × a, up × b). The potentials are fields in space, so this is positive definite on the whole
/// ellipsoid. It departs from Qu et al. (2019), whose model is the <see cref="SeparateSignal"/>.
/// </remarks>
/// <param name="length">The correlation length, in metres.</param>
/// <param name="curlFreeShare">The share f of the first potential.</param>
internal sealed class CoupledSignal(double length, double curlFreeShare)
    : VelocitySignal<CoupledSignal.Kernel<ObservedRow>, CoupledSignal.Kernel<TargetRow>>(
        new(1 / length, curlFreeShare),
        new(1 / length, curlFreeShare),
        length
    )
{
    public double Length { get; } = length;

    public double CurlFreeShare { get; } = curlFreeShare;

    public override double AtOnePlace(Sites sites, int row, int other) =>
        CurlFreeShare * AtOnePlace(sites, row, other, First)
        + (1 - CurlFreeShare) * AtOnePlace(sites, row, other, Second);

    /// <summary>
    /// At d = 0, values along u and v have the correlation u·v, and none with any derivative. The derivatives of
    /// components a and b along e and f have [(e·f)(a·b) + (a·e)(b·f) + (a·f)(b·e)] / length².
    /// </summary>
    private double AtOnePlace(Sites sites, int row, int other, int field)
    {
        Vector3D u = VectorAt(sites, field, row);
        Vector3D v = VectorAt(sites, field, other);
        Vector3D a = VectorAt(sites, field + ToDerivative, row);
        Vector3D b = VectorAt(sites, field + ToDerivative, other);
        Vector3D e = VectorAt(sites, Along, row);
        Vector3D f = VectorAt(sites, Along, other);
        return u.Dot(v) + (e.Dot(f) * a.Dot(b) + a.Dot(e) * b.Dot(f) + a.Dot(f) * b.Dot(e)) / (Length * Length);
    }

    internal readonly unsafe struct Kernel<TRow>(double inverseLength, double curlFreeShare) : IKernel
        where TRow : struct, IRowKind
    {
        /// <summary>Stands in for r = 0 as a divisor, where the numerator is zero too.</summary>
        private const double SmallestDistance = 1e-100;

        public static int Features => TRow.Width;

        public void Describe(Sites sites, int row, double* features, int stride) =>
            WriteFeatures(sites, row, features, stride);

        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        public TVector Between<TSimd, TVector>(double* row, double* column)
            where TSimd : struct, ISimd<TVector>
            where TVector : struct
        {
            var d = new RowPairs<TSimd, TVector>(row, column, inverseLength);
            TVector r = TSimd.Sqrt(d.SquaredChord);
            TVector sum = default;
            for (int field = First; field <= Second; field += FieldStride)
            {
                // g is G without its factor e⁻ʳ.
                TVector ab = RowPairs<TSimd, TVector>.Dot(row, field, column, field);
                TVector ad = d.ChordDot(row, field);
                TVector bd = d.ChordDot(column, field);
                TVector g = TSimd.Subtract(TSimd.Multiply(TSimd.Add(TSimd.All(1), r), ab), TSimd.Multiply(ad, bd));
                if (TRow.Width == TargetWidth)
                    g = TSimd.MultiplyAdd(Derivative(d, r, bd, row, column, field), TSimd.All(inverseLength), g);

                double share = field == First ? curlFreeShare : 1 - curlFreeShare;
                sum = TSimd.MultiplyAdd(g, TSimd.All(share), sum);
            }

            TVector decay = FastExp.OfMinus<TSimd, TVector>(RowPairs<TSimd, TVector>.CapExponent(r));
            return RowPairs<TSimd, TVector>.WithinBlock(TSimd.Multiply(sum, decay), row, column);
        }

        /// <summary>
        /// The derivative of G along e, without its factor e⁻ʳ / length:
        /// (a·d)(b·d)(e·d) / r − (e·d)(a·b) − (b·d)(a·e) − (a·d)(b·e).
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static TVector Derivative<TSimd, TVector>(
            RowPairs<TSimd, TVector> d,
            TVector r,
            TVector bd,
            double* row,
            double* column,
            int field
        )
            where TSimd : struct, ISimd<TVector>
            where TVector : struct
        {
            TVector ad = d.ChordDot(row, field + ToDerivative);
            TVector ed = d.ChordDot(row, Along);
            TVector ab = RowPairs<TSimd, TVector>.Dot(row, field + ToDerivative, column, field);
            TVector ae = RowPairs<TSimd, TVector>.Dot(row, field + ToDerivative, row, Along);
            TVector be = RowPairs<TSimd, TVector>.Dot(column, field, row, Along);

            TVector divisor = TSimd.Max(r, TSimd.All(SmallestDistance));
            TVector cubic = TSimd.Divide(TSimd.Multiply(TSimd.Multiply(ad, bd), ed), divisor);
            TVector linear = TSimd.MultiplyAdd(ed, ab, TSimd.MultiplyAdd(bd, ae, TSimd.Multiply(ad, be)));
            return TSimd.Subtract(cubic, linear);
        }
    }
}
