using Plumbline.Trajectories;

namespace Plumbline.Jobs.Trajectories;

/// <summary>A GNSS track to positions at other times, and a scanner's pose.</summary>
internal sealed class TrajectoryJob()
    : Job(
        "trajectory",
        "A GNSS track at other times",
        "TRACK",
        "An RTKLIB .pos file, an NMEA log, or a table of times and positions.",
        "plumbline trajectory antenna.pos --at scan-times.csv --antenna-offset 0.3,0,0.25 -o positions.csv -o report.html"
    )
{
    public static readonly string[] Axes = ["easting", "northing", "up"];

    private static readonly OptionSpec At = OptionSpec.File(
        CommonOptions.At.Name,
        "Predict at these times, in their order."
    );
    private static readonly OptionSpec Rate = new(
        "--rate",
        "HZ",
        "Predict this many times a second. With neither this nor --at, at the track's own epochs."
    );
    private static readonly OptionSpec Method = OptionSpec.Choice(
        "--method",
        "collocation (the default), the forward-only kalman filter of a circle, or linear interpolation.",
        "collocation",
        "kalman",
        "linear"
    );
    private static readonly OptionSpec Trend = OptionSpec.Choice(
        "--trend",
        "The trend (default auto, which recognises a circle).",
        "auto",
        "line",
        "circle"
    );
    private static readonly OptionSpec Covariance = OptionSpec.Choice(
        "--covariance",
        "The signal's covariance family (default auto).",
        "auto",
        "none",
        "exponential",
        "matern32",
        "matern52"
    );
    private static readonly OptionSpec Estimate = OptionSpec.Choice(
        "--estimate",
        "How the covariance is found (default reml).",
        "reml",
        "empirical"
    );
    private static readonly OptionSpec Length = new("--length", "SECONDS", "Hold the correlation time at this.");
    private static readonly OptionSpec Compare = OptionSpec.Switch("--compare", "Rank the methods on omitted epochs.");

    public override IReadOnlyList<OptionSpec> Options =>
        [
            At,
            CommonOptions.AtColumns,
            CommonOptions.AtSheet,
            Rate,
            CommonOptions.Check,
            CommonOptions.CheckSheet,
            TrackSpace.ConvertTimes,
            Compare,
            Method,
            .. Model,
            TrackSummary.MatrixFile,
            CommonOptions.Crs,
            .. CommonOptions.Tables,
        ];

    public override IReadOnlyList<string> Keys => ["check_rms_horizontal"];

    private static OptionSpec[] Model =>
        [
            Trend,
            Covariance,
            Estimate,
            CollocationSettings.SignalSigma,
            Length,
            CollocationSettings.NoiseSigma,
            CollocationSettings.NoValidation,
            TrackSummary.Offset,
        ];

    protected override void Run(Request request, ResultBuilder result, RunControl control)
    {
        if (request.Has(At))
            request.Refuse("with --at", Rate);
        string method = request.Text(Method) ?? "collocation";
        if (method == "linear")
            request.Refuse("with --method linear", Model);
        double? Variance(OptionSpec option) =>
            request.Size(option, Unit.Metre, mayBeZero: true) is { } sigma ? sigma * sigma : null;
        var options = new TrackOptions(
            request.Text(Trend) switch
            {
                "line" => false,
                "circle" => true,
                _ => method == "kalman" || request.Has(TrackSummary.Offset) ? true : null,
            },
            request.Choice<CovarianceFamily>(Covariance),
            request.Text(Estimate) == "empirical",
            request.Number(Length, 1e-6, 1e9),
            new(Variance(CollocationSettings.SignalSigma), Variance(CollocationSettings.NoiseSigma)),
            !request.Has(CollocationSettings.NoValidation)
        );
        if (options.IsCircle == false && (method == "kalman" || request.Has(TrackSummary.Offset)))
            throw new UsageException("--method kalman and --antenna-offset need a circle, not --trend line.");
        if (options is { IsEmpirical: true, Family: not (null or CovarianceFamily.Exponential) })
            throw new UsageException("--estimate empirical fits an exponential, and no other family.");

        var space = new TrackSpace(TrackFile.Read(request.Inputs[0], request.Table, result.Warnings), request, result);
        Track track = space.Track;
        if (track.Count < 2)
            throw request.Inputs[0].Error($"it holds one epoch, and a track needs at least two.");
        (double[] times, Records? carried) = (
            request.Number(Rate, 1e-9, 1e9) is { } rate ? space.Ticks(rate) : track.Times,
            null
        );
        if (request.File(At) is { } list)
        {
            (Timeline wanted, carried) = TrackTable.ReadTimes(list, _ => request.AtTable()!, result.Warnings);
            times = space.Align(wanted, list);
            result.Assumptions.Add(
                Entry.Of(
                    "at",
                    "Predicted at",
                    carried?.Description ?? $"{list.Name}, {Wording.Count(times.Length, "time")}"
                )
            );
        }
        Track? check = request.File(CommonOptions.Check) is { } known
            ? space.Adopt(
                TrackFile.Read(
                    known,
                    _ => request.CheckTable()!,
                    result.Warnings,
                    prefersGeographic: result.Space!.IsGeographic
                ),
                known
            )
            : null;
        if (track.Count < 5 && method == "collocation" && options.IsCircle != true && !request.Has(Method))
        {
            method = "linear";
            result.Warnings.Add(
                $"{track.Count} epochs are too few for a collocation, so they are joined by straight lines."
            );
        }

        result.Summary.Add(
            new("epochs", "Epochs", track.Count, $"{track.Count:N0} in {Entry.Amount(track.Duration, "s", 4)}")
            {
                IsHeadline = true,
            }
        );
        result.Summary.Add(Entry.Of("method", "Method", method));
        TrackFit? fit = method == "linear" ? null : new(track, options, control);
        Motion Predict(double[] at) =>
            fit is null ? track.Interpolate(at)
            : method == "kalman" ? ScannerPose.Of(fit.Model).Filter(fit, at, control)
            : fit.Model.Predict(at, control);
        AddPredictions(space, times, Predict(times), carried, result);
        if (fit is not null)
            TrackSummary.AddTo(result, fit, space, request);
        if (check is not null)
            TrackCheck.AddTo(result, space, check, Predict, fit);
        if (request.Has(Compare))
            TrackCheck.Compare(result, track, options, request.Seed, control);
        result.Figures.Add(() => TrackFigures.Of(track, fit));
    }

    private static void AddPredictions(
        TrackSpace space,
        double[] times,
        Motion motion,
        Records? carried,
        ResultBuilder result
    )
    {
        (Track track, double[][] v, double interval) = (space.Track, motion.Rates, space.Track.Interval);
        bool IsOutside(int i) => times[i] < track.Times[0] - 1e-6 || times[i] > track.Times[^1] + 1e-6;
        bool IsInGap(int i) =>
            track.Before(times[i]) is >= 0 and var k
            && k < track.Count - 1
            && times[i] > track.Times[k] + 1e-6
            && track.Times[k + 1] - track.Times[k] > 3.5 * interval;
        OutputTable table = space.Table(
            "predictions",
            "Positions",
            times,
            motion.Values,
            [
                .. Axes.Select((axis, c) => new NumberColumn($"sigma_{axis}", motion.Sigmas[c], "m")),
                .. ((string[])["ve", "vn", "vu"]).Select((name, c) => new NumberColumn(name, v[c], "m/s", 3)),
                new NumberColumn(
                    "heading",
                    i =>
                        v[0][i] == 0 && v[1][i] == 0
                            ? double.NaN
                            : (double.RadiansToDegrees(Math.Atan2(v[0][i], v[1][i])) + 360) % 360,
                    "deg",
                    1
                ),
                new FlagColumn("outside", i => IsOutside(i)),
                new FlagColumn("in_gap", i => IsInGap(i)),
            ]
        );
        result.Tables.Add(
            (carried is null ? table : TargetPoints.Carrying(table, carried)) with
            {
                IsNotable = IsOutside,
            }
        );
        string sigma = Vectors.Median(motion.Sigmas[0].Zip(motion.Sigmas[1], double.Hypot)) is >= 0 and var usual
            ? $", with a horizontal sigma of typically {Entry.Amount(usual, "m", 2)}."
            : ". Straight lines give no sigma.";
        result.Lead.Add($"Positions at {Wording.Count(times.Length, "time")}{sigma}");
        if (Vectors.Where(times.Length, IsOutside).Length is > 0 and var outside)
            result.Warnings.Add(
                $"Outside the track, and so extrapolated or without a value: {Wording.Count(outside, "time")}. They are marked 'outside'."
            );
        if (Vectors.Where(times.Length, IsInGap).Length is > 0 and var bridged)
            result.Warnings.Add($"In gaps of the track: {Wording.Count(bridged, "time")}. They are marked 'in_gap'.");
    }
}
