using Plumbline.Numerics;

namespace Plumbline.Collocation.Estimation;

/// <summary>
/// With few points, quite different covariance models fit about equally well, and the error variance of the best one
/// alone is far too small. This draws a handful of models in proportion to their restricted likelihood, from a prior
/// that is flat in the logarithms of the parameters. Their mean squared error about the prediction is an error variance
/// that allows for not knowing the model.
/// </summary>
/// <remarks>
/// It follows Handcock and Stein's (1993) Bayesian reading of kriging, but keeps the best model's prediction and
/// changes only its sigma. Nothing in it is random: the samples lie on a lattice, and the draws are systematic.
/// </remarks>
internal static class PlausibleModels
{
    /// <summary>
    /// Above this many observations the best model is taken as known, which saves a solution for each draw.
    /// </summary>
    public const int MostObservations = 600;

    /// <summary>
    /// Above this many, each candidate's parameters are taken as known, and only the choice between candidates is not.
    /// Each sample costs a factorisation, and the peak of the likelihood grows too narrow for the lattice.
    /// </summary>
    private const int MostForSampling = 100;

    /// <summary>The samples of each candidate: about a dozen along each of two variables.</summary>
    private const int Samples = 160;

    /// <summary>The most models that are drawn. Each one costs a solution, and a prediction at every target.</summary>
    private const int Draws = 24;

    /// <summary>The prior of no signal, where a family has 1. A field without any signal is rare in nature.</summary>
    private const double NoiseOnlyPrior = 0.25;

    /// <summary>The golden section, whose multiples fill the unit interval most evenly.</summary>
    private const double Golden = 0.6180339887498949;

    /// <param name="search">The search that gave the fits.</param>
    /// <param name="fits">The candidates at their optima.</param>
    /// <param name="varied">How many leading shape variables to vary. The others stay at the optimum.</param>
    /// <param name="noiseOnly">The model without a signal, if it is a candidate.</param>
    /// <returns>Models whose weights add up to 1.</returns>
    public static List<WeightedModel> Draw(
        RemlSearch search,
        IEnumerable<CandidateFit> fits,
        int varied,
        ScoredModel? noiseOnly
    )
    {
        // A prior p enters a deviance as −2 ln p.
        var pool = new List<ScoredModel>();
        if (noiseOnly is { } none)
            pool.Add(none with { Deviance = none.Deviance - 2 * Math.Log(NoiseOnlyPrior) });
        foreach (CandidateFit fit in fits)
            pool.AddRange(Sample(search, fit, varied));
        return Resample(pool);
    }

    /// <summary>Samples of one candidate, which share its prior equally.</summary>
    private static IEnumerable<ScoredModel> Sample(RemlSearch search, CandidateFit fit, int varied)
    {
        RemlObjective objective = search.Objective(fit.Candidate);
        Interval[] ranges = PriorRanges(objective, fit, varied);
        int count = ranges.Length == 0 || search.Count > MostForSampling ? 1 : Samples;
        double priorDeviance = 2 * Math.Log(count / fit.Candidate.Prior);
        for (int k = 0; k < count; k++)
        {
            // The optimum is one of the samples, so that a sharp peak is never missed.
            double[] x = k == 0 ? fit.Trial.X : LatticePoint(k, ranges, fit.Trial.X);
            ScoredModel sample = objective.Resolve(x);
            yield return sample with
            {
                Deviance = sample.Deviance + priorDeviance,
            };
        }
    }

    /// <summary>The range of each variable that is varied. That of the noise reaches down to the optimum's.</summary>
    private static Interval[] PriorRanges(RemlObjective objective, CandidateFit fit, int varied)
    {
        Interval[] shape = fit.Candidate.Bounds[..varied];
        if (objective.Ratio?.Usual is not { } usual)
            return shape;
        return [new(Math.Min(usual.Low, fit.Trial.X[0]), usual.High), .. shape];
    }

    /// <summary>Point k, from 1, of a lattice over the ranges. The variables after those keep their optimum.</summary>
    private static double[] LatticePoint(int k, Interval[] ranges, double[] optimum)
    {
        double[] x = [.. optimum];
        for (int axis = 0; axis < ranges.Length; axis++)
        {
            double fraction = axis == 0 ? (k - 0.5) / (Samples - 1) : k * Math.Pow(Golden, axis * axis) % 1;
            x[axis] = ranges[axis].Low + (ranges[axis].High - ranges[axis].Low) * fraction;
        }
        return x;
    }

    /// <summary>
    /// Systematic resampling: equally spaced marks are laid along the cumulated probabilities, and a model weighs as
    /// much as the marks that fall on it.
    /// </summary>
    private static List<WeightedModel> Resample(List<ScoredModel> pool)
    {
        double least = pool.Min(member => member.Deviance);
        double[] likelihoods = [.. pool.Select(member => Math.Exp((least - member.Deviance) / 2))];
        double total = likelihoods.Sum();

        var drawn = new List<WeightedModel>();
        double cumulated = 0;
        int marksUsed = 0;
        for (int i = 0; i < pool.Count; i++)
        {
            cumulated += likelihoods[i] / total;
            int marksReached = (int)(cumulated * Draws + 0.5);
            if (marksReached > marksUsed)
                drawn.Add(new((double)(marksReached - marksUsed) / Draws, pool[i].Model));
            marksUsed = marksReached;
        }
        return drawn;
    }
}
