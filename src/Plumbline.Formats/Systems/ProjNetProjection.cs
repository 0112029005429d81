using Plumbline.Geodesy;
using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;

namespace Plumbline.Formats.Systems;

/// <summary>The way between a projected system and longitudes and latitudes, as ProjNET computes it.</summary>
internal sealed class ProjNetProjection
{
    /// <summary>The ellipsoids of modern datums share their axis. Those of older ones differ from it by more.</summary>
    private const double SameAxisInMetres = 1;

    private readonly MathTransform toLonLat;
    private readonly MathTransform fromLonLat;

    private ProjNetProjection(MathTransform toLonLat, MathTransform fromLonLat, Unit unit, bool lacksDatumShift)
    {
        this.toLonLat = toLonLat;
        this.fromLonLat = fromLonLat;
        Unit = unit;
        LacksDatumShift = lacksDatumShift;
    }

    /// <summary>The unit of the eastings and northings.</summary>
    public Unit Unit { get; }

    /// <summary>Whether it is on an old datum, with nothing that says how that lies to WGS 84.</summary>
    public bool LacksDatumShift { get; }

    public static ProjNetProjection Of(ProjectedCoordinateSystem projected)
    {
        HorizontalDatum datum = projected.GeographicCoordinateSystem.HorizontalDatum;
        bool isOldDatum = Math.Abs(datum.Ellipsoid.SemiMajorAxis - Grs80.SemiMajorAxis) > SameAxisInMetres;
        GeographicCoordinateSystem geographic = LonLatOf(datum);
        var factory = new CoordinateTransformationFactory();
        return new(
            factory.CreateFromCoordinateSystems(projected, geographic).MathTransform,
            factory.CreateFromCoordinateSystems(geographic, projected).MathTransform,
            Unit.OfLength(projected.LinearUnit.MetersPerUnit, projected.LinearUnit.Name),
            lacksDatumShift: isOldDatum && datum.Wgs84Parameters is null
        );
    }

    public RoundTrip ToLonLat(double easting, double northing)
    {
        (double lon, double lat) = toLonLat.Transform(easting, northing);
        (double backEast, double backNorth) = fromLonLat.Transform(lon, lat);
        return new(lon, lat, double.Hypot(backEast - easting, backNorth - northing) * Unit.Factor);
    }

    public RoundTrip FromLonLat(double lon, double lat)
    {
        (double easting, double northing) = fromLonLat.Transform(Longitudes.Unwrap(lon, 0), lat);
        (double backLon, double backLat) = toLonLat.Transform(easting, northing);
        double degrees = double.Hypot(Longitudes.Unwrap(backLon - lon, 0), backLat - lat);
        return new(easting, northing, degrees * Grs80.MetresPerDegree);
    }

    /// <summary>
    /// WGS 84 where the datum states its shift to that. Otherwise positions stay on the datum itself.
    /// </summary>
    private static GeographicCoordinateSystem LonLatOf(HorizontalDatum datum)
    {
        if (datum.Wgs84Parameters is { HasZeroValuesOnly: false })
            return GeographicCoordinateSystem.WGS84;
        return new CoordinateSystemFactory().CreateGeographicCoordinateSystem(
            "degrees",
            AngularUnit.Degrees,
            datum,
            PrimeMeridian.Greenwich,
            new("lon", AxisOrientationEnum.East),
            new("lat", AxisOrientationEnum.North)
        );
    }
}
