using Plumbline.Geodesy;

namespace Plumbline.Formats.Lines;

/// <summary>The ways to place positions in a file.</summary>
internal static class Placements
{
    /// <summary>Leaves them as they are.</summary>
    public static Placement Unchanged { get; } = (east, north) => (east, north);

    /// <summary>From the eastings and northings of a projected system to longitudes and latitudes.</summary>
    public static Placement ToGeographic(CoordinateSystem system) =>
        (east, north) => Only(system.ToGeographic(new([east], [north], isGeographic: false)));

    /// <summary>From longitudes and latitudes to the eastings and northings of a projected system.</summary>
    public static Placement ToProjected(CoordinateSystem system) =>
        (lon, lat) => Only(system.ToProjected(new([lon], [lat], isGeographic: true)));

    private static (double East, double North) Only(Locations one) => (one.East[0], one.North[0]);
}
