using System.Runtime.CompilerServices;
using Plumbline.Collocation.Solvers.Dense;
using Plumbline.Geodesy;

namespace Plumbline.Collocation.Solvers.StateSpace;

/// <summary>
/// The Kalman filter of one time series, which is the Cholesky factorisation C = L Lᵀ in linear time: its scaled
/// innovations are L⁻¹y. It holds the gains, which do not depend on the values, and so serves any y.
/// </summary>
/// <remarks>
/// An epoch observes the first element of the state, hᵀx, with a noise variance R. If P is the covariance of the
/// state's error before it, its innovation has the variance S = hᵀP h + R, and its gain is k = P h/S. The backward
/// passes are those of de Jong (1989), which invert nothing: they gather what the later epochs say in a vector r, and
/// in its covariance N.
/// </remarks>
internal sealed class MarkovFilter
{
    /// <summary>
    /// Two gaps that differ by less than this share of the time differ only by the rounding of the times.
    /// </summary>
    private const double TimeRounding = 4e-16;

    /// <summary>It keeps S above zero where there is neither signal nor noise.</summary>
    private const double LeastNoise = 1e-200;

    // The determinant is gathered as a product, to spare a logarithm at each epoch, while it stays within these.
    private const double LeastProduct = 1e-80;
    private const double GreatestProduct = 1e80;

    /// <summary>
    /// A state below this is set to zero, well before it reaches the subnormal numbers, which are slow.
    /// </summary>
    private const double NegligibleState = 1e-250;

    // R, 1/√S and k of each epoch.
    private readonly double[] noise;
    private readonly double[] inverseRoots;
    private readonly Vector3D[] gains;

    // Most series have long runs of equal gaps, which share one transition.
    private readonly int[] stepOf;
    private Transition[] steps = [];

    private MarkovFilter(double[] times, MarkovSignal signal)
    {
        Times = times;
        Signal = signal;
        noise = new double[times.Length];
        inverseRoots = new double[times.Length];
        gains = new Vector3D[times.Length];
        stepOf = new int[times.Length];
    }

    /// <summary>The times of the epochs, ascending.</summary>
    public double[] Times { get; }

    public MarkovSignal Signal { get; }

    public int Count => Times.Length;

    /// <summary>ln det C, which is the sum of ln S.</summary>
    public double LogDeterminant { get; private set; }

    /// <param name="times">Ascending.</param>
    /// <param name="noise">The noise variances, up to the model's factor.</param>
    /// <param name="model">The model.</param>
    public static MarkovFilter Factorise(double[] times, ReadOnlySpan<double> noise, CovarianceModel model)
    {
        var filter = new MarkovFilter(times, MarkovSignal.Of(model));
        filter.FindSteps();
        filter.FindGains(noise, model.NoiseFactor);
        return filter;
    }

    /// <summary>A state that decays through a run of zeros is ended before it gets slow to compute with.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3D Flushed(Vector3D v) => Math.Abs(v.X) + Math.Abs(v.Y) < NegligibleState ? default : v;

    /// <summary>y ← L⁻¹y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Whiten(Span<double> y)
    {
        Vector3D state = default;
        for (int i = 0; i < y.Length; i++)
        {
            state = StepTo(i).Forward(state);
            double innovation = y[i] - state.X;
            state = Flushed(state + innovation * gains[i]);
            y[i] = innovation * inverseRoots[i];
        }
    }

    /// <summary>y ← L⁻ᵀy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WhitenTransposed(Span<double> y)
    {
        Vector3D r = default;
        for (int i = y.Length - 1; i >= 0; i--)
        {
            y[i] = y[i] * inverseRoots[i] - gains[i].Dot(r);
            r = Flushed(StepTo(i).Backward(r with { X = r.X + y[i] }));
        }
    }

    /// <summary>The diagonal of C⁻¹, which is 1/S + kᵀN k.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void InverseDiagonal(Span<double> diagonal)
    {
        Symmetric3 n = default;
        for (int i = Count - 1; i >= 0; i--)
        {
            diagonal[i] = inverseRoots[i] * inverseRoots[i] + gains[i].Dot(n * gains[i]);
            n = StepTo(i).Backward(Informed(n, i));
        }
    }

