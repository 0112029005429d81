using Plumbline.Collocation;

namespace Plumbline.Jobs.Fields;

/// <summary>Puts a scalar collocation into a result.</summary>
internal static class CollocationSummary
{
    public static void AddModel(ResultBuilder result, ScalarModel model, string? unit)
    {
        CoordinateSpace space = result.Space!;
        CovarianceParameters c = model.Covariance;
        bool anisotropic = c.Anisotropy.Ratio > 1;
        result.Summary.AddRange(
            Entry.Of("trend", "Trend", OptionSpec.Spell(model.Field.Trend)),
            Entry.Of("covariance", "Covariance", OptionSpec.Spell(c.Family)),
            c.Length is null
                ? Entry.Hidden("signal_sigma", 0.0)
                : Entry.Of("signal_sigma", "Signal sigma", c.SignalSigma, unit),
            Entry.Of("length", "Length", c.Length * space.MetresPerUnit, space.LengthName),
            Entry.Of(
                "half_correlation_distance",
                "Correlation is 1/2 at",
                c.HalfCorrelationDistance * space.MetresPerUnit,
                space.LengthName
            ),
            c.RegionalLength is null
                ? Entry.Hidden("regional_sigma", 0.0)
                : Entry.Of("regional_sigma", "Regional signal's sigma", c.RegionalSigma, unit),
            Entry.Of(
                "regional_length",
                "Its length (matern32)",
                c.RegionalLength * space.MetresPerUnit,
                space.LengthName
            ),
            new(
                "anisotropy_ratio",
                "Anisotropy",
                c.Anisotropy.Ratio,
                anisotropic
                    ? $"{c.Anisotropy.Ratio:0.00} times as long towards {c.Anisotropy.Azimuth:0} deg as across"
                    : null
            ),
            Entry.Hidden("anisotropy_azimuth", anisotropic ? c.Anisotropy.Azimuth : null),
            Entry.Of(
                "noise_sigma",
                model.Field.MedianSigma is null ? "Noise sigma" : "Noise sigma (median)",
                c.NoiseSigma,
                unit
            ),
            Entry.Of("noise_scale", "Stated sigmas times", c.NoiseSigma / model.Field.MedianSigma, null)
        );
        AddSolver(result, model.Neighbours);
    }

    public static void AddSolver(ResultBuilder result, NeighbourCounts? neighbours) =>
        result.Summary.AddRange(
            new(
                "solver",
                "Solver",
                neighbours is null ? "exact" : "neighbours",
                neighbours is null ? "exact" : $"neighbours: up to {neighbours.Prediction} for each prediction"
            ),
            Entry.Hidden("neighbours", neighbours?.Prediction)
        );

    /// <param name="result">Receives the figures of merit, the points and their figures.</param>
    /// <param name="fit">The fit.</param>
    /// <param name="field">How to present it.</param>
    /// <param name="data">The observations.</param>
    /// <param name="geoid">The geoid model at each, which is shown as a part of the trend.</param>
    public static void AddValidation(ResultBuilder result, ScalarFit fit, Field field, FieldData data, double[]? geoid)
    {
        FittedPoint[] points = fit.Points;
        double[] residuals = [.. points.Select(point => point.LeaveOneOutResidual ?? double.NaN)];
        bool validated = residuals.Any(double.IsFinite);
        int[] outliers =
        [
            .. Enumerable
                .Range(0, points.Length)
                .Where(i => points[i].IsOutlier)
                .OrderByDescending(i => Math.Abs(residuals[i]) / points[i].LeaveOneOutSigma),
        ];
        result.Summary.AddRange(
            Entry.Of("loo_rms", "Leave-one-out RMS", fit.LeaveOneOutRms, field.Unit?.Name) with
            {
                IsHeadline = true,
            },
            Entry.Share("loo_coverage95", "Left out within 95%", fit.LeaveOneOutCoverage.Share),
            validated
                ? Entry.Of("outliers", "Outliers", outliers.Length) with
                {
                    IsHeadline = true,
                }
                : Entry.Hidden("outliers", null),
            Entry.Hidden("rejected", points.Count(point => point.IsRejected))
        );
        if (validated)
            result.Lead.Add(
                $"Each of the {points.Count(point => !point.IsRejected):N0} {(field.IsGeoid ? "benchmarks" : "points")}, left out in turn, is predicted by the others to {field.Amount(fit.LeaveOneOutRms)} RMS."
            );

        double[] sizes = [.. residuals.Where(double.IsFinite).Select(Math.Abs).Order()];
        if (sizes.Length >= 20 && fit.LeaveOneOutRms > 4 * sizes[sizes.Length / 2])
            result.Lead[^1] +=
                $" A few large errors make most of that: half are within {field.Amount(sizes[sizes.Length / 2])}.";
        result.Warnings.AddRange(fit.Warnings);
        foreach (IGrouping<bool, int> group in outliers.GroupBy(i => points[i].IsRejected))
        {
            string list = Wording.List(
                group.Select(i =>
                    $"{Wording.Shorten(data.Points.Records.Id(i))} (line {data.Points.Records.Line(i)}, off by {field.Amount(residuals[i])})"
                ),
                5
            );
            result.Warnings.Add(
                group.Key
                    ? $"{Wording.Count(group.Count(), "outlier")} dropped from the fit: {list}."
                    : $"{Wording.Count(group.Count(), "outlier")} flagged and kept in the fit: {list}. Check {(group.Count() == 1 ? "it" : "them")}{(points.Any(point => point.IsRejected) ? "" : ", or give --reject-outliers")}."
            );
        }

        List<Column> columns =
        [
            field.Column("value", i => data.Values[i]),
            field.Column("trend", i => points[i].Trend + (geoid?[i] ?? 0)),
            field.Column("signal", i => points[i].Signal),
            field.Column("noise", i => points[i].Noise),
            field.Column("loo_residual", i => residuals[i]),
            field.Column("loo_sigma", i => points[i].LeaveOneOutSigma ?? double.NaN),
            new FlagColumn("outlier", i => validated ? points[i].IsOutlier : null),
        ];
        if (geoid is not null)
            columns.Insert(1, field.Column("geoid", i => geoid[i]));
        if (points.Any(point => point.IsRejected))
            columns.Add(new FlagColumn("rejected", i => points[i].IsRejected));
        result.Tables.Add(
            OutputTable.OfPoints(
                "points",
                field.IsGeoid ? "Benchmarks" : "Data points",
                data.Points.Records.Id,
                data.Points.At,
                columns
            ) with
            {
                IsNotable = i => points[i].IsOutlier,
                Elevation = "value",
                Source = data.Points.Source,
            }
        );
        result.Figures.Add(() =>
            [
                .. FieldFigures.Residuals(
                    "Leave-one-out residuals",
                    "Each point less its prediction from all the others.",
                    field,
                    result.Space!,
                    data.Points,
                    residuals,
                    i => points[i].IsOutlier
                ),
                .. FieldFigures.Covariance(fit.Model, field, result.Space!),
                .. FieldFigures.ScaleFactorSearch(fit.Model.Estimate.ScaleFactorSearch, field.Unit?.Name),
            ]
        );
    }
}
