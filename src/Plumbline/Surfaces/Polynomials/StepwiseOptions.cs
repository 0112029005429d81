using Plumbline.Collocation;

namespace Plumbline.Surfaces.Polynomials;

/// <summary>The options of a <see cref="Stepwise"/> polynomial.</summary>
public sealed record StepwiseOptions
{
    /// <summary>
    /// The precision that the polynomial is tested against, in the unit of the values. Where observations have sigmas,
    /// those keep their proportions and are scaled so that their median is this. If null, it is their median, or
    /// without sigmas the noise that a collocation finds in the data.
    /// </summary>
    public double? NoiseSigma { get; init; }

    /// <summary>The highest order to try, from 0 to 10.</summary>
    public int MaxOrder { get; init; } = 10;

    /// <summary>Why these options cannot be used, or null if they can.</summary>
    public string? FindFault()
    {
        if (NoiseSigma is { } sigma && !ParameterRange.IsPositive(sigma))
            return "The noise sigma must be a positive number.";
        return MaxOrder is >= 0 and <= 10 ? null : "The highest order must be from 0 to 10.";
    }
}
