using Plumbline.Velocities;

namespace Plumbline.Formats.Models;

/// <summary>A <see cref="VelocityCovariance"/> as saved.</summary>
/// <param name="East">That of the east component.</param>
/// <param name="North">That of the north component.</param>
/// <param name="CurlFree">The curl-free share of a coupled signal; else null.</param>
/// <param name="Widening">The factor on every sigma.</param>
internal sealed record SavedVelocityCovariance(
    SavedComponent East,
    SavedComponent North,
    double? CurlFree,
    double Widening
)
{
    public static SavedVelocityCovariance Of(VelocityCovariance covariance)
    {
        SavedComponent east = SavedComponent.Of(covariance.East);
        SavedComponent north = SavedComponent.Of(covariance.North);
        return new(east, north, covariance.CurlFreeShare, covariance.Widening);
    }

    public VelocityCovariance Restore(InputFile file) =>
        new()
        {
            East = East.Restore(file),
            North = North.Restore(file),
            CurlFreeShare = CurlFree,
            Widening = Widening,
        };
}
