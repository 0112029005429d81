using static System.Math;

namespace Plumbline.Geodesy.Projections;

/// <summary>
/// Gauss's conformal sphere, which fits the ellipsoid best at one latitude. Its longitudes are Bλ, and its isometric
/// latitudes Bψ + c. The oblique projections are those of this sphere.
/// </summary>
internal sealed class GaussSphere
{
    private readonly Ellipsoid ellipsoid;
    private readonly double b;
    private readonly double c;

    public GaussSphere(Ellipsoid ellipsoid, double latitude)
    {
        this.ellipsoid = ellipsoid;
        b = Sqrt(1 + ellipsoid.E2 * Pow(Cos(latitude), 4) / (1 - ellipsoid.E2));
        Centre = Asin(Sin(latitude) / b);
        c = Asinh(Tan(Centre)) - b * ellipsoid.Isometric(latitude);
        Radius = Sqrt(ellipsoid.MeridianRadius(latitude) * ellipsoid.NormalRadius(latitude));
    }

    /// <summary>The latitude on the sphere at which it fits.</summary>
    public double Centre { get; }

    public double Radius { get; }

    public LonLat ToSphere(LonLat at) => new(b * at.Lon, Atan(Sinh(b * ellipsoid.Isometric(at.Lat) + c)));

    public LonLat ToEllipsoid(LonLat at) => new(at.Lon / b, ellipsoid.FromIsometric((Asinh(Tan(at.Lat)) - c) / b));
}
