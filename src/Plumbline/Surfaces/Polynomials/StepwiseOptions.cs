using Plumbline.Collocation;

namespace Plumbline.Surfaces.Polynomials;

/// <summary>The options of a <see cref="Stepwise"/> polynomial.</summary>
public sealed record StepwiseOptions
{
    /// <summary>The most <see cref="HigherOrders"/>. Beyond that, sigma is mostly that of terms that are not there.</summary>
    public const int MostHigherOrders = 4;

    /// <summary>Even one degree of freedom widens sigma only 6.5 times, so this is far beyond any fit.</summary>
    private const double MostWidening = 100;

    /// <summary>
    /// The precision that the polynomial is tested against, in the unit of the values. Where observations have sigmas,
    /// those keep their proportions and are scaled so that their median is this. If null, it is their median, or
    /// without sigmas the noise that a collocation finds in the data.
    /// </summary>
    public double? NoiseSigma { get; init; }

    /// <summary>The highest order to try, from 0 to 10.</summary>
    public int MaxOrder { get; init; } = 10;

    /// <summary>
    /// How many orders above the chosen one sigma allows for, from 0 to 4; 2 by default. With 0, sigma takes the
    /// polynomial for the truth. The values do not depend on it.
    /// </summary>
    public int HigherOrders { get; init; } = 2;

    /// <summary>
    /// The factor on every sigma for the degrees of freedom of the noise: 1 or more. If null, it is Student's where
    /// the noise comes from the data, and 1 where a stated noise holds.
    /// </summary>
    public double? Widening { get; init; }

    /// <summary>Why these options cannot be used, or null if they can.</summary>
    public string? FindFault()
    {
        if (NoiseSigma is { } sigma && !ParameterRange.IsPositive(sigma))
            return "The noise sigma must be a positive number.";
        if (HigherOrders is < 0 or > MostHigherOrders)
            return "The number of higher orders must be from 0 to 4.";
        if (Widening is not (null or (>= 1 and < MostWidening)))
            return "The widening must be from 1 to under 100.";
        return MaxOrder is >= 0 and <= 10 ? null : "The highest order must be from 0 to 10.";
    }
}
