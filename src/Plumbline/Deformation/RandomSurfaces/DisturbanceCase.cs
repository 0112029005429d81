namespace Plumbline.Deformation.RandomSurfaces;

/// <summary>
/// One setting of a <see cref="DisturbanceStudy"/>, and the error of least squares under it, in metres.
/// </summary>
public sealed record DisturbanceCase
{
    internal DisturbanceCase() { }

    /// <summary>σs, the standard deviation of the random heights.</summary>
    public double SignalSigma { get; internal init; }

    /// <summary>σE, that of the noise from vibration.</summary>
    public double VibrationSigma { get; internal init; }

    /// <summary>The true displacement of the first mark. The others have none.</summary>
    public double Displacement { get; internal init; }

    /// <summary>The mean absolute error of the displacements, which is what the paper's Table 1 holds.</summary>
    public double MeanAbsoluteError { get; internal init; }

    /// <summary>Their RMS error, averaged over the runs, which is what its equation 60 defines.</summary>
    public double RmsError { get; internal init; }
}
