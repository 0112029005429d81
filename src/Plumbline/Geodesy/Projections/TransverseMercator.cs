using System.Numerics;
using static System.Math;

namespace Plumbline.Geodesy.Projections;

/// <summary>
/// The transverse Mercator by Krüger's series to the sixth order of n = f/(2 − f), with the coefficients of Karney (2011,
/// equations 35 and 36). It is good to a few nanometres within 4,000 km of the central meridian.
/// </summary>
internal sealed class TransverseMercator : IProjection
{
    /// <summary>Row j has the factors of nʲ to n⁶ in the coefficient α of sin 2jζ.</summary>
    private static readonly double[][] Alphas =
    [
        [1.0 / 2, -2.0 / 3, 5.0 / 16, 41.0 / 180, -127.0 / 288, 7891.0 / 37800],
        [13.0 / 48, -3.0 / 5, 557.0 / 1440, 281.0 / 630, -1983433.0 / 1935360],
        [61.0 / 240, -103.0 / 140, 15061.0 / 26880, 167603.0 / 181440],
        [49561.0 / 161280, -179.0 / 168, 6601661.0 / 7257600],
        [34729.0 / 80640, -3418889.0 / 1995840],
        [212378941.0 / 319334400],
    ];

    /// <summary>The same for the β of the way back.</summary>
    private static readonly double[][] Betas =
    [
        [1.0 / 2, -2.0 / 3, 37.0 / 96, -1.0 / 360, -81.0 / 512, 96199.0 / 604800],
        [1.0 / 48, 1.0 / 15, -437.0 / 1440, 46.0 / 105, -1118711.0 / 3870720],
        [17.0 / 480, -37.0 / 840, -209.0 / 4480, 5569.0 / 90720],
        [4397.0 / 161280, -11.0 / 504, -830251.0 / 7257600],
        [4583.0 / 161280, -108847.0 / 3991680],
        [20648693.0 / 638668800],
    ];

    private readonly Ellipsoid ellipsoid;
    private readonly double[] alphas;
    private readonly double[] betas;

    /// <summary>The radius of the sphere whose meridians are as long as those on the map.</summary>
    private readonly double radius;

    /// <summary>The distance from the equator to the origin.</summary>
    private readonly double originNorthing;

    public TransverseMercator(Ellipsoid ellipsoid, double latitude, double scale)
    {
        double n = ellipsoid.F / (2 - ellipsoid.F);
        this.ellipsoid = ellipsoid;
        alphas = Coefficients(Alphas, n);
        betas = Coefficients(Betas, n);
        radius = scale * ellipsoid.A / (1 + n) * (1 + Pow(n, 2) / 4 + Pow(n, 4) / 64 + Pow(n, 6) / 256);
        originNorthing = Forward(new(0, latitude)).Northing;
    }

    public PlanarPosition Forward(LonLat at)
    {
        // ζ′ = ξ′ + iη′ is the transverse Mercator of the conformal sphere.
        double tangent = Sinh(ellipsoid.Isometric(at.Lat));
        double xi = Atan2(tangent, Cos(at.Lon));
        double eta = Asinh(Sin(at.Lon) / double.Hypot(tangent, Cos(at.Lon)));
        Complex zeta = new Complex(xi, eta) + SineSeries(alphas, new(xi, eta));
        return new(radius * zeta.Imaginary, radius * zeta.Real - originNorthing);
    }

    public LonLat Inverse(PlanarPosition at)
    {
        Complex zeta = new Complex(at.Northing + originNorthing, at.Easting) / radius;
        Complex onSphere = zeta - SineSeries(betas, zeta);
        (double xi, double eta) = (onSphere.Real, onSphere.Imaginary);
        double tangent = Sin(xi) / double.Hypot(Sinh(eta), Cos(xi));
        return new(Atan2(Sinh(eta), Cos(xi)), ellipsoid.FromIsometric(Asinh(tangent)));
    }

    private static double[] Coefficients(double[][] rows, double n) =>
        [.. rows.Select((row, j) => row.Select((factor, k) => factor * Pow(n, j + k + 1)).Sum())];

    /// <summary>Σ cⱼ sin 2jζ, by Clenshaw's recurrence.</summary>
    private static Complex SineSeries(double[] coefficients, Complex zeta)
    {
        Complex twiceCosine = 2 * Complex.Cos(2 * zeta);
        (Complex last, Complex before) = (0, 0);
        for (int j = coefficients.Length - 1; j >= 0; j--)
            (last, before) = (coefficients[j] + twiceCosine * last - before, last);
        return last * Complex.Sin(2 * zeta);
    }
}
