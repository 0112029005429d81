namespace Plumbline.Geodesy.Projections;

/// <summary>The double stereographic projection, as of the Netherlands: that of Gauss's sphere from the centre's antipode.</summary>
internal sealed class ObliqueStereographic(GaussSphere sphere, double scale) : IProjection
{
    private double Diameter => 2 * scale * sphere.Radius;

    public PlanarPosition Forward(LonLat at)
    {
        Horizon seen = Horizon.Of(sphere.ToSphere(at), sphere.Centre);
        return new(Diameter * seen.East / (1 + seen.Up), Diameter * seen.North / (1 + seen.Up));
    }

    public LonLat Inverse(PlanarPosition at)
    {
        double x = at.Easting / Diameter;
        double y = at.Northing / Diameter;
        double onePlusUp = 2 / (1 + x * x + y * y);
        return sphere.ToEllipsoid(new Horizon(x * onePlusUp, y * onePlusUp, onePlusUp - 1).ToLonLat(sphere.Centre));
    }
}
