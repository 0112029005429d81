using Plumbline.Collocation.Signals;

namespace Plumbline.Collocation;

/// <summary>
/// Describes how a signal's values at two places vary together. It is plain data, so it can be compared, saved and
/// built again. The kinds are <see cref="ZeroCovariance"/>, <see cref="StationaryCovariance"/> and
/// <see cref="SumCovariance"/>.
/// </summary>
/// <remarks>
/// Only this library can add a kind, and a later release may. Code that tells the kinds apart should refuse one that it
/// does not know.
/// </remarks>
public abstract record SignalCovariance
{
    private protected SignalCovariance() { }

    /// <summary>No signal: the observations are trend and noise.</summary>
    public static SignalCovariance None { get; } = new ZeroCovariance();

    /// <summary>The signal's variance, in the square of the unit of the values.</summary>
    public abstract double Variance { get; }

    /// <summary>The signals whose sum this is. None of them is itself a sum, or <see cref="None"/>.</summary>
    internal abstract IReadOnlyList<SignalCovariance> Summands { get; }

    /// <summary>
    /// The covariance of the sum of independent signals. Sums among them are opened and <see cref="None"/> is left out,
    /// so the result is a <see cref="SumCovariance"/> only if two terms or more remain. They keep their order.
    /// </summary>
    /// <exception cref="ArgumentException">A term is null.</exception>
    public static SignalCovariance Sum(params IEnumerable<SignalCovariance> terms)
    {
        ArgumentNullException.ThrowIfNull(terms);
        var summands = new List<SignalCovariance>();
        foreach (SignalCovariance term in terms)
        {
            ArgumentNullException.ThrowIfNull(term, nameof(terms));
            summands.AddRange(term.Summands);
        }

        return summands switch
        {
            [] => None,
            [SignalCovariance only] => only,
            _ => new SumCovariance(summands),
        };
    }

    /// <summary>The covariance of the signal at two places, in the square of the unit of the values.</summary>
    /// <param name="distance">How far apart they are, in the unit of the correlation lengths.</param>
    /// <param name="azimuth">The direction from one to the other, in degrees clockwise from north.</param>
    public abstract double At(double distance, double azimuth);

    /// <summary>
    /// The covariance over <see cref="Variance"/>, as the solvers compute it. It is null without a signal.
    /// </summary>
    internal abstract IDescribedSignal? ToCorrelation();
}
