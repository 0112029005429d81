using Plumbline.Geodesy;

namespace Plumbline.Formats.Grids;

/// <summary>What a grid file says of its grid, as far as its format has room for that.</summary>
public sealed record GridWriteOptions
{
    /// <summary>
    /// The system of the grid. A geographic grid is labelled with this system's datum, and by default with WGS 84. A
    /// planar one has no system by default.
    /// </summary>
    public CoordinateSystem? CoordinateSystem { get; init; }

    /// <summary>The unit of the values, such as "m". By default none is named, except metres for a geoid.</summary>
    public string? Unit { get; init; }

    /// <summary>
    /// Whether the values are undulations of the geoid, in metres. A GeoTIFF then has single precision and, if the grid
    /// is geographic, the metadata that PROJ asks for.
    /// </summary>
    public bool IsGeoid { get; init; }
}
