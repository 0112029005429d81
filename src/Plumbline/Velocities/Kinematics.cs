using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Velocities;

/// <summary>
/// What follows from a velocity and its gradient. Shear is the tensor's, extension is positive, and rotation is
/// counter-clockwise. The sigmas of what is not linear in the gradient are to first order.
/// </summary>
internal static class Kinematics
{
    public const int VelocityBands = 5;

    public static (string Name, string? Unit)[] Bands { get; } =
    [
        ("ve", "mm/yr"),
        ("vn", "mm/yr"),
        ("se", "mm/yr"),
        ("sn", "mm/yr"),
        ("corr", null),
        .. from name in (string[])
            ["exx", "eyy", "exy", "rotation", "e1", "e2", "azimuth", "dilatation", "max_shear", "second_invariant"]
        from prefix in (string[])["", "sigma_"]
        select (
            prefix + name,
            name == "azimuth" ? "deg"
            : name == "rotation" ? "nrad/yr"
            : "nanostrain/yr"
        ),
    ];

    public static int Band(string name) => Array.FindIndex(Bands, band => band.Name == name);

    /// <param name="v">ve, vn, ∂ve/∂e, ∂ve/∂n, ∂vn/∂e and ∂vn/∂n.</param>
    /// <param name="c">Their covariance.</param>
    public static double[] Of(double[] v, double[] c)
    {
        double Sigma(double xx, double yy, double xy, double turn = 0)
        {
            ReadOnlySpan<double> g = [xx, (xy - turn) / 2, (xy + turn) / 2, yy];
            double sum = 0;
            for (int k = 0; k < 16; k++)
                sum += g[k / 4] * g[k % 4] * c[(2 + k / 4) * 6 + 2 + k % 4];
            return Math.Sqrt(Math.Max(0, sum));
        }
        (double exx, double eyy, double exy) = (v[2], v[5], (v[3] + v[4]) / 2);
        double shear = double.Hypot((exx - eyy) / 2, exy),
            angle = Math.Atan2(exy, (exx - eyy) / 2),
            norm = Math.Sqrt(exx * exx + eyy * eyy + 2 * exy * exy);
        (double sin, double cos) = Math.SinCos(angle);

        // Where the shear is lost in its error, the axes may point anywhere: a uniform azimuth has a sigma of 52°.
        double axisSigma = double.MinNumber(52, double.RadiansToDegrees(Sigma(-sin / 2, sin / 2, cos) / (2 * shear)));
        return
        [
            v[0],
            v[1],
            Math.Sqrt(c[0]),
            Math.Sqrt(c[7]),
            c[0] * c[7] > 0 ? c[1] / Math.Sqrt(c[0] * c[7]) : 0,
            exx,
            Sigma(1, 0, 0),
            eyy,
            Sigma(0, 1, 0),
            exy,
            Sigma(0, 0, 1),
            (v[4] - v[3]) / 2,
            Sigma(0, 0, 0, 1),
            (exx + eyy) / 2 + shear,
            Sigma((1 + cos) / 2, (1 - cos) / 2, sin),
            (exx + eyy) / 2 - shear,
            Sigma((1 - cos) / 2, (1 + cos) / 2, -sin),
            (270 - double.RadiansToDegrees(angle) / 2) % 180,
            axisSigma,
            exx + eyy,
            Sigma(1, 1, 0),
            shear,
            Sigma(cos / 2, -cos / 2, sin),
            norm,
            norm > 0 ? Sigma(exx / norm, eyy / norm, 2 * exy / norm) : Sigma(1, 0, 0),
        ];
    }
}

/// <summary>A rotation in mas/yr about the Earth-fixed axes, and its covariance.</summary>
internal sealed record EulerVector(Vector3D Omega, double[][] Covariance)
{
    public double Lon => double.RadiansToDegrees(Math.Atan2(Omega.Y, Omega.X));

    /// <summary>Geocentric, as poles are given.</summary>
    public double Lat => double.RadiansToDegrees(Math.Atan2(Omega.Z, double.Hypot(Omega.X, Omega.Y)));

    /// <summary>In degrees a million years.</summary>
    public double Rate => Omega.Length / 3.6;

    /// <summary>The covariance of the longitude, the latitude and the rate.</summary>
    public double[][] PoleCovariance()
    {
        (Vector3D east, Vector3D north, Vector3D up) = Grs80.Axes(Lon, Lat);
        double[][] g =
        [
            .. new[]
            {
                180 / Math.PI / double.Hypot(Omega.X, Omega.Y) * east,
                180 / Math.PI / Omega.Length * north,
                1 / 3.6 * up,
            }.Select(v => new[] { v.X, v.Y, v.Z }),
        ];
        return
        [
            .. g.Select(a =>
                g.Select(b => Vectors.Dot(a, [.. Covariance.Select(row => Vectors.Dot(row, b))])).ToArray()
            ),
        ];
    }
}
