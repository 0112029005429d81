using Plumbline.Trajectories;
using static Plumbline.Jobs.Trajectories.TrajectoryJob;

namespace Plumbline.Jobs.Trajectories;

/// <summary>Puts a track's covariance, gross errors and circle into a result.</summary>
internal static class TrackSummary
{
    public static readonly OptionSpec Offset = new(
        "--antenna-offset",
        "X,Y,Z",
        "The antenna in the scanner's frame (right-handed, z up) at the first epoch, in metres. It gives the scanner-to-world matrix."
    );
    public static readonly OptionSpec MatrixFile = new(
        "--matrix",
        "FILE",
        "Write that matrix as four lines of text, for CloudCompare or PDAL."
    )
    {
        IsOutput = true,
    };

    public static void AddTo(ResultBuilder result, TrackFit fit, TrackSpace space, Request request)
    {
        (TrackModel model, Track track) = (fit.Model, fit.Model.Track);
        CovarianceParameters[] c = [.. model.Covariances.Select(CovarianceParameters.From)];
        result.Summary.Add(Entry.Of("trend", "Trend", model.Trend.IsCircle ? "circle" : "line"));
        result.Summary.Add(
            Entry.Of(
                "covariance",
                "Covariance",
                string.Join(
                    ", ",
                    c.Select(own => OptionSpec.Spell(own.Family)).ToArray() is var names
                    && names.Distinct().Count() == 1
                        ? names[..1]
                        : names
                )
            )
        );
        result.Tables.Add(
            new(
                "components",
                "The covariance of each component",
                3,
                [
                    new TextColumn("component", i => Axes[i]),
                    new TextColumn("covariance", i => OptionSpec.Spell(c[i].Family)),
                    new NumberColumn("signal_sigma", i => c[i].SignalSigma, "m", -3),
                    new NumberColumn("length", i => c[i].Length ?? double.NaN, "s", -3),
                    new NumberColumn("noise_sigma", i => c[i].NoiseSigma, "m", -3),
                    new NumberColumn(
                        "loo_rms",
                        i => Vectors.Rms(fit.LeftOut?[i].Residuals.Where((_, k) => !fit.IsGross[k]) ?? []),
                        "m",
                        -3
                    ),
                ]
            )
        );
        result.ShownTables.Add("components");
        result.Warnings.AddRange(fit.Warnings);
        if (fit.LeftOut is { } left)
        {
            int[] gross = Vectors.Where(track.Count, i => fit.IsGross[i]);
            result.Summary.Add(Entry.Of("outliers", "Gross errors", gross.Length) with { IsHeadline = true });
            result.Tables.Add(
                space.Table(
                    "outliers",
                    "Gross errors",
                    Vectors.Take(track.Times, gross),
                    [.. track.Values.Select(axis => Vectors.Take(axis, gross))],
                    Axes.Select(
                        (axis, k) => new NumberColumn($"residual_{axis}", i => left[k].Residuals[gross[i]], "m")
                    )
                )
            );
            if (gross.Length > 0)
                result.Warnings.Add(
                    $"{Wording.Count(gross.Length, "epoch")} off by more than {TrackFit.GrossLimit} sigma, and so without weight; the table 'outliers' lists them. An error that lasts for many epochs cannot be told from motion, and is not in sigma."
                );
        }
        if (!request.Has(Offset))
            request.Refuse("without --antenna-offset", MatrixFile);
        if (model.Trend.IsCircle)
            AddCircle(result, model, space, request);
    }

