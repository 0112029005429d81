using static System.Math;
using static Plumbline.Geodesy.Projections.ProjectionParameter;

namespace Plumbline.Geodesy.Projections;

/// <summary>
/// Hotine's oblique Mercator. It is computed as the Mercator of Gauss's sphere about the central line, which is the same
/// as the usual formulas but keeps its digits at an azimuth of 90°, as in Switzerland and Hungary.
/// </summary>
/// <param name="sphere">The sphere of the centre.</param>
/// <param name="radius">Its radius times the scale.</param>
/// <param name="azimuth">That of the central line at the centre.</param>
/// <param name="gridAngle">That of the line on the grid.</param>
/// <param name="centreU">The distance along the line from the origin to the centre.</param>
internal sealed class Hotine(GaussSphere sphere, double radius, double azimuth, double gridAngle, double centreU)
    : IProjection
{
    public static Hotine Of(Ellipsoid ellipsoid, ProjectionDefinition definition)
    {
        var sphere = new GaussSphere(ellipsoid, definition.Radians(Latitude));
        double radius = definition[Scale] * sphere.Radius;
        double azimuth = definition.Radians(Azimuth);
        double fromEquator = radius * Atan(Tan(sphere.Centre) / Cos(azimuth));
        return new(
            sphere,
            radius,
            azimuth,
            definition.Radians(GridAngle),
            definition.Method == ProjectionMethod.HotineA ? fromEquator : 0
        );
    }

    public PlanarPosition Forward(LonLat at)
    {
        Horizon seen = Horizon.Of(sphere.ToSphere(at), sphere.Centre).Facing(azimuth);
        double u = radius * Atan2(seen.North, seen.Up) + centreU;
        double v = radius * Atanh(seen.East);
        (double sine, double cosine) = SinCos(gridAngle);
        return new(v * cosine + u * sine, u * cosine - v * sine);
    }

    public LonLat Inverse(PlanarPosition at)
    {
        (double sine, double cosine) = SinCos(gridAngle);
        double u = (at.Northing * cosine + at.Easting * sine - centreU) / radius;
        double v = (at.Easting * cosine - at.Northing * sine) / radius;
        var seen = new Horizon(Tanh(v), Sin(u) / Cosh(v), Cos(u) / Cosh(v));
        return sphere.ToEllipsoid(seen.Facing(-azimuth).ToLonLat(sphere.Centre));
    }
}
