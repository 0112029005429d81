using static System.Math;

namespace Plumbline.Geodesy.Projections;

/// <summary>Lambert's azimuthal equal-area projection: that of the authalic sphere, stretched to be true at its centre.</summary>
internal sealed class LambertAzimuthal : IProjection
{
    /// <summary>A centre whose latitude has a smaller cosine is a pole, where no stretch is needed.</summary>
    private const double AtPole = 1e-9;

    private readonly Ellipsoid ellipsoid;
    private readonly double poleQ;
    private readonly double centre;
    private readonly double radius;
    private readonly double stretch;

    public LambertAzimuthal(Ellipsoid ellipsoid, double latitude)
    {
        this.ellipsoid = ellipsoid;
        poleQ = ellipsoid.Authalic(PI / 2);
        centre = OnSphere(latitude);
        radius = ellipsoid.A * Sqrt(poleQ / 2);
        stretch = Cos(latitude) < AtPole ? 1 : ellipsoid.ParallelRadius(latitude) / (radius * Cos(centre));
    }

    public PlanarPosition Forward(LonLat at)
    {
        Horizon seen = Horizon.Of(at with { Lat = OnSphere(at.Lat) }, centre);
        double b = radius * Sqrt(2 / (1 + seen.Up));
        return new(b * stretch * seen.East, b / stretch * seen.North);
    }

    public LonLat Inverse(PlanarPosition at)
    {
        double x = at.Easting / (stretch * radius);
        double y = at.Northing * stretch / radius;
        double squaredChord = x * x + y * y;
        double shrink = Sqrt(1 - squaredChord / 4);
        LonLat onSphere = new Horizon(shrink * x, shrink * y, 1 - squaredChord / 2).ToLonLat(centre);
        return onSphere with { Lat = ellipsoid.FromAuthalic(poleQ * Sin(onSphere.Lat)) };
    }

    private double OnSphere(double latitude) => Asin(Clamp(ellipsoid.Authalic(latitude) / poleQ, -1, 1));
}
