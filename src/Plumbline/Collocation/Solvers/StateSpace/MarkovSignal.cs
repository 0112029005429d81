using System.Runtime.CompilerServices;
using Plumbline.Collocation.Signals;
using Plumbline.Geodesy;

namespace Plumbline.Collocation.Solvers.StateSpace;

/// <summary>
/// An exponential or Matérn signal in time, as the linear stochastic differential equation that has exactly its
/// covariance (Hartikainen and Särkkä, 2010). The state is the value and up to two derivatives by r = time/length; a
/// rougher family leaves the later elements zero.
/// </summary>
/// <remarks>
/// The covariance Q that a step adds is the integral of f fᵀ over the step, where f is the last column of F that is in
/// use. The usual P − F P Fᵀ, with the stationary covariance P, would lose all its digits in a short step.
/// </remarks>
internal readonly record struct MarkovSignal(CovarianceFamily Family, double Length, double Variance)
{
    /// <summary>A gap after which nothing of a state is left. It leads to the first epoch of a series.</summary>
    public const double Forever = double.MaxValue;

    /// <summary>
    /// A longer step, in lengths, is cut to this. Nothing is left after it, yet e⁻²ʳ is not subnormal.
    /// </summary>
    private const double LongestStep = 300;

    /// <summary>The signal of a model, which must be of one family, or none.</summary>
    public static MarkovSignal Of(CovarianceModel model)
    {
        if (!model.HasSignal)
            return new(CovarianceFamily.None, Length: 1, Variance: 0);
        if (model.Signal is not StationarySignal { Regional.Share: 0 } signal)
            throw new NotSupportedException("A time series can have only one stationary signal.");
        return new(signal.Family, signal.Length, model.SignalVariance);
    }

    /// <summary>The transition over a gap in time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Transition Step(double gap)
    {
        double r = Math.Min(gap / Length, LongestStep);
        double e = Math.Exp(-r);
        var integrals = DecayIntegrals.UpTo(r, e);
        return Family switch
        {
            CovarianceFamily.None => default,
            CovarianceFamily.Exponential => Exponential(e, integrals),
            CovarianceFamily.Matern32 => Matern32(r, e, integrals),
            CovarianceFamily.Matern52 => Matern52(r, e, integrals),
            _ => throw NotMarkov(),
        };
    }

    private static PlumblineException NotMarkov()
    {
        var notice = new Notice("bad-value", "The Gaussian covariance is not Markov in time.");
        return new(notice with { Remedy = "Choose exponential, matern32 or matern52." });
    }

    /// <summary>f(s) = e⁻ˢ, driven by white noise of density 2σ².</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Transition Exponential(double e, in DecayIntegrals i) =>
        new(A: new(e, 0, 0), B: default, C: default, Q: new(2 * Variance * i.I0, 0, 0, 0, 0, 0));

    /// <summary>f(s) = e⁻ˢ (s, 1 − s), driven by white noise of density 4σ².</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Transition Matern32(double r, double e, in DecayIntegrals i)
    {
        double q = 4 * Variance;
        var added = new Symmetric3(
            XX: q * i.I2,
            XY: q * (i.I1 - i.I2),
            XZ: 0,
            YY: q * (i.I0 - 2 * i.I1 + i.I2),
            YZ: 0,
            ZZ: 0
        );
        return new(A: e * new Vector3D(1 + r, r, 0), B: e * new Vector3D(-r, 1 - r, 0), C: default, Q: added);
    }

    /// <summary>f(s) = e⁻ˢ (s²/2, s − s²/2, 1 − 2s + s²/2), driven by white noise of density 16σ²/3.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Transition Matern52(double r, double e, in DecayIntegrals i)
    {
        double h = r * r / 2;
        double q = 16 * Variance / 3;
        var added = new Symmetric3(
            XX: q * i.I4 / 4,
            XY: q * (i.I3 / 2 - i.I4 / 4),
            XZ: q * (i.I2 / 2 - i.I3 + i.I4 / 4),
            YY: q * (i.I2 - i.I3 + i.I4 / 4),
            YZ: q * (i.I1 - 2.5 * i.I2 + 1.5 * i.I3 - i.I4 / 4),
            ZZ: q * (i.I0 - 4 * i.I1 + 5 * i.I2 - 2 * i.I3 + i.I4 / 4)
        );
        return new(
            A: e * new Vector3D(1 + r + h, r + 2 * h, h),
            B: e * new Vector3D(-h, 1 + r - 2 * h, r - h),
            C: e * new Vector3D(h - r, 2 * h - 3 * r, 1 - 2 * r + h),
            Q: added
        );
    }
}
