namespace Plumbline.Velocities;

/// <summary>
/// Each number of a <see cref="VelocityPrediction"/> as a band of a grid, in the same unit. The first three are those
/// that PROJ needs of a deformation grid, in its order.
/// </summary>
public enum VelocityBand
{
    /// <summary>The velocity to the east.</summary>
    East,

    /// <summary>The velocity to the north.</summary>
    North,

    /// <summary>The upward velocity.</summary>
    Up,

    /// <summary>The sigma of <see cref="East"/>.</summary>
    SigmaEast,

    /// <summary>The sigma of <see cref="North"/>.</summary>
    SigmaNorth,

    /// <summary>The sigma of <see cref="Up"/>.</summary>
    SigmaUp,

    /// <summary>The correlation of the errors of <see cref="East"/> and <see cref="North"/>.</summary>
    Correlation,

    /// <summary>The value of <see cref="StrainRate.Exx"/>.</summary>
    Exx,

    /// <summary>The sigma of <see cref="StrainRate.Exx"/>.</summary>
    SigmaExx,

    /// <summary>The value of <see cref="StrainRate.Eyy"/>.</summary>
    Eyy,

    /// <summary>The sigma of <see cref="StrainRate.Eyy"/>.</summary>
    SigmaEyy,

    /// <summary>The value of <see cref="StrainRate.Exy"/>.</summary>
    Exy,

    /// <summary>The sigma of <see cref="StrainRate.Exy"/>.</summary>
    SigmaExy,

    /// <summary>The value of <see cref="StrainRate.Rotation"/>.</summary>
    Rotation,

    /// <summary>The sigma of <see cref="StrainRate.Rotation"/>.</summary>
    SigmaRotation,

    /// <summary>The value of <see cref="StrainRate.E1"/>.</summary>
    E1,

    /// <summary>The sigma of <see cref="StrainRate.E1"/>.</summary>
    SigmaE1,

    /// <summary>The value of <see cref="StrainRate.E2"/>.</summary>
    E2,

    /// <summary>The sigma of <see cref="StrainRate.E2"/>.</summary>
    SigmaE2,

    /// <summary>The value of <see cref="StrainRate.Azimuth"/>.</summary>
    Azimuth,

    /// <summary>The sigma of <see cref="StrainRate.Azimuth"/>.</summary>
    SigmaAzimuth,

    /// <summary>The value of <see cref="StrainRate.Dilatation"/>.</summary>
    Dilatation,

    /// <summary>The sigma of <see cref="StrainRate.Dilatation"/>.</summary>
    SigmaDilatation,

    /// <summary>The value of <see cref="StrainRate.MaxShear"/>.</summary>
    MaxShear,

    /// <summary>The sigma of <see cref="StrainRate.MaxShear"/>.</summary>
    SigmaMaxShear,

    /// <summary>The value of <see cref="StrainRate.SecondInvariant"/>.</summary>
    SecondInvariant,

    /// <summary>The sigma of <see cref="StrainRate.SecondInvariant"/>.</summary>
    SigmaSecondInvariant,
}
