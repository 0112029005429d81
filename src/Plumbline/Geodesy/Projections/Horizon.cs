using static System.Math;

namespace Plumbline.Geodesy.Projections;

/// <summary>A point of the unit sphere as it is seen from a centre on the central meridian.</summary>
/// <param name="East">Its part along the centre's east.</param>
/// <param name="North">Its part along the centre's north.</param>
/// <param name="Up">Its part along the centre's vertical, which is the cosine of the angle between the two.</param>
internal readonly record struct Horizon(double East, double North, double Up)
{
    public static Horizon Of(LonLat at, double centreLatitude)
    {
        double towardsMeridian = Cos(at.Lat) * Cos(at.Lon);
        (double sine, double cosine) = SinCos(centreLatitude);
        return new(
            Cos(at.Lat) * Sin(at.Lon),
            cosine * Sin(at.Lat) - sine * towardsMeridian,
            sine * Sin(at.Lat) + cosine * towardsMeridian
        );
    }

    public LonLat ToLonLat(double centreLatitude)
    {
        (double sine, double cosine) = SinCos(centreLatitude);
        double towardsMeridian = cosine * Up - sine * North;
        return new(
            Atan2(East, towardsMeridian),
            Atan2(sine * Up + cosine * North, double.Hypot(East, towardsMeridian))
        );
    }

    /// <summary>The same with the direction of an azimuth in the place of north.</summary>
    public Horizon Facing(double azimuth)
    {
        (double sine, double cosine) = SinCos(azimuth);
        return new(cosine * East - sine * North, sine * East + cosine * North, Up);
    }
}
