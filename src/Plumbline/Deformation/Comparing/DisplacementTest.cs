using Plumbline.Levelling;
using Plumbline.Levelling.Solving;
using Plumbline.Numerics;

namespace Plumbline.Deformation.Comparing;

/// <summary>The level and the variance with which displacements are tested.</summary>
/// <param name="Alpha">The chance of any false alarm in one comparison of two epochs.</param>
internal sealed record DisplacementTest(double Alpha)
{
    /// <summary>
    /// With fewer degrees of freedom than this, an estimated variance factor is little more than a guess.
    /// </summary>
    public const int FewDegreesOfFreedom = 5;

    /// <summary>
    /// From this many degrees of freedom, an estimate is trusted more than an assumed sigma that passes.
    /// </summary>
    private const int AmpleDegreesOfFreedom = 10;

    /// <summary>
    /// Lines that agree a hundred times better than assumed were rounded to agree, and give no sigma.
    /// </summary>
    private const double LeastCredibleFactor = 1e-4;

    /// <summary>Whether the variance factor comes from the residuals.</summary>
    public bool IsScaled { get; private init; }

    /// <summary>The factor on the a priori variances.</summary>
    public double VarianceFactor { get; private init; } = 1;

    /// <summary>The degrees of freedom of that factor; null where it is treated as known.</summary>
    private int? Freedom { get; init; }

    /// <summary>
    /// The stated sigmas hold unless the epochs' own residuals refute them. Assumed ones yield sooner.
    /// </summary>
    /// <param name="pooled">The global test of all epochs together.</param>
    /// <param name="sigmasAreAssumed">Whether the sigmas are defaults, and not the user's.</param>
    public static DisplacementTest Choose(GlobalTest pooled, bool sigmasAreAssumed)
    {
        if (pooled.VarianceFactor is not { } factor)
            return new(pooled.Alpha);

        int freedom = pooled.DegreesOfFreedom;
        bool isRefuted = factor > 1 || (sigmasAreAssumed && factor > LeastCredibleFactor);
        bool scales = pooled.Passed == false ? isRefuted : sigmasAreAssumed && freedom >= AmpleDegreesOfFreedom;
        if (!scales)
            return new(pooled.Alpha);

        // Stated sigmas that one or two loops refute are raised, but an F-test on so few would find nothing at all.
        bool countsAsKnown = freedom < FewDegreesOfFreedom && !sigmasAreAssumed;
        return new(pooled.Alpha)
        {
            IsScaled = true,
            VarianceFactor = factor,
            Freedom = countsAsKnown ? null : freedom,
        };
    }

    /// <summary>
    /// The share of a displacement that a test sees. A mark of the datum takes the mean of the datum along when it
    /// moves, which hides a part.
    /// </summary>
    public static double VisibleShare(bool isInDatum, int datumMarks) => isInDatum ? 1 - 1.0 / datumMarks : 1;

    /// <summary>The critical value for each of so many marks, in a priori sigmas, by Bonferroni's bound.</summary>
    public double Critical(int marks)
    {
        double each = Alpha / marks;
        double quantile = Freedom is { } f ? Quantiles.TwoSidedStudent(each, f) : Quantiles.TwoSidedNormal(each);
        return Math.Sqrt(VarianceFactor) * quantile;
    }

    /// <summary>
    /// The displacement, in a priori sigmas, that this critical value is passed by four times in five.
    /// </summary>
    public double Detectable(int marks) => Critical(marks) + Math.Sqrt(VarianceFactor) * DataSnooping.PowerMargin;

    /// <summary>The half-width of one displacement's 95% interval, in a priori sigmas.</summary>
    public double Margin95() => (this with { Alpha = 0.05 }).Critical(marks: 1);

    /// <summary>The chance of so large a quadratic form of this rank.</summary>
    public double Tail(double quadratic, int rank)
    {
        if (rank == 0)
            return 1;
        if (Freedom is { } f)
            return Quantiles.FisherTail(quadratic / rank / VarianceFactor, rank, f);
        return Quantiles.ChiSquaredTail(quadratic / VarianceFactor, rank);
    }
}
