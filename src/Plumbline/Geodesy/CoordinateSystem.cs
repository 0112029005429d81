namespace Plumbline.Geodesy;

/// <summary>
/// A coordinate reference system: what a file needs in order to name it, and the way between its eastings and northings
/// and longitudes and latitudes. An implementation is immutable and thread-safe.
/// </summary>
public abstract class CoordinateSystem
{
    /// <summary>Its name, such as "WGS 84 / UTM zone 36N".</summary>
    public abstract string Name { get; }

    /// <summary>Its definition as well-known text, version 1.</summary>
    public abstract string Wkt { get; }

    /// <summary>Whether it has eastings and northings. If not, its coordinates are longitudes and latitudes.</summary>
    public abstract bool IsProjected { get; }

    /// <summary>The length of the unit of its eastings and northings; 1 if it has none.</summary>
    public abstract double MetresPerUnit { get; }

    /// <summary>
    /// The positions as longitudes and latitudes. Those that are so already are returned as they are.
    /// </summary>
    /// <exception cref="PlumblineException">A position lies outside the area where the system holds.</exception>
    public abstract Locations ToGeographic(Locations positions);

    /// <summary>The positions as eastings and northings. Those that are so already are returned as they are.</summary>
    /// <exception cref="PlumblineException">A position lies outside the area where the system holds.</exception>
    public abstract Locations ToProjected(Locations positions);
}
