namespace Plumbline.Geodesy;

/// <summary>The covariance of the errors of an <see cref="EarthCentredPosition"/>, in square metres.</summary>
/// <param name="XX">The variance of X.</param>
/// <param name="YY">The variance of Y.</param>
/// <param name="ZZ">The variance of Z.</param>
/// <param name="XY">The covariance of X and Y.</param>
/// <param name="YZ">The covariance of Y and Z.</param>
/// <param name="ZX">The covariance of Z and X.</param>
public readonly record struct EarthCentredCovariance(double XX, double YY, double ZZ, double XY, double YZ, double ZX)
{
    /// <summary>The sigmas to the east, to the north and upwards at a position, in metres.</summary>
    public Enu<double> SigmasAt(GeodeticPosition position)
    {
        (Vector3D east, Vector3D north, Vector3D up) = Grs80.Axes(position.Longitude, position.Latitude);
        return new(SigmaAlong(east), SigmaAlong(north), SigmaAlong(up));
    }

    /// <summary>σ = √(uᵀ C u). A matrix that was rounded for printing can give a variance just below zero.</summary>
    private double SigmaAlong(Vector3D u)
    {
        var cu = new Vector3D(u.Dot(new(XX, XY, ZX)), u.Dot(new(XY, YY, YZ)), u.Dot(new(ZX, YZ, ZZ)));
        return Math.Sqrt(Math.Max(0, u.Dot(cu)));
    }
}
