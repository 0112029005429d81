namespace Plumbline.Geodesy;

/// <summary>
/// East, north and up from a point in space: a rigid motion of the Earth-centred frame, so lengths keep their true
/// size. Up is the ellipsoid's normal at that point, and so not quite vertical away from it.
/// </summary>
internal sealed class TangentPlane
{
    private readonly Vector3D origin;
    private readonly Vector3D east;
    private readonly Vector3D north;
    private readonly Vector3D up;

    public TangentPlane(GeodeticPosition origin)
    {
        this.origin = origin.ToVector();
        (east, north, up) = Grs80.Axes(origin.Longitude, origin.Latitude);
    }

    public Enu<double> ToLocal(Vector3D earthCentred)
    {
        Vector3D offset = earthCentred - origin;
        return new(offset.Dot(east), offset.Dot(north), offset.Dot(up));
    }

    public Vector3D ToEarthCentred(Enu<double> local) =>
        origin + local.East * east + local.North * north + local.Up * up;
}
