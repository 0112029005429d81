using Plumbline.Collocation;
using Plumbline.Velocities;
using static Plumbline.Jobs.Velocities.VelocityJob;

namespace Plumbline.Jobs.Velocities;

/// <summary>Puts a velocity field's rotation, covariance and stations into a result.</summary>
internal static class VelocitySummary
{
    public static void AddModel(ResultBuilder result, VelocityModel model)
    {
        int[] used = model.Field.Used;
        EulerVector[] rotations = Vectors.Build(used.Length, model.Rotation);
        double[][][] poles = [.. rotations.Select(rotation => rotation.PoleCovariance())];
        (
            string Key,
            string Label,
            string Unit,
            int Decimals,
            Func<int, double> Value,
            Func<int, double> Variance
        )[] parts =
        [
            ("omega_x", "Omega x", "mas/yr", 4, k => rotations[k].Omega.X, k => rotations[k].Covariance[0][0]),
            ("omega_y", "Omega y", "mas/yr", 4, k => rotations[k].Omega.Y, k => rotations[k].Covariance[1][1]),
            ("omega_z", "Omega z", "mas/yr", 4, k => rotations[k].Omega.Z, k => rotations[k].Covariance[2][2]),
            ("pole_lon", "Pole's longitude", "deg", 2, k => rotations[k].Lon, k => poles[k][0][0]),
            ("pole_lat", "Pole's latitude", "deg", 2, k => rotations[k].Lat, k => poles[k][1][1]),
            ("pole_rate", "Rate", "deg/Myr", 4, k => rotations[k].Rate, k => poles[k][2][2]),
        ];
        foreach (
            (
                string key,
                string label,
                string unit,
                int decimals,
                Func<int, double> value,
                Func<int, double> variance
            ) in parts
        )
        {
            result.Summary.Add(
                used.Length > 1
                    ? Entry.Hidden(key, null)
                    : new(
                        key,
                        label,
                        value(0),
                        $"{Wording.Fixed(value(0), decimals)} +/- {Wording.Fixed(Math.Sqrt(variance(0)), decimals)} {unit}"
                    )
            );
            result.Summary.Add(Entry.Hidden($"sigma_{key}", used.Length > 1 ? null : Math.Sqrt(variance(0))));
        }
        static double Correlation(double[][] c, int i, int j) => c[i][j] / Math.Sqrt(c[i][i] * c[j][j]);
        result.Tables.Add(
            new(
                "rotations",
                "Rotations",
                used.Length,
                [
                    new TextColumn("block", k => model.Field.Blocks.NameOf(used[k])),
                    .. parts.SelectMany(part =>
                        new NumberColumn[]
                        {
                            new(part.Key, part.Value, part.Unit, part.Decimals),
                            new($"sigma_{part.Key}", k => Math.Sqrt(part.Variance(k)), null, part.Decimals),
                        }
                    ),
                    .. ((ValueTuple<int, int>[])[(0, 1), (0, 2), (1, 2)]).Select(p => new NumberColumn(
                        $"corr_{"xyz"[p.Item1]}{"xyz"[p.Item2]}",
                        k => Correlation(rotations[k].Covariance, p.Item1, p.Item2),
                        null,
                        3
                    )),
                    new NumberColumn("corr_lon_lat", k => Correlation(poles[k], 0, 1), null, 3),
                ]
            )
        );
        if (used.Length > 1)
            result.ShownTables.Add("rotations");

        VelocityCovariance c = model.Covariance;
        result.Lead.Add(
            (
                used.Length > 1
                    ? $"Each of {used.Length} blocks has a rotation of its own."
                    : $"The Euler pole is at {rotations[0].Lon:0.00} E, {rotations[0].Lat:0.00} N, with {Entry.Amount(rotations[0].Rate, "deg/Myr")}."
            )
                + (
                    !c.IsRigid
                        ? " The pole of a deforming region is only its mean rotation."
                        : " The stations are taken to move rigidly, so the strain is zero by assumption."
                )
        );
        foreach (
            (string suffix, string label, ComponentCovariance own) in c.East == c.North
                ? [("", "", c.East)]
                : new[] { ("_east", ", east", c.East), ("_north", ", north", c.North) }
        )
        {
            result.Summary.AddRange(
                Entry.Of($"covariance{suffix}", $"Covariance{label}", OptionSpec.Spell(own.Family)),
                Entry.Of($"signal_sigma{suffix}", $"Signal sigma{label}", own.SignalSigma, "mm/yr"),
                new(
                    $"length{suffix}",
                    $"Length{label}",
                    own.SignalSigma > 0 ? own.Length : null,
                    own.SignalSigma > 0 ? Entry.Amount(own.Length / 1000, "km") : null
                ),
                Entry.Of($"noise_scale{suffix}", $"Stated sigmas times{label}", own.NoiseScale, null)
            );
        }
        result.Summary.Add(Entry.Of("curl_free_share", "Curl-free share", c.CurlFree, null, 2));
        CollocationSummary.AddSolver(result, NeighbourCounts.Of(model.Solution)?.Prediction);
    }

