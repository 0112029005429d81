namespace Plumbline.Collocation;

/// <summary>
/// Whether error bars hold: how many residuals lie within their 95% intervals, |residual| ≤ 1.96 sigma. Every check
/// and every leave-one-out test counts them in this way.
/// </summary>
public readonly record struct Coverage
{
    /// <summary>The half-width of a 95% interval, in sigmas.</summary>
    public const double HalfWidth = 1.96;

    private const double Nominal = 0.95;

    /// <summary>Fewer values than this say too little about a share.</summary>
    private const int FewestJudged = 10;

    /// <summary>
    /// A true share down to this is accepted, so that very many values do not make a trifle an alarm.
    /// </summary>
    private const double LeastAccepted = 0.93;

    /// <summary>How many of its binomial standard errors the share may lie below that, by chance.</summary>
    private const double ChanceErrors = 3;

    internal Coverage(int covered, int count)
    {
        Covered = covered;
        Count = count;
    }

    /// <summary>The number of residuals that have a value and a sigma.</summary>
    public int Count { get; }

    /// <summary>The number of those that lie within their intervals.</summary>
    public int Covered { get; }

    /// <summary>
    /// The share that lies within, from 0 to 1, which should be near 0.95. It is NaN if none was counted.
    /// </summary>
    public double Share => (double)Covered / Count;

    /// <summary>Whether the share is too low to be chance, so that the sigmas are too small.</summary>
    public bool FallsShort => FallsShortAmong(Count);

    /// <summary>Counts the residuals that lie within their intervals. A pair with a NaN does not count.</summary>
    /// <param name="residuals">Observed minus predicted.</param>
    /// <param name="sigmas">The standard deviation expected of each, the observation's own noise included.</param>
    /// <exception cref="ArgumentException">The two differ in length.</exception>
    public static Coverage Of(IReadOnlyList<double> residuals, IReadOnlyList<double> sigmas)
    {
        ArgumentNullException.ThrowIfNull(residuals);
        ArgumentNullException.ThrowIfNull(sigmas);
        if (residuals.Count != sigmas.Count)
            throw new ArgumentException("There must be one sigma for each residual.", nameof(sigmas));

        Coverage coverage = default;
        for (int i = 0; i < residuals.Count; i++)
            coverage = coverage.With(residuals[i], sigmas[i]);
        return coverage;
    }

    /// <summary>Whether one residual lies within its interval; null if it or its sigma is NaN.</summary>
    /// <param name="residual">Observed minus predicted.</param>
    /// <param name="sigma">Its standard deviation.</param>
    /// <param name="slack">Widens the interval, so that rounding does not fail data that are free of error.</param>
    internal static bool? Covers(double residual, double sigma, double slack = 0)
    {
        if (double.IsNaN(residual) || double.IsNaN(sigma))
            return null;
        return Math.Abs(residual) <= HalfWidth * sigma + slack;
    }

    /// <summary>This count with one more residual, as <see cref="Covers"/> judges it.</summary>
    internal Coverage With(double residual, double sigma, double slack = 0) => With(Covers(residual, sigma, slack));

    /// <summary>This count with one more verdict of <see cref="Covers"/>.</summary>
    internal Coverage With(bool? isCovered) =>
        isCovered switch
        {
            true => new(Covered + 1, Count + 1),
            false => new(Covered, Count + 1),
            null => this,
        };

    /// <summary>
    /// <see cref="FallsShort"/> where the residuals are worth only so many independent ones, as the three coordinates
    /// of an epoch are worth one.
    /// </summary>
    internal bool FallsShortAmong(int independent) =>
        independent >= FewestJudged
        && Share < LeastAccepted - ChanceErrors * Math.Sqrt(Nominal * (1 - Nominal) / independent);
}
