using Plumbline.Surfaces.Interpolation;
using Plumbline.Surfaces.Polynomials;

namespace Plumbline.Surfaces;

/// <summary>The ways to fit a <see cref="Surface"/>.</summary>
public enum SurfaceMethod
{
    /// <summary>A <see cref="CollocationModel"/>.</summary>
    Collocation,

    /// <summary>One polynomial by least squares: a <see cref="CollocationModel"/> without a signal.</summary>
    Polynomial,

    /// <summary>A <see cref="Polynomials.Stepwise"/> polynomial.</summary>
    Stepwise,

    /// <summary>A <see cref="Patchwork"/> of polynomials.</summary>
    Patch,

    /// <summary><see cref="InverseDistance"/> weighting.</summary>
    Idw,

    /// <summary>A <see cref="Interpolation.Tin"/>.</summary>
    Tin,

    /// <summary>The <see cref="Interpolation.SteepestSlope"/> between contour lines.</summary>
    SteepestSlope,
}
