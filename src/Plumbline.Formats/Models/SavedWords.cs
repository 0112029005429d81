using Plumbline.Surfaces;

namespace Plumbline.Formats.Models;

/// <summary>The format's words for a <see cref="Trend"/>.</summary>
internal enum SavedTrend
{
    None,
    Constant,
    Plane,
    Bilinear,
    Quadratic,
    Biquadratic,
    Cubic,
    Bicubic,
    Quartic,
    Quintic,
    Datum,
}

/// <summary>The format's words for a <see cref="CovarianceFamily"/>.</summary>
internal enum SavedFamily
{
    None,
    Exponential,
    Matern32,
    Matern52,
    Gaussian,
}

/// <summary>The format's words for a <see cref="SurfaceMethod"/>.</summary>
internal enum SavedMethodName
{
    Collocation,
    Polynomial,
    Stepwise,
    Patch,
    Idw,
    Tin,
    SteepestSlope,
}

/// <summary>The format's words for a <see cref="Quantity"/>.</summary>
internal enum SavedQuantity
{
    Other,
    Length,
    Rate,
    Angle,
}
