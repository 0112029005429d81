namespace Plumbline.Geodesy;

/// <summary>A box with sides along the coordinate axes. Across the date line, its east edge lies beyond 180°.</summary>
/// <param name="West">The least easting or longitude.</param>
/// <param name="East">The greatest easting or longitude.</param>
/// <param name="South">The least northing or latitude.</param>
/// <param name="North">The greatest northing or latitude.</param>
public readonly record struct Region(double West, double East, double South, double North)
{
    /// <summary>The extent from west to east.</summary>
    public double Width => East - West;

    /// <summary>The extent from south to north.</summary>
    public double Height => North - South;

    /// <summary>The easting or longitude of the centre.</summary>
    public double CentreEast => (West + East) / 2;

    /// <summary>The northing or latitude of the centre.</summary>
    public double CentreNorth => (South + North) / 2;

    /// <summary>The box with a margin to the east and west, and another to the north and south.</summary>
    public Region Grown(double east, double north) => new(West - east, East + east, South - north, North + north);
}
