namespace Plumbline.Geodesy;

/// <summary>A position in the Earth-centred, Earth-fixed frame of GNSS, in metres.</summary>
/// <param name="X">Towards latitude 0 and longitude 0.</param>
/// <param name="Y">Towards latitude 0 and longitude 90° east.</param>
/// <param name="Z">Towards the north pole.</param>
public readonly record struct EarthCentredPosition(double X, double Y, double Z)
{
    /// <summary>The distance from the Earth's centre.</summary>
    public double DistanceFromCentre => new Vector3D(X, Y, Z).Length;

    /// <summary>The same position as longitude, latitude and height. It holds near the ground.</summary>
    public GeodeticPosition ToGeodetic() => GeodeticPosition.FromVector(new(X, Y, Z));
}
