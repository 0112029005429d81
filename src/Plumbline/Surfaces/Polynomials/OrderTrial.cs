using Plumbline.Numerics;

namespace Plumbline.Surfaces.Polynomials;

/// <summary>
/// The tests of one polynomial of a <see cref="Stepwise"/> fit, after its outliers are dropped. Each chance is that of
/// a worse result if the polynomial is the truth.
/// </summary>
public sealed class OrderTrial
{
    /// <summary>The level of the global test.</summary>
    private const double GlobalLevel = 0.05;

    /// <summary>
    /// The level of the test for clusters. It is strict, as a false alarm raises the order for nothing.
    /// </summary>
    private const double ClusterLevel = 0.002;

    internal OrderTrial(int order, int parameters, DowndatedFit fit, bool hasTooManyOutliers, double clusterChance)
    {
        Order = order;
        Parameters = parameters;
        Fit = fit;
        HasTooManyOutliers = hasTooManyOutliers;
        ClusterChance = clusterChance;
    }

    /// <summary>Its order: the highest degree of its terms.</summary>
    public int Order { get; }

    /// <summary>The number of terms that it has.</summary>
    public int Parameters { get; }

    /// <summary>The number of terms in the complete polynomial of its order.</summary>
    public int TermsOfOrder => TermsOf(Order);

    /// <summary>The number of observations that were dropped.</summary>
    public int Outliers => Fit.IsKept.Length - Fit.KeptCount;

    /// <summary>The sigma that its residuals show over the stated one, ŝ/σ.</summary>
    public double SigmaRatio => Math.Sqrt(Fit.SumOfSquares / Freedom);

    /// <summary>Whether the outliers are too many or too close together to be blunders.</summary>
    public bool HasSystematicOutliers => HasTooManyOutliers || IsClustered;

    /// <summary>Whether its outliers are not systematic, and it passes the global test.</summary>
    public bool Passes => !HasSystematicOutliers && PassesGlobalTest;

    /// <summary>On values in units of their sigmas.</summary>
    internal DowndatedFit Fit { get; }

    internal int Freedom => Fit.KeptCount - Parameters;

    /// <summary>Whether more than a tenth of the points would have to go.</summary>
    internal bool HasTooManyOutliers { get; }

    /// <summary>Of so many outliers next to each other.</summary>
    internal double ClusterChance { get; }

    internal bool IsClustered => ClusterChance < ClusterLevel;

    /// <summary>Of so large a sum of squares: equation 10 of Holst, Eling and Kuhlmann (2013).</summary>
    internal double GlobalChance => Quantiles.ChiSquaredTail(Fit.SumOfSquares, Freedom);

    internal bool PassesGlobalTest => GlobalChance >= GlobalLevel;

    /// <summary>The sum of squares with each outlier counted at the limit, so that orders can be compared.</summary>
    internal double Cost => Fit.SumOfSquares + Outliers * StepwiseProblem.OutlierLimit * StepwiseProblem.OutlierLimit;

    internal static int TermsOf(int order) => (order + 1) * (order + 2) / 2;
}
