using Plumbline.Levelling;
using Plumbline.Levelling.Snooping;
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
    public const double LeastCredibleFactor = 1e-4;

    /// <summary>Whether the variance factor comes from the residuals.</summary>
    public bool IsScaled { get; private init; }

    /// <summary>The factor on the a priori variances.</summary>
    public double VarianceFactor { get; private init; } = 1;

    /// <summary>The degrees of freedom of that factor; null where it is treated as known.</summary>
    private int? Freedom { get; init; }

    /// <summary>The fewest degrees of freedom of a poor epoch's own variance, where such an epoch takes part.</summary>
    private int? OwnFreedom { get; init; }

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

    /// <summary>
    /// The test between two epochs. A poor epoch's variance has been widened for 95%, which is too little for the far
    /// tail that each of many marks is tested in.
    /// </summary>
    public DisplacementTest Between(FreeEpoch before, FreeEpoch after) =>
        this with
        {
            OwnFreedom = new[] { before.OwnFreedom, after.OwnFreedom }.Min(),
        };

    /// <summary>The critical value for each of so many marks, in a priori sigmas, by Bonferroni's bound.</summary>
    public double Critical(int marks)
    {
        double each = Alpha / marks;
        double quantile = Freedom is { } f ? Quantiles.TwoSidedStudent(each, f) : Quantiles.TwoSidedNormal(each);
        if (OwnFreedom is { } own)
            quantile = Math.Max(quantile, Quantiles.TwoSidedStudent(each, own) / Quantiles.Widening(own));
        return Math.Sqrt(VarianceFactor) * quantile;
    }

    /// <summary>
    /// The displacement, in a priori sigmas, that this critical value is passed by four times in five.
    /// </summary>
    public double Detectable(int marks) => Critical(marks) + Math.Sqrt(VarianceFactor) * DataSnooping.PowerMargin;

    /// <summary>The half-width of one displacement's 95% interval, in a priori sigmas.</summary>
    public double Margin95() => (this with { Alpha = 0.05 }).Critical(marks: 1);

    /// <summary>The chance of so large a quadratic form of this rank.</summary>
    public double Tail(double quadratic, double rank)
    {
        if (rank <= 0)
            return 1;

        double scaled = quadratic / VarianceFactor;
        double tail = Freedom is { } f
            ? Quantiles.FisherTail(scaled / rank, rank, f)
            : Quantiles.ChiSquaredTail(scaled, rank);
        if (OwnFreedom is not { } own)
            return tail;
        double unwidened = scaled * Math.Pow(Quantiles.Widening(own), 2);
        return Math.Max(tail, Quantiles.FisherTail(unwidened / rank, rank, own));
    }
}
