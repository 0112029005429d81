using Plumbline.Geodesy;

namespace Plumbline.Formats.Systems;

/// <summary>Coordinate systems by their EPSG code.</summary>
public static class EpsgSystems
{
    /// <summary>
    /// WGS 84, ETRS89, NAD83, NAD83(2011), GDA94, GDA2020 or SIRGAS 2000, or one of their UTM zones. Any other system
    /// is read from its <see cref="PrjFile"/>.
    /// </summary>
    /// <param name="code">The code, such as 32636 for WGS 84 / UTM zone 36N.</param>
    /// <exception cref="ArgumentException">The code is not that of one of these.</exception>
    public static CoordinateSystem FromCode(int code) => Crs.FromEpsg(code);
}
