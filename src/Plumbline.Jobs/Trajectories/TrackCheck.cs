using Plumbline.Trajectories;
using static Plumbline.Jobs.Trajectories.TrajectoryJob;

namespace Plumbline.Jobs.Trajectories;

/// <summary>A track against epochs that took no part in its fit.</summary>
internal static class TrackCheck
{
    public static void AddTo(
        ResultBuilder result,
        TrackSpace space,
        Track all,
        Func<double[], Motion> predict,
        TrackFit? fit
    )
    {
        int[] inside = Vectors.Where(all.Count, i =>
            all.Times[i] >= space.Track.Times[0] - 1e-6 && all.Times[i] <= space.Track.Times[^1] + 1e-6
        );
        if (inside.Length < all.Count)
            result.Warnings.Add(
                $"Outside the track, and so not counted: {Wording.Count(all.Count - inside.Length, "check epoch")}."
            );
        Track check = all.Take(inside);
        Motion motion = predict(check.Times);
        double[][] residuals = Residuals(check, motion);
        double[] horizontal = [.. residuals[0].Zip(residuals[1], double.Hypot)];
        double Noise(int c, int i) =>
            Math.Sqrt(fit?.Model.Covariances[c].NoiseFactor ?? double.NaN)
            * (check.Sigmas?[c][i] / fit?.TypicalSigmas?[c] ?? 1);
        double coverage = fit is null
            ? double.NaN
            : Enumerable
                .Range(0, 3)
                .Sum(c =>
                    residuals[c]
                        .Where(
                            (r, i) =>
                                Math.Abs(r) <= Quantiles.Z95 * double.Hypot(motion.Sigmas[c][i], Noise(c, i)) + 1e-9
                        )
                        .Count()
                ) / (3.0 * check.Count);
        result.Tables.Add(
            space.Table(
                "check",
                "Check epochs",
                check.Times,
                motion.Values,
                Axes.Select((axis, c) => new NumberColumn($"residual_{axis}", residuals[c], "m"))
            )
        );
        result.Summary.AddRange(
            Entry.Of("check_rms_horizontal", "Check RMS, horizontal", Vectors.Rms(horizontal), "m") with
            {
                IsHeadline = true,
            },
            Entry.Of("check_median_horizontal", "Check median, horizontal", Vectors.Median(horizontal), "m"),
            Entry.Of("check_rms_up", "Check RMS, up", Vectors.Rms(residuals[2]), "m"),
            Entry.Share("check_coverage95", "Check values within 95%", coverage)
        );
        if (check.Count > 0)
            result.Lead.Add(
                $"At {Wording.Count(check.Count, "check epoch")} the horizontal error is {Entry.Amount(Vectors.Rms(horizontal), "m", 2)} RMS."
            );
        if (Quantiles.FallsShortOf95(coverage, check.Count))
            result.Warnings.Add(
                $"Only {100 * coverage:0}% of the check values lie within their 95% intervals. Sigma is the error of the interpolation, and leaves out any lasting error of the track itself."
            );
    }

    /// <summary>Ranks the methods on one epoch of every five, chosen by the seed.</summary>
    public static void Compare(ResultBuilder result, Track track, TrackOptions options, int seed, RunControl control)
    {
        if (track.Count < 20)
            throw new PlumblineException("A comparison needs at least 20 epochs.");
        var random = new Random(seed);
        int[] omitted = Vectors.Build(track.Count / 5, k => 5 * k + 1 + random.Next(3));
        (Track kept, Track check) = (
            track.Take([.. Enumerable.Range(0, track.Count).Except(omitted)]),
            track.Take(omitted)
        );
        TrackFit reml = new(kept, options with { IsEmpirical = false }, control),
            paper = new(kept, new(reml.Model.Trend.IsCircle, IsEmpirical: true, Validates: options.Validates), control);
        List<(string Method, string? Estimate, Motion Motion)> entrants =
        [
            ("collocation", "reml", reml.Model.Predict(check.Times, control)),
            ("collocation", "empirical", paper.Model.Predict(check.Times, control)),
            ("linear", null, kept.Interpolate(check.Times)),
        ];
        if (reml.Model.Trend.IsCircle)
            entrants.Add(("kalman", null, ScannerPose.Of(reml.Model).Filter(reml, check.Times, control)));
        var rows = entrants
            .Select(e =>
                Residuals(check, e.Motion) is var r
                    ? (e.Method, e.Estimate, Horizontal: r[0].Zip(r[1], double.Hypot).ToArray(), Up: r[2])
                    : default
            )
            .OrderBy(row => Vectors.Rms(row.Horizontal))
            .ToArray();
        result.Tables.Add(
            new(
                "comparison",
                $"Methods, best first at {Wording.Count(check.Count, "omitted epoch")}",
                rows.Length,
                [
                    new TextColumn("method", i => rows[i].Method),
                    new TextColumn("estimate", i => rows[i].Estimate),
                    new NumberColumn("rms_horizontal", i => Vectors.Rms(rows[i].Horizontal), "m", -3),
                    new NumberColumn("median_horizontal", i => Vectors.Median(rows[i].Horizontal), "m", -3),
                    new NumberColumn("rms_up", i => Vectors.Rms(rows[i].Up), "m", -3),
                ]
            )
        );
        result.ShownTables.Add("comparison");
    }

    private static double[][] Residuals(Track check, Motion motion) =>
        Vectors.Build(3, c => check.Values[c].Zip(motion.Values[c], (observed, model) => observed - model).ToArray());
}
