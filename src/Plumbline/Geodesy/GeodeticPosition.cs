namespace Plumbline.Geodesy;

/// <summary>A position in space, by its place on the <see cref="Grs80"/> ellipsoid and its height above that.</summary>
/// <param name="Longitude">Degrees east.</param>
/// <param name="Latitude">Degrees north.</param>
/// <param name="Height">Metres above the ellipsoid.</param>
public readonly record struct GeodeticPosition(double Longitude, double Latitude, double Height)
{
    /// <summary>The same position as Earth-centred X, Y and Z.</summary>
    public EarthCentredPosition ToEarthCentred()
    {
        Vector3D position = ToVector();
        return new(position.X, position.Y, position.Z);
    }

    internal static GeodeticPosition FromVector(Vector3D earthCentred)
    {
        (double longitude, double latitude, double height) = Grs80.ToGeographic(earthCentred);
        return new(longitude, latitude, height);
    }

    internal Vector3D ToVector() => Grs80.ToCartesian(Longitude, Latitude) + Height * Grs80.Normal(Longitude, Latitude);
}
