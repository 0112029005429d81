using System.Runtime.CompilerServices;
using Plumbline.Collocation;
using Plumbline.Collocation.Signals;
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
/// <param name="length">The correlation length along the anisotropy's azimuth, in metres.</param>
/// <param name="curlFreeShare">The share f of the first potential.</param>
/// <param name="anisotropy">That of both potentials: see <see cref="PlaneStretch"/>.</param>
internal sealed class CoupledSignal(double length, double curlFreeShare, Anisotropy anisotropy)
    : VelocitySignal<CoupledSignal.Kernel<ObservedRow>, CoupledSignal.Kernel<TargetRow>>(
        new(Math.Sqrt(anisotropy.Ratio) / length, curlFreeShare, new(anisotropy)),
        new(Math.Sqrt(anisotropy.Ratio) / length, curlFreeShare, new(anisotropy)),
        length
    )
{
    private readonly PlaneStretch stretch = new(anisotropy);

    public Anisotropy Anisotropy { get; } = anisotropy;

    public double Length { get; } = length;

    public double CurlFreeShare { get; } = curlFreeShare;

    /// <summary>The geometric mean of the lengths along and across.</summary>
    private double MeanLength => Length / Math.Sqrt(Anisotropy.Ratio);

    public override ISignalCorrelation Stretched(Anisotropy further)
    {
        Anisotropy both = Anisotropy.Then(further);
        return new CoupledSignal(MeanLength * Math.Sqrt(both.Ratio), CurlFreeShare, both);
    }

    public override Vector3D InLengths(double x, double y, double z) => 1 / MeanLength * stretch.Of(new(x, y, z));

    public override double AtOnePlace(Sites sites, int row, int other) =>
        CurlFreeShare * AtOnePlace(sites, row, other, First)
        + (1 - CurlFreeShare) * AtOnePlace(sites, row, other, Second);

    /// <summary>
    /// At d = 0, values along u and v have the correlation u·v, and none with any derivative. The derivatives of
    /// components a and b along e and f have [(e·f)(a·b) + (a·e)(b·f) + (a·f)(b·e)] / length².
    /// </summary>
    private double AtOnePlace(Sites sites, int row, int other, int field)
    {
        Vector3D u = stretch.Of(VectorAt(sites, field, row));
        Vector3D v = stretch.Of(VectorAt(sites, field, other));
        Vector3D a = stretch.Of(VectorAt(sites, field + ToDerivative, row));
        Vector3D b = stretch.Of(VectorAt(sites, field + ToDerivative, other));
        Vector3D e = stretch.Of(VectorAt(sites, Along, row));
        Vector3D f = stretch.Of(VectorAt(sites, Along, other));
        return u.Dot(v) + (e.Dot(f) * a.Dot(b) + a.Dot(e) * b.Dot(f) + a.Dot(f) * b.Dot(e)) / (MeanLength * MeanLength);
    }

    internal readonly unsafe struct Kernel<TRow>(double inverseLength, double curlFreeShare, PlaneStretch stretch)
        : IKernel
        where TRow : struct, IRowKind
    {
        /// <summary>Stands in for r = 0 as a divisor, where the numerator is zero too.</summary>
        private const double SmallestDistance = 1e-100;

        public static int Features => TRow.Width;

        public void Describe(Sites sites, int row, double* features, int stride)
        {
            WriteFeatures(sites, row, features, stride);
            stretch.Apply(features, stride, WidthOf(sites));
        }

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
