using Plumbline.Geodesy.Projections;

namespace Plumbline.Geodesy.Systems;

/// <summary>What the longitudes and latitudes under a system refer to.</summary>
/// <param name="SystemName">The name of that geographic system.</param>
/// <param name="Name">The datum's own name.</param>
/// <param name="Ellipsoid">Its ellipsoid.</param>
/// <param name="MeridianName">The name of its prime meridian.</param>
/// <param name="Meridian">The longitude of that, in degrees from Greenwich.</param>
internal sealed record GeodeticDatum(
    string SystemName,
    string Name,
    Ellipsoid Ellipsoid,
    string MeridianName,
    double Meridian
)
{
    /// <summary>The EPSG code of the datum, if it is a known one.</summary>
    public int? Code { get; init; }

    /// <summary>That of the geographic system.</summary>
    public int? SystemCode { get; init; }

    public bool IsLike(GeodeticDatum other) =>
        Code == other.Code
        && (Code is not null || Names.Key(Name) == Names.Key(other.Name))
        && Ellipsoid.IsLike(other.Ellipsoid);
}