    private static void AddCircle(ResultBuilder result, TrackModel model, TrackSpace space, Request request)
    {
        ScannerPose pose = ScannerPose.Of(model);
        (string Key, string Label, Prediction Of, string Unit)[] parts =
        [
            ("centre_easting", "Centre, east", pose.East, "m"),
            ("centre_northing", "Centre, north", pose.North, "m"),
            ("centre_up", "Antenna, up", pose.Up, "m"),
            ("radius", "Radius", pose.Radius, "m"),
            ("angular_rate", "Rate, clockwise", pose.Rate, "deg/s"),
            ("start_azimuth", "Start azimuth", pose.Azimuth, "deg"),
        ];
        static string Told(Prediction p, string unit) =>
            Math.Min(7, Wording.Decimals(p.Sigma, 2)) is var decimals
                ? $"{Wording.Fixed(p.Value, decimals)} +/- {Wording.Fixed(p.Sigma, decimals)} {unit}"
                : "";
        foreach ((string key, string label, Prediction p, string unit) in parts)
            result.Summary.AddRange(new(key, label, p.Value, Told(p, unit)), Entry.Hidden($"sigma_{key}", p.Sigma));
        (double Lon, double Lat, double Height)? centre = space.Geographic(
            pose.East.Value,
            pose.North.Value,
            pose.Up.Value
        );
        double[] x = model.FitOf(0).Coefficients;
        result.Summary.AddRange(
            new(
                "centre_lon",
                "Centre",
                centre?.Lon,
                centre is { } at ? $"{at.Lon:0.000000000} E, {at.Lat:0.000000000} N, {at.Height:0.0000} m" : null
            ),
            Entry.Hidden("centre_lat", centre?.Lat),
            Entry.Hidden("centre_height", centre?.Height),
            Entry.Of("turns", "Turns", Math.Abs(pose.Rate.Value) * model.Track.Duration / 360, null),
            Entry.Of(
                "drift",
                "Drift over the track",
                model.Trend.Drifts ? double.Hypot(x[5], x[6]) * model.Track.Duration : null,
                "m",
                2
            )
        );
        result.Lead.Add(
            $"The antenna turns {(pose.Rate.Value > 0 ? "clockwise" : "counter-clockwise")} on a circle of radius {Told(pose.Radius, "m")}, from an azimuth of {Told(pose.Azimuth, "deg")}."
        );
        if (model.Covariances[..2].Any(own => own.SignalVariance > Math.Pow(pose.Radius.Value / 4, 2)))
            result.Warnings.Add(
                "The track strays far from its circle. If the scanner stood still for a while, cut those epochs off."
            );
        else if (pose.Lead > 0)
            result.Warnings.Add(
                $"The first epochs are about {Entry.Amount(pose.Lead, "deg", 2)} ahead of the steady turn, as if the scanner started late. The start azimuth and the matrix are then off by that or more. Cut those epochs off."
            );
        if (request.Text(Offset) is not { } text)
            return;

        Vector3D offset =
            text.Split([',', '/']).Select(Request.Metres).ToArray() is [{ } dx, { } dy, { } dz]
            && double.Hypot(dx, dy) is > 0 and < 1e3
            && Math.Abs(dz) < 1e3
                ? new(dx, dy, dz)
                : throw request.Bad(Offset, "three lengths, off the axis, such as 0.3,0,0.25");
        double arm = double.Hypot(offset.X, offset.Y);
        if (Math.Abs(arm - pose.Radius.Value) > 4 * pose.Radius.Sigma + 0.01 * arm)
            result.Warnings.Add(
                $"--antenna-offset puts the antenna {arm:0.000} m from the axis, and the track {pose.Radius.Value:0.000} m. Check the offset."
            );
        double[][] matrix = pose.Matrix(offset);
        string[] rows = [.. matrix.Select(row => string.Join(' ', row.Select(value => Wording.Fixed(value, 9))))];
        result.Summary.Add(Entry.Hidden("matrix", string.Join(' ', rows)));
        result.Tables.Add(
            new(
                "matrix",
                "Scanner to world",
                4,
                [
                    .. ((string[])["x", "y", "z", "shift"]).Select(
                        (name, j) => new NumberColumn(name, i => matrix[i][j], null, 6)
                    ),
                ]
            )
            {
                IsInReport = false,
            }
        );
        result.AddRecipe(
            new(
                "The scanner-to-world matrix, for CloudCompare's Apply Transformation or PDAL's filters.transformation, is",
                string.Join("\n  ", rows)
            )
        );
        if (request.Text(MatrixFile) is { } path)
            result.Attach(path, stream =>
                stream.Write(System.Text.Encoding.ASCII.GetBytes(string.Join('\n', rows) + "\n"))
            );
    }
}
