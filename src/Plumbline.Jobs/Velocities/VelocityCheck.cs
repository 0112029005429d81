using Plumbline.Velocities;
using static Plumbline.Jobs.Velocities.VelocityJob;

namespace Plumbline.Jobs.Velocities;

/// <summary>A velocity field against stations that took no part in its fit.</summary>
internal sealed class VelocityCheck
{
    private readonly StationData data;
    private readonly double[][] bands,
        residuals,
        limits;

    public VelocityCheck(VelocityModel model, StationData data, bool fitHasSigmas, RunControl control)
    {
        (this.data, bands, Station[] s) = (
            data,
            model.Predict(data.At, removesRotation: false, control),
            data.Stations
        );
        double usual = Vectors.Median(model.Field.Sorted.Select(station => station.Se));
        double Noise(int i, int c) =>
            (c == 0 ? model.Covariance.East : model.Covariance.North).NoiseScale
            * (
                data.HasSigmas && fitHasSigmas
                    ? c == 0
                        ? s[i].Se
                        : s[i].Sn
                    : usual
            );
        residuals = Vectors.Build(2, c => Vectors.Build(s.Length, i => (c == 0 ? s[i].Ve : s[i].Vn) - bands[c][i]));
        limits = Vectors.Build(2, c =>
            Vectors.Build(s.Length, i => Quantiles.Z95 * double.Hypot(bands[2 + c][i], Noise(i, c)))
        );
    }

    private double Coverage =>
        (double)Enumerable.Range(0, 2).Sum(c => residuals[c].Where((r, i) => Math.Abs(r) <= limits[c][i]).Count())
        / (2 * residuals[0].Count(double.IsFinite));

    /// <summary>Table 1 of Qu et al. (2019) for these stations, with REML, the coupled method and the rotation alone.</summary>
    public static void Compare(
        ResultBuilder result,
        StationData data,
        StationData? check,
        Blocks blocks,
        CollocationOptions options,
        int seed,
        RunControl control
    )
    {
        if (check is null)
        {
            if (data.Stations.Length < 10)
                throw new PlumblineException("A comparison needs ten stations, or a file of check points.");
            int[] order = Vectors.Take(
                new VelocityField(data.Stations, blocks, true).Order,
                Vectors.Shuffled(data.Stations.Length, seed)
            );
            (check, data) = (data.Take(order[..(order.Length / 5)]), data.Take(order[(order.Length / 5)..]));
        }
        options = options with { Validate = false, Estimator = Estimator.Reml };
        (string Method, string? Paper, CollocationOptions Options)[] entrants =
        [
            ("coupled", null, options with { Covariance = null }),
            ("separate", null, options),
            ("rigid", null, new() { Covariance = CovarianceFamily.None, Validate = false }),
            .. new[]
            {
                (Estimator.Empirical, "TLSC"),
                (Estimator.ScaleFactor, "DLSC"),
                (Estimator.Helmert, "ALSC"),
                (Estimator.Adaptive, "ADLSC"),
            }.Select(e =>
                (
                    "separate",
                    (string?)e.Item2,
                    options with
                    {
                        Estimator = e.Item1,
                        Covariance = options.Covariance ?? CovarianceFamily.Gaussian,
                    }
                )
            ),
        ];
        var rows = entrants
            .Select(
                (entrant, k) =>
                {
                    var fit = new VelocityFit(
                        data.Stations,
                        blocks,
                        entrant.Method == "coupled",
                        entrant.Options,
                        control.Part("Comparing", (double)k / entrants.Length, (k + 1.0) / entrants.Length)
                    );
                    return (
                        Entrant: entrant,
                        Fit: fit,
                        Check: new VelocityCheck(fit.Model, check, data.HasSigmas, control.Silent)
                    );
                }
            )
            .OrderBy(row => double.Hypot(row.Check.Rms(0), row.Check.Rms(1)))
            .ToArray();
        result.Tables.Add(
            new(
                "comparison",
                $"Methods, best first at {Wording.Count(check.Stations.Length, "check station")}",
                rows.Length,
                [
                    new TextColumn("method", i => rows[i].Entrant.Method),
                    new TextColumn("estimate", i => OptionSpec.Spell(rows[i].Entrant.Options.Estimator)),
                    new TextColumn("paper", i => rows[i].Entrant.Paper),
                    .. ((string[])["east", "north"]).Select(
                        (name, c) =>
                            new NumberColumn(
                                $"fit_rms_{name}",
                                i => Vectors.Rms(rows[i].Fit.Points.Select(p => p.Noise[c])),
                                null,
                                2
                            )
                    ),
                    .. ((string[])["east", "north"]).Select(
                        (name, c) => new NumberColumn($"check_rms_{name}", i => rows[i].Check.Rms(c), null, 2)
                    ),
                    new NumberColumn("check_coverage95", i => rows[i].Check.Coverage, null, 2),
                ]
            )
        );
        result.ShownTables.Add("comparison");
        if (!result.Summary.Any(entry => entry is { Key: "estimate", Value: "scale-factor" or "adaptive" }))
            result.Figures.Add(() => VelocityFigures.OfSearches(rows.Single(row => row.Entrant.Paper == "ADLSC").Fit));
    }

    public void AddTo(ResultBuilder result)
    {
        Station[] s = data.Stations;
        result.Tables.Add(
            OutputTable.OfPoints(
                "check",
                "Check stations",
                i => data.Ids[i],
                data.At,
                [
                    Rate("observed_east", i => s[i].Ve),
                    Rate("observed_north", i => s[i].Vn),
                    .. Enumerable
                        .Range(0, Kinematics.VelocityBands)
                        .Select(b => new NumberColumn(Kinematics.Bands[b].Name, bands[b], Kinematics.Bands[b].Unit, 2)),
                    Rate("residual_east", i => residuals[0][i]),
                    Rate("residual_north", i => residuals[1][i]),
                ]
            ) with
            {
                IsNotable = i => Math.Abs(residuals[0][i]) > limits[0][i] || Math.Abs(residuals[1][i]) > limits[1][i],
            }
        );
        result.Summary.AddRange(
            Entry.Of("check_rms_east", "Check RMS, east", Rms(0), "mm/yr"),
            Entry.Of("check_rms_north", "Check RMS, north", Rms(1), "mm/yr"),
            Entry.Share("check_coverage95", "Check values within 95%", Coverage)
        );
        int known = residuals[0].Count(double.IsFinite);
        if (known < s.Length)
            result.Warnings.Add(
                $"{Wording.Count(s.Length - known, "check station")} in blocks without a rotation do not count."
            );
        if (known > 0)
            result.Lead.Add(
                $"At {Wording.Count(known, "check station")} the error is {Wording.Number(Rms(0), 2)} mm/yr RMS east and {Wording.Number(Rms(1), 2)} north, with {100 * Coverage:0}% within their 95% intervals."
            );
        if (Quantiles.FallsShortOf95(Coverage, 2 * known))
            result.Warnings.Add(
                $"Only {100 * Coverage:0}% of the check values lie within their 95% intervals: there, sigma is too small."
            );
    }

    private double Rms(int component) => Vectors.Rms(residuals[component]);
}
