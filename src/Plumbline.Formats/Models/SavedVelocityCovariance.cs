using System.Text.Json.Serialization;
using Plumbline.Velocities;

namespace Plumbline.Formats.Models;

/// <summary>A <see cref="VelocityCovariance"/> as saved.</summary>
/// <param name="East">That of the east component.</param>
/// <param name="North">That of the north component.</param>
/// <param name="CurlFree">The curl-free share of a coupled signal; else null.</param>
/// <param name="Widening">The factor on every sigma.</param>
/// <param name="Ratio">The ratio of its anisotropy, if it has one. From format 2.</param>
/// <param name="Azimuth">The azimuth of that.</param>
/// <param name="Variation">How it follows the ground. From format 2.</param>
internal sealed record SavedVelocityCovariance(
    SavedComponent East,
    SavedComponent North,
    double? CurlFree,
    double Widening,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? Ratio = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? Azimuth = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] SavedVariation? Variation = null
)
{
    public static SavedVelocityCovariance Of(VelocityCovariance covariance)
    {
        SavedComponent east = SavedComponent.Of(covariance.East);
        SavedComponent north = SavedComponent.Of(covariance.North);
        Anisotropy? stretch = covariance.Anisotropy.Ratio > 1 ? covariance.Anisotropy : null;
        return new(
            east,
            north,
            covariance.CurlFreeShare,
            covariance.Widening,
            stretch?.Ratio,
            stretch?.Azimuth,
            SavedVariation.Of(covariance.Variation)
        );
    }

    public VelocityCovariance Restore(InputFile file) =>
        new()
        {
            East = East.Restore(file),
            North = North.Restore(file),
            CurlFreeShare = CurlFree,
            Widening = Widening,
            Anisotropy = new(Ratio ?? 1, Azimuth ?? 0),
            Variation = Variation?.Restore(),
        };
}
