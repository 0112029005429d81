using Plumbline.Geodesy.Projections;

namespace Plumbline.Geodesy.Systems;

/// <summary>All that is known of a coordinate system.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Datum">Its datum.</param>
/// <param name="Projection">Null for a geographic system.</param>
internal sealed record SystemDefinition(string Name, GeodeticDatum Datum, ProjectionDefinition? Projection)
{
    public static SystemDefinition Wgs84 { get; } =
        new(
            "WGS 84",
            new("WGS 84", "World Geodetic System 1984", Ellipsoid.Wgs84, "Greenwich", 0)
            {
                Code = 6326,
                SystemCode = 4326,
            },
            Projection: null
        )
        {
            Code = 4326,
            Shift = new(new double[HelmertShift.Count], Accuracy: 0),
        };

    /// <summary>Its EPSG code, if it is a known system.</summary>
    public int? Code { get; init; }

    /// <summary>The code that its text claims, if that belongs to another system.</summary>
    public int? FalseCode { get; init; }

    /// <summary>The longitudes and latitudes that it is meant for, if they are known.</summary>
    public Region? Area { get; init; }

    /// <summary>The way to WGS 84, if one is known.</summary>
    public HelmertShift? Shift { get; init; }

    /// <summary>The length of the unit of its heights, if it has any.</summary>
    public double? MetresPerHeightUnit { get; init; }

    /// <summary>The well-known text of version 1 that it was read from, if that says no more than this does.</summary>
    public string? Text { get; init; }
}
