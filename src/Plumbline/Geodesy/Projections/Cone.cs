using static System.Math;

namespace Plumbline.Geodesy.Projections;

/// <summary>The plane of a conic projection, in which a parallel is a circle about the apex.</summary>
/// <param name="N">The angle at the apex for each unit of longitude. It is negative for an apex in the south.</param>
/// <param name="OriginRadius">The distance from the apex to the origin, with the sign of n.</param>
internal readonly record struct Cone(double N, double OriginRadius)
{
    /// <summary>Standard parallels closer than this, in radians, are one.</summary>
    public const double SameParallel = 1e-10;

    public PlanarPosition Place(double longitude, double radius) =>
        new(radius * Sin(N * longitude), OriginRadius - radius * Cos(N * longitude));

    public (double Longitude, double Radius) Locate(PlanarPosition at)
    {
        double sign = CopySign(1, N);
        double towardsApex = OriginRadius - at.Northing;
        return (Atan2(sign * at.Easting, sign * towardsApex) / N, sign * double.Hypot(at.Easting, towardsApex));
    }
}
