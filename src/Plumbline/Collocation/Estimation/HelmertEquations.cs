using Plumbline.Collocation.Solvers;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Estimation;

/// <summary>
/// Helmert's equations S θ = q for the factors θ₁ on the noise Q₁ = Cnn and θ₂ on the signal Q₂ = Css, with
/// Sᵢⱼ = tr(W Qᵢ W Qⱼ) and qᵢ = kᵀQᵢk. Equation 17 of Qu et al. (2019) needs Css⁻¹, which does not exist numerically
/// for a Gaussian covariance. This form is equal to it, and does not.
/// </summary>
internal readonly struct HelmertEquations
{
    /// <summary>
    /// One round changes a variance at most about thirty times. The equations are linear, so far from the solution they
    /// overshoot, and can even give a negative variance.
    /// </summary>
    private const double LeastFactor = 0.03;

    /// <inheritdoc cref="LeastFactor"/>
    private const double LargestFactor = 30;

    /// <summary>Below this, a trace or a relative determinant is rounding error.</summary>
    private const double Negligible = 1e-9;

    /// <summary>Up to this many observations, the traces sum over all the columns of W.</summary>
    private const int MostSummed = 6000;

    /// <summary>Above that, a sample of this many columns stands for all, as each one costs a solution.</summary>
    private const int ColumnsSampled = 400;

    /// <summary>The sampled columns are long, so only this many are held at a time.</summary>
    private const int SampledAtOnce = 8;

    /// <summary>The sample is the same in every round, so that the iteration can settle.</summary>
    private const int Seed = 1;

    private double S11 { get; init; }

    private double S12 { get; init; }

    private double S22 { get; init; }

    private double Q1 { get; init; }

    private double Q2 { get; init; }

    /// <summary>tr(W Q₁), the part of the redundancy that falls to the noise.</summary>
    private double T1 { get; init; }

    /// <summary>tr(W Q₂), the part that falls to the signal.</summary>
    private double T2 { get; init; }

    /// <summary>
    /// Since W C W = W, tr(W C) is the redundancy and Q₂ = C − Q₁, everything follows from the terms with the noise
    /// alone.
    /// </summary>
    public static HelmertEquations Of(
        CollocationProblem problem,
        ISolution solution,
        double noiseFactor,
        RunControl control
    )
    {
        NoiseTraces traces = TracesOf(problem.Noise, solution, control);
        double t1 = traces.Linear * noiseFactor;
        double s11 = traces.Quadratic * noiseFactor * noiseFactor;
        double[] k = solution.Weights();
        double q1 = noiseFactor * Vectors.Dot(k, problem.Noise.Multiply(k));
        return new()
        {
            S11 = s11,
            S12 = t1 - s11,
            S22 = problem.Redundancy - 2 * t1 + s11,
            Q1 = q1,
            Q2 = solution.Trend.Likelihood.Quadratic - q1,
            T1 = t1,
            T2 = problem.Redundancy - t1,
        };
    }

    /// <summary>The factors, within their limits. That of a given variance is 1.</summary>
    public VarianceFactors Solve(FixedVariances given)
    {
        if (given.Signal is not null)
            return WithSignalAt(1);
        if (given.Noise is not null)
            return WithNoiseAt(1);

        double determinant = S11 * S22 - S12 * S12;
        bool isRegular = determinant > Negligible * S11 * S22 && S22 > Negligible;
        if (!isRegular)
            return Separately();

        double noise = (Q1 * S22 - Q2 * S12) / determinant;
        double signal = (Q2 * S11 - Q1 * S12) / determinant;
        if (signal < LeastFactor)
            return WithSignalAt(LeastFactor);
        if (noise < LeastFactor)
            return WithNoiseAt(LeastFactor);
        return new(Limited(noise), Limited(signal));
    }

    private static double Limited(double factor) =>
        double.IsNaN(factor) ? 1 : Math.Clamp(factor, LeastFactor, LargestFactor);

    /// <summary>The traces with the noise's shape N, from a block of columns at a time.</summary>
    private static NoiseTraces TracesOf(NoiseCovariance noise, ISolution solution, RunControl control)
    {
        int n = noise.Diagonal.Length;
        bool isSampled = n > MostSummed;
        int[] summed = isSampled ? Vectors.Shuffled(n, Seed)[..ColumnsSampled] : Vectors.Build(n, i => i);
        int atOnce = isSampled ? SampledAtOnce : PanelBlock.MaxRows * Environment.ProcessorCount;

        double linear = 0;
        double quadratic = 0;
        foreach (int[] columns in summed.Chunk(atOnce))
        {
            double[][] w = solution.ApplyWeight(Array.ConvertAll(columns, j => Vectors.Unit(n, j)), control);
            double[][] wn =
                noise.Correlated.Length == 0
                    ? Vectors.Build(columns.Length, c => Vectors.Scaled(w[c], noise.Diagonal[columns[c]]))
                    : solution.ApplyWeight(Array.ConvertAll(columns, j => noise.Multiply(Vectors.Unit(n, j))), control);
            for (int c = 0; c < columns.Length; c++)
            {
                linear += wn[c][columns[c]];
                quadratic += Vectors.Dot(wn[c], noise.Multiply(w[c]));
            }
        }
        return new(linear * n / summed.Length, quadratic * n / summed.Length);
    }

    /// <summary>Solves the first equation alone.</summary>
    private VarianceFactors WithSignalAt(double signal) => new(Limited((Q1 - signal * S12) / S11), signal);

    /// <summary>Solves the second equation alone.</summary>
    private VarianceFactors WithNoiseAt(double noise) => new(noise, Limited((Q2 - noise * S12) / S22));

    /// <summary>
    /// Where the data cannot tell the two apart, each sum of squares is divided by its own redundancy.
    /// </summary>
    private VarianceFactors Separately() => new(Limited(Q1 / T1), T2 > Negligible ? Limited(Q2 / T2) : 1);

    /// <param name="Linear">tr(W N).</param>
    /// <param name="Quadratic">tr(W N W N).</param>
    private readonly record struct NoiseTraces(double Linear, double Quadratic);
}