    /// <summary>The transition to an epoch from the one before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly Transition StepTo(int epoch) => ref steps[stepOf[epoch]];

    /// <summary>The transition to a time from the last epoch before it.</summary>
    /// <param name="time">The time.</param>
    /// <param name="next">The first epoch after that time, or <see cref="Count"/> if there is none.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Transition StepToTime(double time, int next) =>
        Signal.Step(next == 0 ? MarkovSignal.Forever : time - Times[next - 1]);

    /// <summary>k.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3D Gain(int epoch) => gains[epoch];

    /// <summary>P after an epoch, (I − k hᵀ) P, from P before it.</summary>
    /// <remarks>The first row is k R. As a difference it would be lost, for R may be 10⁻¹² of P.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Symmetric3 Updated(in Symmetric3 p, int epoch)
    {
        Vector3D k = gains[epoch];
        double r = noise[epoch];
        return new(k.X * r, k.Y * r, k.Z * r, p.YY - k.Y * p.XY, p.YZ - k.Y * p.XZ, p.ZZ - k.Z * p.XZ);
    }

    /// <summary>What an epoch leaves of an error e of the state: (I − k hᵀ) e, with 1 − k₀ as R/S.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3D Updated(Vector3D e, int epoch)
    {
        Vector3D k = gains[epoch];
        double kept = noise[epoch] * inverseRoots[epoch] * inverseRoots[epoch];
        return Flushed(new(kept * e.X, e.Y - k.Y * e.X, e.Z - k.Z * e.X));
    }

    /// <summary>N with an epoch taken in: h hᵀ/S + (I − k hᵀ)ᵀ N (I − k hᵀ), with 1 − k₀ as R/S.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Symmetric3 Informed(in Symmetric3 n, int epoch)
    {
        double inverse = inverseRoots[epoch] * inverseRoots[epoch];
        var firstColumn = new Vector3D(noise[epoch] * inverse, -gains[epoch].Y, -gains[epoch].Z);
        Vector3D row = n * firstColumn;
        return n with { XX = firstColumn.Dot(row) + inverse, XY = row.Y, XZ = row.Z };
    }

    /// <summary>r with an epoch taken in: h v/S + (I − k hᵀ)ᵀ r, for its innovation v.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3D Informed(Vector3D r, double innovation, int epoch)
    {
        double first = r.X + innovation * inverseRoots[epoch] * inverseRoots[epoch] - gains[epoch].Dot(r);
        return r with { X = first };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindSteps()
    {
        double[] times = Times;
        var distinct = new List<Transition>();
        double lastGap = -1;
        for (int i = 0; i < times.Length; i++)
        {
            double gap = i == 0 ? MarkovSignal.Forever : times[i] - times[i - 1];
            if (Math.Abs(gap - lastGap) > TimeRounding * Math.Abs(times[i]))
            {
                distinct.Add(Signal.Step(gap));
                lastGap = gap;
            }
            stepOf[i] = distinct.Count - 1;
        }
        steps = [.. distinct];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindGains(ReadOnlySpan<double> variances, double noiseFactor)
    {
        double least = DenseSolver.NoiseFloor * Signal.Variance + LeastNoise;
        Symmetric3 p = default;
        double product = 1;
        for (int i = 0; i < Count; i++)
        {
            noise[i] = Math.Max(least, noiseFactor * variances[i]);
            p = StepTo(i).Forward(p);
            double s = p.XX + noise[i];
            gains[i] = 1 / s * p.FirstRow;
            inverseRoots[i] = 1 / Math.Sqrt(s);
            p = Updated(p, i);

            product *= s;
            if (product is < LeastProduct or > GreatestProduct)
            {
                LogDeterminant += Math.Log(product);
                product = 1;
            }
        }
        LogDeterminant += Math.Log(product);
    }
}
