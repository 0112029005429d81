using Plumbline.Geodesy;

namespace Plumbline.Formats.Lines;

/// <summary>The ways to place positions in a file.</summary>
internal static class Placements
{
    /// <summary>Leaves them as they are.</summary>
    public static Placement Unchanged { get; } = (east, north) => (east, north);

    /// <summary>From the coordinates of a system to longitudes and latitudes on WGS 84, as far as it knows the way.</summary>
    public static Placement ToWgs84(CoordinateSystem system)
    {
        Func<Locations, Locations> convert = system is ReferenceSystem known ? known.ToWgs84 : system.ToGeographic;
        return (east, north) => Only(convert(new([east], [north], !system.IsProjected)));
    }

    /// <summary>From longitudes and latitudes to the eastings and northings of a projected system.</summary>
    public static Placement ToProjected(CoordinateSystem system) =>
        (lon, lat) => Only(system.ToProjected(new([lon], [lat], isGeographic: true)));

    private static (double East, double North) Only(Locations one) => (one.East[0], one.North[0]);
}
