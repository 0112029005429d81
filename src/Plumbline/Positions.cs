namespace Plumbline;

/// <summary>A horizontal position: a <see cref="PlanarPosition"/> or a <see cref="GeographicPosition"/>.</summary>
public interface IPosition
{
    internal double East { get; }

    internal double North { get; }

    internal bool IsGeographic { get; }
}

/// <summary>A position on a plane, such as a map projection or a site grid. Both coordinates have the same unit, which may be any.</summary>
/// <param name="Easting">The coordinate that grows to the east.</param>
/// <param name="Northing">The coordinate that grows to the north.</param>
public readonly record struct PlanarPosition(double Easting, double Northing) : IPosition
{
    double IPosition.East => Easting;

    double IPosition.North => Northing;

    bool IPosition.IsGeographic => false;
}

/// <summary>A position on the GRS80 ellipsoid. Distances between such positions are chords, in metres.</summary>
/// <param name="Longitude">Degrees east, in −180..180 or 0..360.</param>
/// <param name="Latitude">Degrees north.</param>
public readonly record struct GeographicPosition(double Longitude, double Latitude) : IPosition
{
    double IPosition.East => Longitude;

    double IPosition.North => Latitude;

    bool IPosition.IsGeographic => true;
}
