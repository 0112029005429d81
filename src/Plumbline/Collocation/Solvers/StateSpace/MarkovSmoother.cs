using System.Runtime.CompilerServices;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Solvers.StateSpace;

/// <summary>
/// The signal of one series at any times, from all its epochs: the smoother of Rauch, Tung and Striebel (1965), in the
/// form of de Jong (1989). With the terms of <see cref="MarkovFilter"/>, the smoothed state is x + P r, and the
/// covariance of its error P − P N P. This is exactly collocation, where Harmening solves a dense system.
/// </summary>
internal sealed class MarkovSmoother
{
    private readonly MarkovFilter filter;
    private readonly double[] at;

    // For each column, its values at the epochs, which the forward pass turns into their innovations.
    private readonly double[][] innovations;

    // For each column, its state x in the forward pass, and its r in the backward one.
    private readonly Vector3D[] states;

    // For each target, how the errors of its filtered value and rate covary with that of its filtered state.
    private readonly Vector3D[] valueCovariances;
    private readonly Vector3D[] rateCovariances;

    private MarkovSmoother(MarkovFilter filter, double[][] columns, double[] at)
    {
        this.filter = filter;
        this.at = at;
        innovations = columns;
        states = new Vector3D[columns.Length];
        valueCovariances = new Vector3D[at.Length];
        rateCovariances = new Vector3D[at.Length];
        Values = Vectors.Build(columns.Length, _ => new double[at.Length]);
        Rates = Vectors.Build(columns.Length, _ => new double[at.Length]);
        Variances = new double[at.Length];
    }

    /// <summary>cᵀC⁻¹y for each column y and each time.</summary>
    public double[][] Values { get; }

    /// <summary>The rate of change of each of the <see cref="Values"/>.</summary>
    public double[][] Rates { get; }

    /// <summary>C(0) − cᵀC⁻¹c for each time.</summary>
    public double[] Variances { get; }

    /// <param name="filter">The filter of the series.</param>
    /// <param name="columns">Any number of vectors y, with an element for each epoch. They are overwritten.</param>
    /// <param name="at">The times, ascending.</param>
    public static MarkovSmoother Run(MarkovFilter filter, double[][] columns, double[] at)
    {
        var smoother = new MarkovSmoother(filter, columns, at);
        smoother.RunForward();
        smoother.RunBackward();
        return smoother;
    }

    /// <summary>Gives each target what the epochs up to its time say.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunForward()
    {
        double[] times = filter.Times;
        Symmetric3 p = default;
        int target = 0;
        for (int i = 0; i < times.Length; i++)
        {
            for (; target < at.Length && at[target] < times[i]; target++)
                Extrapolate(target, p, next: i);

            ref readonly Transition step = ref filter.StepTo(i);
            p = filter.Updated(step.Forward(p), i);
            for (int c = 0; c < states.Length; c++)
            {
                Vector3D state = step.Forward(states[c]);
                innovations[c][i] -= state.X;
                states[c] = MarkovFilter.Flushed(state + innovations[c][i] * filter.Gain(i));
            }
        }
        for (; target < at.Length; target++)
            Extrapolate(target, p, next: times.Length);
    }

    /// <summary>Carries the filter on to a target from the epoch before it, after which its covariance was P.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Extrapolate(int target, in Symmetric3 p, int next)
    {
        MarkovSignal signal = filter.Signal;
        Transition step = filter.StepToTime(at[target], next);
        Symmetric3 own = step.Forward(p);
        Variances[target] = own.XX;
        valueCovariances[target] = own.FirstRow;

        // An exponential signal has no derivative in its state, so its rate is the slope of the smoothed curve. What
        // the earlier epochs say decays towards the target, and what the later ones say grows.
        bool isRough = signal.Family == CovarianceFamily.Exponential;
        rateCovariances[target] = isRough ? new(2 * signal.Variance - own.XX, 0, 0) : own.SecondRow;
        for (int c = 0; c < states.Length; c++)
        {
            double value = step.A.Dot(states[c]);
            double slope = isRough ? -value : step.B.Dot(states[c]);
            Values[c][target] = value;
            Rates[c][target] = slope / signal.Length;
        }
    }

    /// <summary>Gives each target what the epochs after its time add.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunBackward()
    {
        double[] times = filter.Times;
        Array.Clear(states);
        Symmetric3 n = default;
        int target = at.Length - 1;
        for (int i = times.Length - 1; i >= 0; i--)
        {
            // Nothing comes after the targets beyond the last epoch.
            while (target >= 0 && at[target] >= times[i])
                target--;

            n = filter.Informed(n, i);
            for (int c = 0; c < states.Length; c++)
                states[c] = filter.Informed(states[c], innovations[c][i], i);

            for (; target >= 0 && (i == 0 || at[target] >= times[i - 1]); target--)
                Correct(target, n, next: i);

            ref readonly Transition step = ref filter.StepTo(i);
            n = step.Backward(n);
            for (int c = 0; c < states.Length; c++)
                states[c] = MarkovFilter.Flushed(step.Backward(states[c]));
        }
    }

    /// <summary>Applies to a target the r and N of the epoch after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Correct(int target, in Symmetric3 n, int next)
    {
        MarkovSignal signal = filter.Signal;
        Transition step = signal.Step(filter.Times[next] - at[target]);
        Vector3D value = step.Forward(valueCovariances[target]);
        Vector3D rate = step.Forward(rateCovariances[target]);
        Variances[target] -= value.Dot(n * value);
        for (int c = 0; c < states.Length; c++)
        {
            Values[c][target] += value.Dot(states[c]);
            Rates[c][target] += rate.Dot(states[c]) / signal.Length;
        }
    }
}
