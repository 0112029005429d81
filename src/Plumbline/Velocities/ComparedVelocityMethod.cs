namespace Plumbline.Velocities;

/// <summary>How one way to fit a velocity field did in a <see cref="VelocityComparison"/>.</summary>
public sealed class ComparedVelocityMethod
{
    internal ComparedVelocityMethod(VelocityOptions options, VelocityCheck check, EstimatorTrace trace)
    {
        Options = options;
        Check = check;
        Trace = trace;
    }

    /// <summary>The options of its fit, which did without validation.</summary>
    public VelocityOptions Options { get; }

    /// <summary>Whether it is the rotation alone, which every other method should beat.</summary>
    public bool IsBaseline { get; internal init; }

    /// <summary>What Qu et al. (2019) call it: TLSC, DLSC, ALSC or ADLSC; null if it is none of theirs.</summary>
    public string? NameInPaper =>
        Options.Estimator switch
        {
            Estimator.Empirical => "TLSC",
            Estimator.ScaleFactor => "DLSC",
            Estimator.Helmert => "ALSC",
            Estimator.Adaptive => "ADLSC",
            _ => null,
        };

    /// <summary>The RMS of the estimated noise at the stations of the fit, in mm/yr.</summary>
    public HorizontalVelocity FitRms { get; internal init; }

    /// <summary>Its errors at the check stations.</summary>
    public VelocityCheck Check { get; }

    /// <summary>What it tried, if it is a scale-factor estimator.</summary>
    public EstimatorTrace Trace { get; }
}
