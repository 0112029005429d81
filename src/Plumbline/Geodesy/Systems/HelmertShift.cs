using Plumbline.Geodesy.Projections;

namespace Plumbline.Geodesy.Systems;

/// <summary>The shift of a datum to WGS 84, of a point on its ellipsoid.</summary>
/// <param name="Numbers">
/// As TOWGS84 has them: three translations in metres, the rotations of the position vector in seconds of arc, and the
/// change of scale in parts per million.
/// </param>
/// <param name="Accuracy">In metres; null if none is stated.</param>
internal sealed record HelmertShift(double[] Numbers, double? Accuracy)
{
    public const int Count = 7;

    private const double RadiansPerSecond = Math.PI / (180 * 3600);

    /// <summary>Definitions round a shift's numbers, so those this close are the same.</summary>
    private const double Rounding = 1e-3;

    /// <summary>Whether longitudes and latitudes are taken for WGS 84's as they are.</summary>
    public bool IsZero => Array.TrueForAll(Numbers, number => number == 0);

    public bool IsLike(HelmertShift other) =>
        Numbers.Zip(other.Numbers).All(pair => Math.Abs(pair.First - pair.Second) < Rounding);

    public LonLat ToWgs84(LonLat at, Ellipsoid ellipsoid) =>
        IsZero ? at : Ellipsoid.Wgs84.FromCartesian(Apply(ellipsoid.ToCartesian(at), sign: 1));

    /// <summary>
    /// The exact inverse. The opposite shift alone is off by millimetres, since it starts from the other ellipsoid, so
    /// what it misses is shifted back too.
    /// </summary>
    public LonLat FromWgs84(LonLat at, Ellipsoid ellipsoid)
    {
        if (IsZero)
            return at;

        Vector3D wanted = Ellipsoid.Wgs84.ToCartesian(at);
        LonLat first = ellipsoid.FromCartesian(Apply(wanted, sign: -1));
        Vector3D missed = wanted - Ellipsoid.Wgs84.ToCartesian(ToWgs84(first, ellipsoid));
        return ellipsoid.FromCartesian(ellipsoid.ToCartesian(first) + missed);
    }

    private Vector3D Apply(Vector3D p, int sign)
    {
        double turn = sign * RadiansPerSecond;
        (double rx, double ry, double rz) = (turn * Numbers[3], turn * Numbers[4], turn * Numbers[5]);
        double scale = 1 + sign * Numbers[6] * 1e-6;
        return new(
            sign * Numbers[0] + scale * (p.X - rz * p.Y + ry * p.Z),
            sign * Numbers[1] + scale * (rz * p.X + p.Y - rx * p.Z),
            sign * Numbers[2] + scale * (-ry * p.X + rx * p.Y + p.Z)
        );
    }
}
