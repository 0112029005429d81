using Plumbline.Numerics;

namespace Plumbline.Collocation.Estimation;

/// <summary>
/// With few points, quite different covariance models fit about equally well, and the error variance of the best
/// one alone is far too small. This draws a handful of models in proportion to their restricted likelihood, from a
/// prior that is flat in the logarithms of the parameters. Their mean squared error about the prediction is an error
/// variance that allows for not knowing the model (Handcock and Stein's Bayesian reading of kriging).
/// </summary>
internal static class PlausibleModels
{
    /// <summary>Above this many observations the best model is taken as known.</summary>
    public const int MostObservations = 600;

    // Above this many, each candidate's parameters are taken as known, and only the choice between candidates is not.
    private const int MostForSampling = 100;

    private const int Samples = 160,
        Draws = 24;

    // A field without any signal is rare in nature.
    private const double NoiseOnlyPrior = 0.25;

    /// <param name="search">The search that gave the fits.</param>
    /// <param name="fits">The candidates at their optima.</param>
    /// <param name="varied">How many leading shape variables to vary; the others stay at the optimum.</param>
    /// <param name="noiseOnly">The model without signal, if it is a candidate.</param>
    public static (double Weight, CovarianceModel Model)[] Draw(
        RemlSearch search,
        IEnumerable<CandidateFit> fits,
        int varied,
        (CovarianceModel Model, double Deviance)? noiseOnly
    )
    {
        var pool = new List<(CovarianceModel Model, double Deviance)>();
        if (noiseOnly is { } none)
            pool.Add((none.Model, none.Deviance - 2 * Math.Log(NoiseOnlyPrior)));
        foreach (CandidateFit fit in fits)
        {
            RemlObjective objective = search.Objective(fit.Candidate);
            double[] best = fit.Trial.X;
            Interval[] prior =
            [
                .. objective.RatioPrior.Select(r => new Interval(Math.Min(r.Low, best[0]), r.High)),
                .. fit.Candidate.Bounds[..varied],
            ];
            int count = prior.Length == 0 || search.Count > MostForSampling ? 1 : Samples;
            for (int k = 0; k < count; k++)
            {
                // The optimum is one sample, so that a sharp peak is never missed; the rest are a low-discrepancy sequence.
                double[] x = [.. best];
                for (int i = 0; k > 0 && i < prior.Length; i++)
                    x[i] = prior[i].Low + (prior[i].High - prior[i].Low) * Spread(k, i);
                (CovarianceModel model, double deviance) = objective.Resolve(x);
                pool.Add((model, deviance + 2 * Math.Log(count / fit.Candidate.Prior)));
            }
        }
        return Resample(pool);
    }

    private static double Spread(int index, int axis) =>
        axis == 0 ? (index - 0.5) / (Samples - 1) : index * Math.Pow(0.6180339887498949, axis * axis) % 1;

    // Systematic resampling: equally spaced marks along the cumulated weights.
    private static (double, CovarianceModel)[] Resample(List<(CovarianceModel Model, double Deviance)> pool)
    {
        double least = pool.Min(member => member.Deviance);
        double[] weights = [.. pool.Select(member => Math.Exp((least - member.Deviance) / 2))];
        double total = weights.Sum(),
            cumulated = 0;
        var drawn = new List<(double, CovarianceModel)>();
        for (int i = 0, marks = 0; i < pool.Count; i++)
        {
            cumulated += weights[i] / total;
            int reached = (int)(cumulated * Draws + 0.5);
            if (reached > marks)
                drawn.Add(((double)(reached - marks) / Draws, pool[i].Model));
            marks = reached;
        }
        return [.. drawn];
    }
}
