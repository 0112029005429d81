using System.Runtime.CompilerServices;
using Plumbline.Geodesy;

namespace Plumbline.Collocation.Solvers.StateSpace;

/// <summary>
/// The Kalman filter of one time series, which is the Cholesky factorisation C = L Lᵀ in linear time: its scaled
/// innovations are L⁻¹y. The backward passes are the Rauch-Tung-Striebel smoother in de Jong's form, which inverts nothing.
/// </summary>
internal sealed class MarkovFilter
{
    private readonly double[] times,
        noise,
        inverseRoots;
    private readonly Vector3D[] gains;
    private readonly CovarianceFamily family;
    private readonly double length,
        variance;

    // Most series have few different steps, so each is computed once.
    private readonly int[] stepOf;
    private readonly Transition[] steps;

    /// <param name="times">Ascending.</param>
    /// <param name="noise">The noise variances, up to the model's factor.</param>
    /// <param name="model">With a <see cref="StationarySignal"/>, or none.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public MarkovFilter(double[] times, ReadOnlySpan<double> noise, CovarianceModel model)
    {
        (family, length, variance) =
            model.HasSignal && model.Signal is StationarySignal signal
                ? (signal.Family, signal.Length, model.SignalVariance)
                : (CovarianceFamily.None, 1, 0);
        (this.times, this.noise, inverseRoots, gains, stepOf) = (
            times,
            new double[times.Length],
            new double[times.Length],
            new Vector3D[times.Length],
            new int[times.Length]
        );
        var distinct = new List<Transition>();
        (Symmetric3 p, Transition step, double last, double product) = (default, default, -1, 1);
        for (int i = 0; i < times.Length; i++)
        {
            double gap = i == 0 ? double.MaxValue : times[i] - times[i - 1];
            if (Math.Abs(gap - last) > 4e-16 * Math.Abs(times[i]))
                distinct.Add(step = Step(last = gap));
            (stepOf[i], this.noise[i]) = (
                distinct.Count - 1,
                Math.Max(DenseSolver.NoiseFloor * variance + 1e-200, model.NoiseFactor * noise[i])
            );
            p = p.Between(step.A, step.B, step.C) + step.Q;
            double s = p.XX + this.noise[i];
            (gains[i], inverseRoots[i]) = (1 / s * p.FirstRow, 1 / Math.Sqrt(s));
            p = Updated(p, i);
            if ((product *= s) is < 1e-80 or > 1e80)
                (LogDeterminant, product) = (LogDeterminant + Math.Log(product), 1);
        }
        (LogDeterminant, steps) = (LogDeterminant + Math.Log(product), [.. distinct]);
    }

    public int Count => times.Length;

    public double LogDeterminant { get; }

    /// <summary>y ← L⁻¹y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Whiten(Span<double> y)
    {
        Vector3D state = default;
        for (int i = 0; i < y.Length; i++)
        {
            state = steps[stepOf[i]].Forward(state);
            double innovation = y[i] - state.X;
            (state, y[i]) = (Flushed(state + innovation * gains[i]), innovation * inverseRoots[i]);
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
            r = Flushed(steps[stepOf[i]].Backward(r with { X = r.X + y[i] }));
        }
    }

    /// <summary>The diagonal of C⁻¹.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void InverseDiagonal(Span<double> diagonal)
    {
        Symmetric3 n = default;
        for (int i = Count - 1; i >= 0; i--)
        {
            diagonal[i] = inverseRoots[i] * inverseRoots[i] + gains[i].Dot(n * gains[i]);
            n = steps[stepOf[i]].Backward(Informed(n, i));
        }
    }

