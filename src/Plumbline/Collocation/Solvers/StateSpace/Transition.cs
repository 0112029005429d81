using System.Runtime.CompilerServices;
using Plumbline.Geodesy;

namespace Plumbline.Collocation.Solvers.StateSpace;

/// <summary>
/// One step of a Markov signal, whose state is its value and up to two derivatives by r = time/length: the rows of F,
/// and the covariance Q of what the step adds. A rougher family leaves the later elements zero.
/// </summary>
internal readonly record struct Transition(Vector3D A, Vector3D B, Vector3D C, Symmetric3 Q)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Transition Of(CovarianceFamily family, double r, double variance)
    {
        // Q is the integral of f fᵀ over the step, where f is F's last column. As P − F P Fᵀ it would lose all its digits in a short step.
        r = Math.Min(r, 300);
        double e = Math.Exp(-r),
            x = 2 * r,
            g4 = 1 - e * e * (1 + x * (1 + x / 2 * (1 + x / 3 * (1 + x / 4)))),
            term = e * e * x * x * x * x / 24;
        if (x < 2)
        {
            g4 = 0;
            for (double k = 5, next = term * x / 5; next > 1e-17 * g4; next *= x / ++k)
                g4 += next;
        }

        // The integrals of sᵏ exp(−2s) from 0 to r.
        double g3 = g4 + term,
            g2 = g3 + e * e * x * x * x / 6,
            g1 = g2 + e * e * x * x / 2,
            i0 = (g1 + e * e * x) / 2,
            i1 = g1 / 4,
            i2 = g2 / 4,
            i3 = 3 * g3 / 8,
            i4 = 3 * g4 / 4,
            h = r * r / 2,
            q = 16 * variance / 3;
        return family switch
        {
            CovarianceFamily.Exponential => new(new(e, 0, 0), default, default, new(2 * variance * i0, 0, 0, 0, 0, 0)),
            CovarianceFamily.Matern32 => new(
                e * new Vector3D(1 + r, r, 0),
                e * new Vector3D(-r, 1 - r, 0),
                default,
                new(4 * variance * i2, 4 * variance * (i1 - i2), 0, 4 * variance * (i0 - 2 * i1 + i2), 0, 0)
            ),
            CovarianceFamily.Matern52 => new(
                e * new Vector3D(1 + r + h, r + 2 * h, h),
                e * new Vector3D(-h, 1 + r - 2 * h, r - h),
                e * new Vector3D(h - r, 2 * h - 3 * r, 1 - 2 * r + h),
                new(
                    q * i4 / 4,
                    q * (i3 / 2 - i4 / 4),
                    q * (i2 / 2 - i3 + i4 / 4),
                    q * (i2 - i3 + i4 / 4),
                    q * (i1 - 2.5 * i2 + 1.5 * i3 - i4 / 4),
                    q * (i0 - 4 * i1 + 5 * i2 - 2 * i3 + i4 / 4)
                )
            ),
            CovarianceFamily.None => default,
            _ => throw new PlumblineException(
                "The Gaussian covariance is not Markov in time. Choose exponential, matern32 or matern52."
            ),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3D Forward(Vector3D state) => new(A.Dot(state), B.Dot(state), C.Dot(state));

    /// <summary>Fᵀ times a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3D Backward(Vector3D v) =>
        new(A.X * v.X + B.X * v.Y + C.X * v.Z, A.Y * v.X + B.Y * v.Y + C.Y * v.Z, A.Z * v.X + B.Z * v.Y + C.Z * v.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Symmetric3 Backward(in Symmetric3 n) =>
        n.Between(new(A.X, B.X, C.X), new(A.Y, B.Y, C.Y), new(A.Z, B.Z, C.Z));
}
