using Plumbline.Collocation.Local;

namespace Plumbline.Collocation;

/// <summary>How a field's sigma and values follow the ground. With the observations, it fixes both.</summary>
/// <param name="Steadiness">
/// The number of observations that the roughness of the wider surroundings counts for at each place. It is small where
/// the roughness changes abruptly.
/// </param>
/// <param name="Contrast">The power of the local roughness that the variance follows: about 1.</param>
/// <param name="Calibration">The factor on the local variances with which 95% of the fit's own innovations are covered.</param>
/// <param name="FollowsShape">Whether the values follow the local direction and noise too.</param>
public sealed record LocalVariation(double Steadiness, double Contrast, double Calibration, bool FollowsShape)
{
    /// <summary>The least factor on the variances, which keeps sigma above the noise on level ground. It is mostly 0.</summary>
    public double Floor { get; init; }

    /// <summary>Why a variation or weights cannot belong to a model of so many places, or null.</summary>
    internal static string? FindFault(
        LocalVariation? variation,
        IReadOnlyList<double>? weights,
        int places,
        bool hasSignal
    )
    {
        if (weights is not null && (weights.Count != places || !weights.All(weight => weight is > 0 and <= 1)))
            return "There must be one weight for each observation, above 0 and up to 1.";
        if (variation is null)
            return null;

        bool isSound =
            ParameterRange.IsPositive(variation.Steadiness)
            && variation.Contrast is > 0 and <= 2
            && ParameterRange.IsPositive(variation.Calibration)
            && variation.Floor is >= 0 and < double.PositiveInfinity;
        bool hasData = places >= Adaptation.FewestPlaces && (hasSignal || !variation.FollowsShape);
        return isSound && hasData
            ? null
            : "A local variation needs parameters within their ranges, 60 places, and for its shape a signal.";
    }
}