    /// <summary>At ascending times: cᵀC⁻¹y of each column y and its rate of change, and the signal's variance C(0) − cᵀC⁻¹c.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double[][] Values, double[][] Rates, double[] Variances) Smooth(
        IReadOnlyList<ReadOnlyMemory<double>> columns,
        ReadOnlySpan<double> at
    )
    {
        int m = at.Length,
            count = columns.Count;
        (double[][] values, double[][] rates) = (
            Numerics.Vectors.Build(count, _ => new double[m]),
            Numerics.Vectors.Build(count, _ => new double[m])
        );
        (double[] variances, double[][] whitened) = (new double[m], [.. columns.Select(column => column.ToArray())]);
        var prior = new (Vector3D Value, Vector3D Rate)[m];
        var states = new Vector3D[count];
        bool isRough = family == CovarianceFamily.Exponential;

        // Forwards, each target gets what the epochs up to it say, and keeps the rows of its covariance.
        Symmetric3 p = default;
        for (int i = 0, t = 0; i <= Count; i++)
        {
            for (; t < m && (i == Count || at[t] < times[i]); t++)
            {
                Transition to = Step(i == 0 ? double.MaxValue : at[t] - times[i - 1]);
                Symmetric3 own = p.Between(to.A, to.B, to.C) + to.Q;
                (prior[t], variances[t]) = (
                    (own.FirstRow, isRough ? new(2 * variance - own.XX, 0, 0) : new(own.XY, own.YY, own.YZ)),
                    own.XX
                );
                for (int c = 0; c < count; c++)
                    (values[c][t], rates[c][t]) = (
                        to.A.Dot(states[c]),
                        (isRough ? -to.A.Dot(states[c]) : to.B.Dot(states[c])) / length
                    );
            }
            if (i == Count)
                break;
            ref readonly Transition step = ref steps[stepOf[i]];
            p = Updated(p.Between(step.A, step.B, step.C) + step.Q, i);
            for (int c = 0; c < count; c++)
            {
                Vector3D state = step.Forward(states[c]);
                whitened[c][i] -= state.X;
                states[c] = Flushed(state + whitened[c][i] * gains[i]);
            }
        }

        // Backwards, it gets what the later ones add.
        Array.Clear(states);
        Symmetric3 n = default;
        for (int i = Count - 1, t = m - 1; i >= 0; i--)
        {
            while (t >= 0 && at[t] >= times[i])
                t--;
            n = Informed(n, i);
            for (int c = 0; c < count; c++)
                states[c] = states[c] with
                {
                    X = states[c].X + whitened[c][i] * inverseRoots[i] * inverseRoots[i] - gains[i].Dot(states[c]),
                };
            for (; t >= 0 && (i == 0 || at[t] >= times[i - 1]); t--)
            {
                Transition from = Step(times[i] - at[t]);
                (Vector3D value, Vector3D rate) = (from.Forward(prior[t].Value), from.Forward(prior[t].Rate));
                variances[t] -= value.Dot(n * value);
                for (int c = 0; c < count; c++)
                    (values[c][t], rates[c][t]) = (
                        values[c][t] + value.Dot(states[c]),
                        rates[c][t] + rate.Dot(states[c]) / length
                    );
            }
            n = steps[stepOf[i]].Backward(n);
            for (int c = 0; c < count; c++)
                states[c] = Flushed(steps[stepOf[i]].Backward(states[c]));
        }
        return (values, rates, variances);
    }

    // A state that decays through a run of zeros would end among the subnormal numbers, which are slow.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector3D Flushed(Vector3D v) => Math.Abs(v.X) + Math.Abs(v.Y) < 1e-250 ? default : v;

    private Transition Step(double gap) => Transition.Of(family, gap / length, variance);

    // The first row is scaled and not subtracted from, as the noise may be 1e-12 of the prior.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Symmetric3 Updated(in Symmetric3 p, int i) =>
        (gains[i], noise[i]) is var (k, r)
            ? new(k.X * r, k.Y * r, k.Z * r, p.YY - k.Y * p.XY, p.YZ - k.Y * p.XZ, p.ZZ - k.Z * p.XZ)
            : default;

    // h hᵀ/S + (I − k hᵀ)ᵀ N (I − k hᵀ), with 1 − k₀ as noise/S.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Symmetric3 Informed(in Symmetric3 n, int i)
    {
        double inverse = inverseRoots[i] * inverseRoots[i];
        Vector3D first = new(noise[i] * inverse, -gains[i].Y, -gains[i].Z),
            row = n * first;
        return n with { XX = first.Dot(row) + inverse, XY = row.Y, XZ = row.Z };
    }
}
