namespace Plumbline;

/// <summary>
/// A position on a plane, such as a map projection or a site grid. Both coordinates have the same unit, which may be
/// any.
/// </summary>
/// <param name="Easting">The coordinate that grows to the east.</param>
/// <param name="Northing">The coordinate that grows to the north.</param>
public readonly record struct PlanarPosition(double Easting, double Northing) : IPosition
{
    double IPosition.East => Easting;

    double IPosition.North => Northing;

    bool IPosition.IsGeographic => false;
}
