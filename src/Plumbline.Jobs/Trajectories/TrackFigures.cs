using Plumbline.Trajectories;
using static Plumbline.Jobs.Trajectories.TrajectoryJob;

namespace Plumbline.Jobs.Trajectories;

/// <summary>The figures of a track.</summary>
internal static class TrackFigures
{
    private static readonly Ink[] Inks = [Ink.Main, Ink.Alert, Ink.Good];

    public static IEnumerable<Figure> Of(Track track, TrackFit? fit)
    {
        bool isCircle = fit?.Model.Trend.IsCircle == true;
        double turn = isCircle ? Math.Tau / Math.Abs(fit!.Model.Trend.Rate) : double.PositiveInfinity;
        yield return Plan(
            "Plan",
            turn < 0.9 * track.Duration ? "The first turn." : "The whole track.",
            track,
            fit,
            track.Times[0],
            Math.Min(track.Times[^1], track.Times[0] + turn)
        );
        if (track.Count > 300)
            yield return Plan(
                "Plan, close up",
                "A short stretch from the middle.",
                track,
                fit,
                track.Times[track.Count / 2],
                track.Times[track.Count / 2 + (isCircle ? Math.Min(400, track.Count / 8) : 20)]
            );
        if (fit is null)
            yield break;

        double[] times = Vectors.Spaced(track.Times[0], track.Times[^1], 1200);
        int[] shown =
        [
            .. Enumerable.Range(0, track.Count).Where(i => i % (1 + track.Count / 700) == 0 && !fit.IsGross[i]),
        ];
        Motion motion = fit.Model.Predict(times, default);
        double[][] residuals = Vectors.Build(3, c =>
            track.Values[c].Zip(fit.Model.TrendAt(track.Times, c), (value, trend) => value - trend).ToArray()
        );
        for (int c = 0; c < 3; c++)
        {
            double[] line =

                [
                    .. motion
                        .Values[c]
                        .Zip(isCircle ? fit.Model.TrendAt(times, c) : new double[times.Length], (value, trend) =>
                            value - trend
                        ),
                ],
                observed = isCircle ? residuals[c] : track.Values[c];
            (double, double)[] Edge(double side) =>
                Vectors.Build(times.Length, i => (times[i], line[i] + side * Quantiles.Z95 * motion.Sigmas[c][i]));
            yield return new(
                $"{char.ToUpperInvariant(Axes[c][0])}{Axes[c][1..]}{(isCircle ? ", less the trend" : "")}",
                "The band is the 95% interval of the collocation; it widens in gaps.",
                "Time from the first epoch [s]",
                "[m]",
                [
                    new PointLayer("Epochs", [.. shown.Select(i => (track.Times[i], observed[i]))], Ink.Faint),
                    new AreaLayer("95% band", [new([.. Edge(1), .. Edge(-1).Reverse()])], Ink.Main),
                    LineLayer.Curve("Collocation", times.Zip(line), Ink.Main, 1),
                ]
            );
        }
        if (track.Count < 50 || residuals.Any(axis => Vectors.Rms(axis) < 1e-9))
            yield break;

        foreach (double[] axis in residuals)
        {
            foreach (int i in Vectors.Where(track.Count, i => fit.IsGross[i]))
                axis[i] = 0;
        }
        Correlogram[] own = [.. residuals.Select(axis => new Correlogram(track, axis, axis))];
        int[] lags =
        [
            .. Enumerable
                .Range(0, own[0].Values.Length)
                .Where(k => k < 20 || k % (1 + own[0].Values.Length / 600) == 0),
        ];
        LineLayer Curve(string? name, Func<int, double> value, Ink ink, bool dashed = false) =>
            LineLayer.Curve(name, lags.Select(k => (k * own[0].Step, value(k))), ink, 1.4, dashed);
        double Modelled(int c, int k) =>
            fit.Model.Covariances[c] is var model && k == 0
                ? 1
                : CovarianceParameters.From(model).At(k * own[0].Step) / (model.SignalVariance + model.NoiseFactor);
        var band = new AreaLayer(
            "95% band about zero (east)",
            [
                new([
                    .. lags.Select(k => (k * own[0].Step, own[0].Band[k])),
                    .. lags.Reverse().Select(k => (k * own[0].Step, -own[0].Band[k])),
                ]),
            ],
            Ink.Faint
        );
        yield return new(
            "Autocorrelation",
            "Of the residuals from the trend; dashed, the model. The jump after lag 0 is the white noise.",
            "Lag [s]",
            "Correlation",
            [
                band,
                .. Enumerable
                    .Range(0, 3)
                    .SelectMany(c =>
                        new[]
                        {
                            Curve(Axes[c], k => own[c].Values[k], Inks[c]),
                            Curve(null, k => Modelled(c, k), Inks[c], dashed: true),
                        }
                    ),
            ]
        );
        yield return new(
            "Cross-correlation",
            "The model takes the components as independent; curves far outside the band speak against that.",
            "Lag [s]",
            "Correlation",
            [
                band,
                .. ((ValueTuple<int, int>[])[(0, 1), (0, 2), (1, 2)]).Select(
                    (pair, i) =>
                        new Correlogram(track, residuals[pair.Item1], residuals[pair.Item2]) is var cross
                            ? Curve($"{Axes[pair.Item1]} and {Axes[pair.Item2]}", k => cross.Values[k], Inks[i])
                            : null!
                ),
            ]
        );
    }

    private static Figure Plan(string title, string caption, Track track, TrackFit? fit, double from, double to)
    {
        double[] times = Vectors.Spaced(from, to, 2000);
        int[] epochs = Vectors.Where(track.Count, i => track.Times[i] >= from && track.Times[i] <= to);
        (double, double)[] Raw(bool gross) =>
            [
                .. epochs
                    .Where(i => (fit?.IsGross[i] == true) == gross)
                    .Select(i => (track.Values[0][i], track.Values[1][i])),
            ];
        static LineLayer Path(string name, double[][] values, Ink ink, double width) =>
            LineLayer.Curve(name, values[0].Zip(values[1]), ink, width);
        List<Layer> layers = [new PointLayer("Epochs", Raw(false), Ink.Faint)];
        if (fit is { Model.Trend.IsCircle: true })
        {
            layers.Add(
                Path("Kalman filter", ScannerPose.Of(fit.Model).Filter(fit, times, default).Values, Ink.Good, 0.9)
            );
            layers.Add(Path("Trend", Vectors.Build(2, c => fit.Model.TrendAt(times, c)), Ink.Dark, 1));
        }
        layers.Add(
            fit is null
                ? Path("Straight lines", track.Interpolate(times).Values, Ink.Main, 1.2)
                : Path("Collocation", fit.Model.Predict(times, default).Values, Ink.Main, 1.3)
        );
        if (fit?.Model.Trend.IsCircle != true)
            layers.Add(new PointLayer("Gross errors", Raw(true), Ink.Alert, Marker.Cross));
        return new(title, caption, "East [m]", "North [m]", layers) { XScale = 1 };
    }
}