    public static void AddStations(ResultBuilder result, VelocityFit fit, StationData data, bool removesRotation)
    {
        (Station[] s, FittedStation[] p) = (data.Stations, fit.Points);
        double Rms(int c) => Vectors.Rms(p.Select(point => point.LeftOut[c]));
        double[] z =
        [
            .. p.SelectMany(point => point.LeftOut.Zip(point.LeftOutSigma, (residual, sigma) => residual / sigma))
                .Where(double.IsFinite),
        ];
        double coverage = (double)z.Count(x => Math.Abs(x) <= Quantiles.Z95) / z.Length;
        int[] outliers =

            [
                .. Vectors
                    .Where(p.Length, i => p[i].IsOutlier)
                    .OrderByDescending(i => double.Hypot(p[i].LeftOut[0], p[i].LeftOut[1])),
            ],
            blocks = fit.Model.Field.Blocks.Of(data.At);
        result.Summary.AddRange(
            Entry.Of("loo_rms_east", "Leave-one-out RMS, east", Rms(0), "mm/yr") with
            {
                IsHeadline = true,
            },
            Entry.Of("loo_rms_north", "Leave-one-out RMS, north", Rms(1), "mm/yr") with
            {
                IsHeadline = true,
            },
            Entry.Share("loo_coverage95", "Left out within 95%", coverage),
            z.Length > 0
                ? Entry.Of("outliers", "Outlying stations", outliers.Length) with
                {
                    IsHeadline = true,
                }
                : Entry.Hidden("outliers", null)
        );
        if (z.Length > 0)
            result.Lead.Add(
                $"Each station, left out in turn, is predicted by the others to {Wording.Number(Rms(0), 2)} mm/yr RMS east and {Wording.Number(Rms(1), 2)} north."
            );
        result.Warnings.AddRange(fit.Warnings);
        if (Quantiles.FallsShortOf95(coverage, z.Length))
            result.Warnings.Add(
                $"Only {100 * coverage:0}% of the leave-one-out residuals lie within their 95% intervals: this covariance makes sigma too small."
            );
        if (outliers.Length > 0)
        {
            result.Warnings.Add(
                $"{Wording.Count(outliers.Length, "outlying station")} flagged and kept: {Wording.List(outliers.Select(i => $"{Wording.Shorten(data.Ids[i])} (off by {Entry.Amount(double.Hypot(p[i].LeftOut[0], p[i].LeftOut[1]), "mm/yr", 2)})"), 5)}. "
                    + "Beside a creeping fault or a plate boundary they may be right: see --blocks. Else --reject-outliers drops them."
            );
        }
        double Less(int i, int c) => removesRotation ? p[i].Rigid[c] : 0;
        result.Tables.Insert(
            0,
            OutputTable.OfPoints(
                "points",
                removesRotation ? "Stations, with the rotation removed" : "Stations",
                i => data.Ids[i],
                data.At,
                [
                    Rate("ve", i => s[i].Ve - Less(i, 0)),
                    Rate("vn", i => s[i].Vn - Less(i, 1)),
                    Rate("se", i => s[i].Se),
                    Rate("sn", i => s[i].Sn),
                    new NumberColumn("corr", i => s[i].Corr, null, 2),
                    Rate("vu", i => s[i].Vu),
                    Rate("rigid_east", i => p[i].Rigid[0]),
                    Rate("rigid_north", i => p[i].Rigid[1]),
                    Rate("noise_east", i => p[i].Noise[0]),
                    Rate("noise_north", i => p[i].Noise[1]),
                    Rate("loo_residual_east", i => p[i].LeftOut[0]),
                    Rate("loo_residual_north", i => p[i].LeftOut[1]),
                    new FlagColumn("outlier", i => z.Length > 0 ? p[i].IsOutlier : null),
                    new TextColumn("block", i =>
                        fit.Model.Field.Blocks.All.Length > 0 ? fit.Model.Field.Blocks.NameOf(blocks[i]) : null
                    ),
                ]
            ) with
            {
                IsNotable = i => p[i].IsOutlier,
                Source = i => data.Rows.Source(data.FirstRows[i]),
            }
        );
        result.Figures.Add(() => VelocityFigures.OfStations(fit, data, result.Space!, removesRotation));
    }
}
