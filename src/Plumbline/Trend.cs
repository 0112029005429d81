namespace Plumbline;

/// <summary>
/// The deterministic part of a field, in east and north. Its parameters are estimated together with the signal.
/// </summary>
public enum Trend
{
    /// <summary>No trend: the field has mean zero.</summary>
    None,

    /// <summary>An unknown mean.</summary>
    Constant,

    /// <summary>A tilted plane: 3 parameters.</summary>
    Plane,

    /// <summary>A plane and the product of east and north: 4 parameters.</summary>
    Bilinear,

    /// <summary>All terms up to degree 2: 6 parameters.</summary>
    Quadratic,

    /// <summary>All terms up to degree 2 in each coordinate: 9 parameters.</summary>
    Biquadratic,

    /// <summary>All terms up to degree 3: 10 parameters.</summary>
    Cubic,

    /// <summary>All terms up to degree 3 in each coordinate: 16 parameters.</summary>
    Bicubic,

    /// <summary>All terms up to degree 4: 15 parameters.</summary>
    Quartic,

    /// <summary>All terms up to degree 5: 21 parameters.</summary>
    Quintic,

    /// <summary>
    /// The 4-parameter datum shift (1, cos φ cos λ, cos φ sin λ, sin φ). It needs geographic positions.
    /// </summary>
    Datum,
}
