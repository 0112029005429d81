using Plumbline.Numerics;

namespace Plumbline.Collocation.Estimation;

/// <summary>
/// Helmert's iterated estimate of the noise and signal variances: Qu et al. (2019), equations 15 to 19. Their
/// equation 17 needs Css⁻¹, which does not exist numerically for a Gaussian; this is the equal form
/// Sᵢⱼ = tr(W Qᵢ W Qⱼ) with right side kᵀQᵢk, where Q₁ = Cnn and Q₂ = Css. The components stay positive.
/// </summary>
internal static class VarianceComponents
{
    private const int MaxIterations = 200;

    public static (CovarianceModel Model, bool Converged) Iterate(
        ISolver solver,
        CovarianceModel start,
        FixedVariances given,
        RunControl control
    )
    {
        CovarianceModel model = start;
        bool noiseFree = given.Noise is null,
            signalFree = given.Signal is null;
        if (!noiseFree && !signalFree)
            return (model, true);
        for (int iteration = 0; iteration < MaxIterations; iteration++)
        {
            control.Report("Estimating variance components", iteration / (iteration + 5.0));
            ISolution solution = solver.Solve(model, control.Silent);
            Likelihood likelihood = solution.Trend.Likelihood;
            (double noise, double signal) = Factors(
                solver.Problem,
                solution,
                model.NoiseFactor,
                noiseFree,
                signalFree,
                control.Silent
            );

            // Neither component may vanish beside the other, so that it could still come back.
            double ratio = model.NoiseFactor * noise / (model.SignalVariance * signal);
            if (noiseFree && ratio < 1e-10)
                noise *= 1e-10 / ratio;
            if (signalFree && ratio > 1e10)
                signal *= ratio / 1e10;

            // The iteration is Fisher scoring of the restricted likelihood, and can overshoot: halve until it gains.
            for (double step = 1; ; step /= 2)
            {
                if (step * (Math.Abs(Math.Log(noise)) + Math.Abs(Math.Log(signal))) < 1e-7 || step < 0.01)
                    return (model, true);
                CovarianceModel next = model with
                {
                    NoiseFactor = model.NoiseFactor * Math.Pow(noise, step),
                    SignalVariance = model.SignalVariance * Math.Pow(signal, step),
                };
                if (!(solver.Evaluate(next, control).Deviance < likelihood.Deviance + 1e-9))
                    continue;
                model = next;
                break;
            }
        }
        return (model, false);
    }

    private static (double Noise, double Signal) Factors(
        CollocationProblem problem,
        ISolution solution,
        double noiseFactor,
        bool noiseFree,
        bool signalFree,
        RunControl control
    )
    {
        // W C W = W and Q₂ = C − Q₁, so all three traces follow from the two that involve only the noise.
        (double t1, double s11) = Traces(problem, solution, control);
        (t1, s11) = (t1 * noiseFactor, s11 * noiseFactor * noiseFactor);
        double s12 = t1 - s11,
            s22 = problem.Redundancy - 2 * t1 + s11,
            t2 = problem.Redundancy - t1;
        double[] k = solution.Weights();
        double q1 = noiseFactor * Vectors.Dot(k, problem.Noise.Multiply(k)),
            q2 = solution.Trend.Likelihood.Quadratic - q1;

        static double Limited(double factor) => double.IsNaN(factor) ? 1 : Math.Clamp(factor, 0.03, 30);
        if (!signalFree)
            return (Limited((q1 - s12) / s11), 1);
        if (!noiseFree)
            return (1, Limited((q2 - s12) / s22));
        double determinant = s11 * s22 - s12 * s12;
        double noise = (q1 * s22 - q2 * s12) / determinant,
            signal = (q2 * s11 - q1 * s12) / determinant;
        if (!(determinant > 1e-9 * s11 * s22 && s22 > 1e-9))
            return (Limited(q1 / t1), t2 > 1e-9 ? Limited(q2 / t2) : 1);

        // Where a component would turn negative, or move too far, the other is solved for with that one at its limit.
        if (signal < 0.03)
            return (Limited((q1 - 0.03 * s12) / s11), 0.03);
        if (noise < 0.03)
            return (0.03, Limited((q2 - 0.03 * s12) / s22));
        return (Limited(noise), Limited(signal));
    }

    /// <summary>tr(W N) and tr(W N W N), a block of columns at a time. Of very many columns, a sample stands for all.</summary>
    private static (double, double) Traces(CollocationProblem problem, ISolution solution, RunControl control)
    {
        double first = 0,
            second = 0;
        int n = problem.Count;
        NoiseCovariance noise = problem.Noise;
        int[] all = n <= 6000 ? Vectors.Build(n, i => i) : Vectors.Shuffled(n, 1)[..400];
        foreach (int[] columns in all.Chunk(n <= 6000 ? PanelBlock.MaxRows * Environment.ProcessorCount : 8))
        {
            double[][] w = solution.ApplyWeight([.. columns.Select(j => Vectors.Unit(n, j))], control);
            double[][] wn =
                noise.Correlated.Length == 0
                    ? Vectors.Build(columns.Length, c => Vectors.Scaled(w[c], noise.Diagonal[columns[c]]))
                    : solution.ApplyWeight([.. columns.Select(j => noise.Multiply(Vectors.Unit(n, j)))], control);
            for (int c = 0; c < columns.Length; c++)
            {
                first += wn[c][columns[c]];
                second += Vectors.Dot(wn[c], noise.Multiply(w[c]));
            }
        }
        return (first * n / all.Length, second * n / all.Length);
    }
}
