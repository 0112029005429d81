namespace Plumbline;

/// <summary>A position on the GRS80 ellipsoid. Distances between such positions are chords, in metres.</summary>
/// <param name="Longitude">Degrees east, in −180..180 or 0..360.</param>
/// <param name="Latitude">Degrees north.</param>
public readonly record struct GeographicPosition(double Longitude, double Latitude) : IPosition
{
    double IPosition.East => Longitude;

    double IPosition.North => Latitude;

    bool IPosition.IsGeographic => true;
}
