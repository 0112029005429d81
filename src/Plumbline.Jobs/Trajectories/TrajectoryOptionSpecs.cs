using Plumbline.Jobs.Fields;
using Plumbline.Jobs.Requests;
using Plumbline.Trajectories;

namespace Plumbline.Jobs.Trajectories;

/// <summary>The options of <see cref="TrajectoryJob"/>.</summary>
internal static class TrajectoryOptionSpecs
{
    public static readonly OptionSpec At = OptionSpec.File(
        CommonOptions.At.Name,
        "Predict at these times, in their order."
    );

    public static readonly OptionSpec Rate = new(
        "--rate",
        "HZ",
        "Predict this many times a second. With neither this nor --at, at the track's own epochs."
    );

    public static readonly OptionSpec ConvertTimes = OptionSpec.Switch(
        "--convert-times",
        "Convert the times of --at and --check from their time scale to the track's. "
            + "Without this, two scales are refused."
    );

    public static readonly OptionSpec Compare = OptionSpec.Switch("--compare", "Rank the methods on omitted epochs.");

    public static readonly OptionSpec Method = OptionSpec.Choice<TrajectoryMethod>(
        "--method",
        "collocation (the default), the forward-only kalman filter of a circle, or linear interpolation."
    );

    public static readonly OptionSpec Trend = OptionSpec.Choice<TrajectoryTrend>(
        "--trend",
        "The trend (default auto, which recognises a circle).",
        "auto"
    );

    public static readonly OptionSpec Standstills = OptionSpec.Choice(
        "--standstills",
        "Whether a scanner may have stood still (default auto). With none, it turned from the first epoch to the last.",
        ["auto", "none"]
    );

    public static readonly OptionSpec Covariance = OptionSpec.Choice(
        "--covariance",
        "The signal's covariance family (default auto).",
        ["auto", "none", "exponential", "matern32", "matern52"]
    );

    public static readonly OptionSpec Estimate = OptionSpec.Choice(
        "--estimate",
        "How the covariance is found (default reml).",
        ["reml", "empirical"]
    );

    public static readonly OptionSpec Length = new("--length", "SECONDS", "Hold the correlation time at this.");

    public static readonly OptionSpec Offset = new(
        "--antenna-offset",
        "X,Y,Z",
        "The antenna in the scanner's frame (right-handed, z up) at the first epoch, in metres. "
            + "It gives the scanner-to-world matrix."
    );

    public static readonly OptionSpec MatrixFile = new(
        "--matrix",
        "FILE",
        "Write that matrix as four lines of text, for CloudCompare or PDAL."
    )
    {
        IsOutput = true,
    };

    /// <summary>Those that need a model, which straight lines do not have.</summary>
    public static OptionSpec[] OfModel =>
        [
            Trend,
            Standstills,
            Covariance,
            Estimate,
            CollocationSettings.SignalSigma,
            Length,
            CollocationSettings.NoiseSigma,
            CollocationSettings.NoValidation,
            Offset,
        ];

    /// <summary>In the order of the help.</summary>
    public static IReadOnlyList<OptionSpec> All =>
        [
            At,
            CommonOptions.AtColumns,
            CommonOptions.AtSheet,
            Rate,
            CommonOptions.Check,
            CommonOptions.CheckSheet,
            ConvertTimes,
            Compare,
            Method,
            .. OfModel,
            MatrixFile,
            CommonOptions.Crs,
            .. CommonOptions.Tables,
        ];
}
