namespace Plumbline.Velocities;

/// <summary>The velocity and strain rate that a <see cref="VelocityField"/> gives for one place.</summary>
public readonly record struct VelocityPrediction
{
    private static readonly Prediction NoValue = new(double.NaN, double.NaN);

    /// <summary>The velocity to the east, in mm/yr.</summary>
    public Prediction East { get; internal init; }

    /// <summary>The velocity to the north, in mm/yr.</summary>
    public Prediction North { get; internal init; }

    /// <summary>The correlation of the errors of <see cref="East"/> and <see cref="North"/>.</summary>
    public double Correlation { get; internal init; }

    /// <summary>The upward velocity, in mm/yr; NaN if the field has no <see cref="VelocityField.Vertical"/>.</summary>
    public Prediction Up { get; internal init; }

    /// <summary>The strain rate; NaN unless the covariance <see cref="VelocityCovariance.IsSmooth"/>.</summary>
    public StrainRate Strain { get; internal init; }

    /// <summary>False in a block without stations, where all but <see cref="Up"/> is NaN.</summary>
    public bool HasHorizontal => !double.IsNaN(East.Value);

    internal static VelocityPrediction Unknown { get; } =
        new()
        {
            East = NoValue,
            North = NoValue,
            Correlation = double.NaN,
            Up = NoValue,
            Strain = StrainRate.Unknown,
        };

    /// <summary>The number that a band of a grid would hold for this place.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The band is not a known one.</exception>
    public double ValueOf(VelocityBand band) =>
        band switch
        {
            VelocityBand.East => East.Value,
            VelocityBand.North => North.Value,
            VelocityBand.Up => Up.Value,
            VelocityBand.SigmaEast => East.Sigma,
            VelocityBand.SigmaNorth => North.Sigma,
            VelocityBand.SigmaUp => Up.Sigma,
            VelocityBand.Correlation => Correlation,
            VelocityBand.Exx => Strain.Exx.Value,
            VelocityBand.SigmaExx => Strain.Exx.Sigma,
            VelocityBand.Eyy => Strain.Eyy.Value,
            VelocityBand.SigmaEyy => Strain.Eyy.Sigma,
            VelocityBand.Exy => Strain.Exy.Value,
            VelocityBand.SigmaExy => Strain.Exy.Sigma,
            VelocityBand.Rotation => Strain.Rotation.Value,
            VelocityBand.SigmaRotation => Strain.Rotation.Sigma,
            VelocityBand.E1 => Strain.E1.Value,
            VelocityBand.SigmaE1 => Strain.E1.Sigma,
            VelocityBand.E2 => Strain.E2.Value,
            VelocityBand.SigmaE2 => Strain.E2.Sigma,
            VelocityBand.Azimuth => Strain.Azimuth.Value,
            VelocityBand.SigmaAzimuth => Strain.Azimuth.Sigma,
            VelocityBand.Dilatation => Strain.Dilatation.Value,
            VelocityBand.SigmaDilatation => Strain.Dilatation.Sigma,
            VelocityBand.MaxShear => Strain.MaxShear.Value,
            VelocityBand.SigmaMaxShear => Strain.MaxShear.Sigma,
            VelocityBand.SecondInvariant => Strain.SecondInvariant.Value,
            VelocityBand.SigmaSecondInvariant => Strain.SecondInvariant.Sigma,
            _ => throw new ArgumentOutOfRangeException(nameof(band)),
        };
}
