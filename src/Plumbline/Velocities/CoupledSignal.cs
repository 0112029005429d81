using System.Runtime.CompilerServices;
using Plumbline.Collocation;
using Plumbline.Geodesy;
using Plumbline.Numerics;
using static Plumbline.Velocities.VelocityRows;

namespace Plumbline.Velocities;

/// <summary>
/// The gradient of one Matérn 5/2 potential plus the rotated gradient of another. With d the chord in lengths and r = |d|,
/// tangents a and b covary by G(a, b) = e⁻ʳ [(1 + r) a·b − (a·d)(b·d)]. It is positive definite on the whole ellipsoid.
/// </summary>
/// <param name="length">The correlation length, in metres.</param>
/// <param name="curlFree">The share of the first potential.</param>
internal sealed class CoupledSignal(double length, double curlFree)
    : VelocitySignal<CoupledSignal.Kernel<ObservedRow>, CoupledSignal.Kernel<TargetRow>>(
        new(1 / length, curlFree),
        new(1 / length, curlFree),
        length
    )
{
    public double Length { get; } = length;

    public double CurlFree { get; } = curlFree;

    public override double AtOnePlace(Sites sites, int row, int other)
    {
        (Vector3D e, Vector3D f) = (Vector(sites, Along, row), Vector(sites, Along, other));
        double Of(int plain, int derived) =>
            (Vector(sites, derived, row), Vector(sites, derived, other)) is var (a, b)
                ? Vector(sites, plain, row).Dot(Vector(sites, plain, other))
                    + (e.Dot(f) * a.Dot(b) + a.Dot(e) * b.Dot(f) + a.Dot(f) * b.Dot(e)) / (Length * Length)
                : 0;
        return CurlFree * Of(First, FirstDerived) + (1 - CurlFree) * Of(Second, SecondDerived);
    }

    internal readonly unsafe struct Kernel<TRow>(double inverseLength, double share) : IKernel
        where TRow : struct, IRowKind
    {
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
            var d = new Offsets<TSimd, TVector>(row, column, inverseLength);
            TVector r = TSimd.Sqrt(d.Squared),
                sum = default;
            for (int f = First; f <= Second; f += Second - First)
            {
                TVector bd = d.Dot(column, f),
                    g = TSimd.Subtract(
                        TSimd.Multiply(TSimd.Add(TSimd.All(1), r), Offsets<TSimd, TVector>.Dot(row, f, column, f)),
                        TSimd.Multiply(d.Dot(row, f), bd)
                    );
                if (TRow.Width == TargetWidth)
                {
                    // The derivative of G along e is e⁻ʳ [(a·d)(b·d)(e·d)/r − (e·d) a·b − (a·e)(b·d) − (a·d)(b·e)] / length.
                    int a = f + FirstDerived - First;
                    TVector ad = d.Dot(row, a),
                        ed = d.Dot(row, Along),
                        cubic = TSimd.Divide(
                            TSimd.Multiply(TSimd.Multiply(ad, bd), ed),
                            TSimd.Max(r, TSimd.All(1e-100))
                        );
                    TVector linear = TSimd.MultiplyAdd(
                        ed,
                        Offsets<TSimd, TVector>.Dot(row, a, column, f),
                        TSimd.MultiplyAdd(
                            bd,
                            Offsets<TSimd, TVector>.Dot(row, a, row, Along),
                            TSimd.Multiply(ad, Offsets<TSimd, TVector>.Dot(column, f, row, Along))
                        )
                    );
                    g = TSimd.MultiplyAdd(TSimd.Subtract(cubic, linear), TSimd.All(inverseLength), g);
                }
                sum = TSimd.MultiplyAdd(g, TSimd.All(f == First ? share : 1 - share), sum);
            }
            return Offsets<TSimd, TVector>.WithinBlock(
                TSimd.Multiply(sum, FastExp.OfMinus<TSimd, TVector>(TSimd.Min(r, TSimd.All(80)))),
                row,
                column
            );
        }
    }
}
