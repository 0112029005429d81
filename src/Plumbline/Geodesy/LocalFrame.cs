namespace Plumbline.Geodesy;

/// <summary>
/// East, north and up about the centroid of a set of positions. For longitudes and latitudes it is a rigid motion of
/// the Earth-centred frame, so distances in it are exact chords, also at the poles and across 180°.
/// </summary>
internal sealed class LocalFrame
{
    private readonly Vector3D origin,
        east,
        north,
        up;

    public LocalFrame(Locations locations)
    {
        IsGeographic = locations.IsGeographic;
        if (!IsGeographic)
        {
            origin = new(locations.East.Average(), locations.North.Average(), 0);
            return;
        }
        Vector3D sum = default;
        for (int i = 0; i < locations.Count; i++)
            sum += Grs80.Normal(locations.East[i], locations.North[i]);

        // Points around a pole, or spread evenly over the globe, leave only rounding to choose a meridian by.
        double level = Math.Sqrt(sum.X * sum.X + sum.Y * sum.Y),
            tiny = 1e-12 * locations.Count;
        double longitude = level < tiny ? 0 : double.RadiansToDegrees(Math.Atan2(sum.Y, sum.X));
        double latitude = sum.Length < tiny ? 0 : double.RadiansToDegrees(Math.Atan2(sum.Z, level));
        origin = Grs80.ToCartesian(longitude, latitude);
        (east, north, up) = Grs80.Axes(longitude, latitude);
    }

    public bool IsGeographic { get; }

    public Vector3D ToLocal(double eastOrLongitude, double northOrLatitude) =>
        IsGeographic
            ? Rotate(Grs80.ToCartesian(eastOrLongitude, northOrLatitude) - origin)
            : new(eastOrLongitude - origin.X, northOrLatitude - origin.Y, 0);

    /// <summary>The ellipsoid's normal at a point, less the normal at the centroid, in this frame.</summary>
    public Vector3D NormalOffset(double longitude, double latitude)
    {
        // For unit vectors, up·(n − up) = −|n − up|²/2, which keeps its digits in a small area.
        Vector3D offset = Grs80.Normal(longitude, latitude) - up;
        return Rotate(offset) with { Z = -offset.Dot(offset) / 2 };
    }

    /// <summary>An Earth-fixed direction in this frame.</summary>
    public Vector3D Rotate(Vector3D v) => new(v.Dot(east), v.Dot(north), v.Dot(up));
}
