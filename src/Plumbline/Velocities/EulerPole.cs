using Plumbline.Geodesy;

namespace Plumbline.Velocities;

/// <summary>
/// The rigid rotation of a plate or block, v = Ω × X, as the vector Ω and as its pole and rate. The sigmas of the pole
/// and rate are propagated from those of Ω to first order. The pole of a deforming region is only its mean rotation.
/// </summary>
public sealed class EulerPole
{
    /// <summary>A degree is 3.6 million mas, so one degree in a million years is 3.6 mas/yr.</summary>
    private const double MasPerYearInDegreePerMyr = 3.6;

    private const double DegreesPerRadian = 180 / Math.PI;

    private EulerPole(string block) => Block = block;

    /// <summary>The block's name: "all" where there are no blocks, and "outside" for what lies in none.</summary>
    public string Block { get; }

    /// <summary>The rotation about the Earth-fixed axis through 0° E on the equator, in mas/yr.</summary>
    public Prediction OmegaX { get; private init; }

    /// <summary>The rotation about the Earth-fixed axis through 90° E on the equator, in mas/yr.</summary>
    public Prediction OmegaY { get; private init; }

    /// <summary>The rotation about the Earth's axis, in mas/yr.</summary>
    public Prediction OmegaZ { get; private init; }

    /// <summary>The pole's longitude, in degrees east from −180 to 180.</summary>
    public Prediction Longitude { get; private init; }

    /// <summary>The pole's latitude in degrees. It is geocentric, as poles are given.</summary>
    public Prediction Latitude { get; private init; }

    /// <summary>The rate of the counter-clockwise rotation about the pole, in degrees a million years.</summary>
    public Prediction Rate { get; private init; }

    /// <summary>The correlation of the errors of <see cref="OmegaX"/> and <see cref="OmegaY"/>.</summary>
    public double CorrelationXY { get; private init; }

    /// <summary>The correlation of the errors of <see cref="OmegaX"/> and <see cref="OmegaZ"/>.</summary>
    public double CorrelationXZ { get; private init; }

    /// <summary>The correlation of the errors of <see cref="OmegaY"/> and <see cref="OmegaZ"/>.</summary>
    public double CorrelationYZ { get; private init; }

    /// <summary>The correlation of the errors of <see cref="Longitude"/> and <see cref="Latitude"/>.</summary>
    public double CorrelationLongitudeLatitude { get; private init; }

    /// <summary>λ = atan(Ωy / Ωx), φ = atan(Ωz / √(Ωx² + Ωy²)) and the rate |Ω|.</summary>
    /// <param name="block">The block's name.</param>
    /// <param name="omega">Ω, in mas/yr.</param>
    /// <param name="c">Its 3 x 3 covariance.</param>
    internal static EulerPole From(string block, Vector3D omega, double[][] c)
    {
        double fromAxis = double.Hypot(omega.X, omega.Y);
        double longitude = double.RadiansToDegrees(Math.Atan2(omega.Y, omega.X));
        double latitude = double.RadiansToDegrees(Math.Atan2(omega.Z, fromAxis));

        // The gradients of the three with respect to Ω point east, north and up at the pole.
        (Vector3D east, Vector3D north, Vector3D up) = Grs80.Axes(longitude, latitude);
        Vector3D ofLongitude = DegreesPerRadian / fromAxis * east;
        Vector3D ofLatitude = DegreesPerRadian / omega.Length * north;
        Vector3D ofRate = 1 / MasPerYearInDegreePerMyr * up;
        double longitudeVariance = Covariance(ofLongitude, c, ofLongitude);
        double latitudeVariance = Covariance(ofLatitude, c, ofLatitude);

        return new(block)
        {
            OmegaX = new(omega.X, Math.Sqrt(c[0][0])),
            OmegaY = new(omega.Y, Math.Sqrt(c[1][1])),
            OmegaZ = new(omega.Z, Math.Sqrt(c[2][2])),
            Longitude = new(longitude, Math.Sqrt(longitudeVariance)),
            Latitude = new(latitude, Math.Sqrt(latitudeVariance)),
            Rate = new(omega.Length / MasPerYearInDegreePerMyr, Math.Sqrt(Covariance(ofRate, c, ofRate))),
            CorrelationXY = c[0][1] / Math.Sqrt(c[0][0] * c[1][1]),
            CorrelationXZ = c[0][2] / Math.Sqrt(c[0][0] * c[2][2]),
            CorrelationYZ = c[1][2] / Math.Sqrt(c[1][1] * c[2][2]),
            CorrelationLongitudeLatitude =
                Covariance(ofLongitude, c, ofLatitude) / Math.Sqrt(longitudeVariance * latitudeVariance),
        };
    }

    /// <summary>aᵀ C b.</summary>
    private static double Covariance(Vector3D a, double[][] c, Vector3D b)
    {
        double TimesB(double[] row) => new Vector3D(row[0], row[1], row[2]).Dot(b);
        return a.Dot(new(TimesB(c[0]), TimesB(c[1]), TimesB(c[2])));
    }
}
