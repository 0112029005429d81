using Plumbline.Numerics;
using static System.FormattableString;

namespace Plumbline.Surfaces.Polynomials;

/// <summary>
/// One of the five requirements that Holst, Eling and Kuhlmann (2013) set for the result of their Algorithm 1. The
/// paper leaves most of them to an expert, so the limits are this library's.
/// </summary>
public sealed class StepwiseRequirement
{
    /// <summary>There should be so many kept points for each term.</summary>
    private const int PointsPerTerm = 3;

    /// <summary>The level of the test of normality.</summary>
    private const double NormalLevel = 0.01;

    /// <summary>About the kurtosis of a normal curve that is cut off at the limit for outliers.</summary>
    private const double CutKurtosis = 2.65;

    private const double NormalKurtosis = 3;

    private StepwiseRequirement(string name, bool isMet, FormattableString finding)
    {
        Name = name;
        IsMet = isMet;
        Finding = Invariant(finding);
    }

    /// <summary>What is required, in a few words, such as "few outliers".</summary>
    public string Name { get; }

    /// <summary>Whether the polynomial meets it.</summary>
    public bool IsMet { get; }

    /// <summary>What was found, in words meant for the user.</summary>
    public string Finding { get; }

    /// <summary>The five, in the paper's order.</summary>
    internal static IReadOnlyList<StepwiseRequirement> Of(OrderTrial trial)
    {
        int kept = trial.Fit.KeptCount;
        double normalChance = NormalChance(trial.Fit);
        string ratio = Wording.Number(trial.SigmaRatio);
        return
        [
            trial.HasTooManyOutliers
                ? new("few outliers", isMet: false, $"more than a tenth of the points")
                : new("few outliers", isMet: true, $"{trial.Outliers:N0} of {kept + trial.Outliers:N0} points"),
            new(
                "few parameters",
                PointsPerTerm * trial.Parameters <= kept,
                $"{trial.Parameters} for {kept:N0} points; the limit is a third"
            ),
            new("outliers lie at random", !trial.IsClustered, $"join count, p = {trial.ClusterChance:0.###}"),
            new(
                "residuals are normal",
                normalChance >= NormalLevel,
                $"skewness and kurtosis, p = {normalChance:0.###}"
            ),
            new(
                "global test",
                trial.PassesGlobalTest,
                $"sigma found / stated = {ratio}, p = {trial.GlobalChance:0.###}"
            ),
        ];
    }

    /// <summary>
    /// Jarque and Bera's test of the kept, standardised residuals: n (S² + K²/4) / 6 is χ² on two degrees of freedom,
    /// with the skewness S and the excess kurtosis K. As outliers have been cut off, any kurtosis between that of the
    /// cut curve and the whole one counts as no excess.
    /// </summary>
    private static double NormalChance(DowndatedFit fit)
    {
        int[] kept = Vectors.Where(fit.IsKept.Length, i => fit.IsKept[i]);
        double[] z = Array.ConvertAll(kept, i => Math.CopySign(Math.Sqrt(fit.Squared(i)), fit.Residuals[i]));
        double variance = z.Average(x => x * x);
        double Moment(int k) => z.Average(x => Math.Pow(x, k)) / Math.Pow(variance, k / 2.0);

        double skewness = Moment(3);
        double kurtosis = Moment(4);
        double excess = kurtosis - Math.Clamp(kurtosis, CutKurtosis, NormalKurtosis);
        return Quantiles.ChiSquaredTail(z.Length / 6.0 * (skewness * skewness + excess * excess / 4), freedom: 2);
    }
}
