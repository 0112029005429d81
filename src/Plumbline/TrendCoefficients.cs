using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline;

/// <summary>
/// The parameters of a trend, with their covariance. It is immutable. The trend is the sum of each value times its term,
/// where x and y are east and north of the origin, in the unit of planar coordinates. For longitudes and latitudes they
/// are metres in the plane that touches GRS80 at the origin.
/// </summary>
public sealed class TrendCoefficients
{
    /// <summary>For each coefficient, a vector whose products with the others are its covariances.</summary>
    private readonly double[][] loadings;

    internal TrendCoefficients(string[] terms, double[] values, double[][] loadings, LocalFrame frame)
    {
        Terms = terms.AsReadOnly();
        Values = values.AsReadOnly();
        this.loadings = loadings;
        (OriginEast, OriginNorth) = frame.Centre;
    }

    /// <summary>The name of each term, such as 1, x or x2y.</summary>
    public IReadOnlyList<string> Terms { get; }

    /// <summary>The coefficient of each.</summary>
    public IReadOnlyList<double> Values { get; }

    /// <summary>The easting or longitude of the origin, which is the centroid of the observations in the fit.</summary>
    public double OriginEast { get; }

    /// <summary>Its northing or latitude.</summary>
    public double OriginNorth { get; }

    /// <summary>The standard error of a coefficient, widened as the surface's sigmas are.</summary>
    public double Sigma(int term) => Math.Sqrt(Covariance(term, term));

    /// <summary>The covariance of two coefficients.</summary>
    public double Covariance(int term, int other) => Vectors.Dot(loadings[term], loadings[other]);
}
