using Plumbline.Numerics;

namespace Plumbline.Geodesy;

/// <summary>
/// East, north and up about the centroid of a set of positions. For longitudes and latitudes it is a rigid motion of
/// the Earth-centred frame, so distances in it are exact chords, also at the poles and across 180°.
/// </summary>
internal sealed class LocalFrame
{
    /// <summary>A mean of unit vectors that is shorter than this is rounding, and has no direction.</summary>
    private const double ShortestMean = 1e-12;

    private readonly Vector3D origin;
    private readonly Vector3D east;
    private readonly Vector3D north;
    private readonly Vector3D up;

    private LocalFrame(Vector3D planarOrigin)
    {
        origin = planarOrigin;
        Centre = (origin.X, origin.Y);
    }

    private LocalFrame(GeographicPosition centre)
    {
        IsGeographic = true;
        Centre = (centre.Longitude, centre.Latitude);
        origin = Grs80.ToCartesian(centre.Longitude, centre.Latitude);
        (east, north, up) = Grs80.Axes(centre.Longitude, centre.Latitude);
    }

    public bool IsGeographic { get; }

    /// <summary>The origin, in the coordinates of the positions.</summary>
    public (double East, double North) Centre { get; }

    public static LocalFrame Around(Locations locations)
    {
        if (locations.IsGeographic)
            return new(CentroidOnEllipsoid(locations));
        return new(new Vector3D(locations.East.Unwrap().Average(), locations.North.Unwrap().Average(), 0));
    }

    public Vector3D ToLocal(double eastOrLongitude, double northOrLatitude)
    {
        if (IsGeographic)
            return Rotate(Grs80.ToCartesian(eastOrLongitude, northOrLatitude) - origin);
        return new(eastOrLongitude - origin.X, northOrLatitude - origin.Y, 0);
    }

    /// <summary>The ellipsoid's normal at a point, less the normal at the centroid, in this frame.</summary>
    public Vector3D NormalOffset(double longitude, double latitude)
    {
        Vector3D offset = Grs80.Normal(longitude, latitude) - up;

        // For unit vectors, up·(n − up) = −|n − up|²/2, which keeps its digits in a small area.
        double upward = -offset.Dot(offset) / 2;
        return new(offset.Dot(east), offset.Dot(north), upward);
    }

    /// <summary>An Earth-fixed direction in this frame.</summary>
    public Vector3D Rotate(Vector3D v) => new(v.Dot(east), v.Dot(north), v.Dot(up));

    /// <summary>The place whose normal is the mean of the positions' normals.</summary>
    private static GeographicPosition CentroidOnEllipsoid(Locations locations)
    {
        Vector3D sum = default;
        for (int i = 0; i < locations.Count; i++)
            sum += Grs80.Normal(locations.East[i], locations.North[i]);

        // Points around a pole, or spread evenly over the globe, leave only rounding to choose a meridian by.
        double negligible = ShortestMean * locations.Count;
        double fromAxis = Math.Sqrt(sum.X * sum.X + sum.Y * sum.Y);
        double longitude = fromAxis < negligible ? 0 : double.RadiansToDegrees(Math.Atan2(sum.Y, sum.X));
        double latitude = sum.Length < negligible ? 0 : double.RadiansToDegrees(Math.Atan2(sum.Z, fromAxis));
        return new(longitude, latitude);
    }
}
