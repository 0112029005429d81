using Plumbline.Collocation;

namespace Plumbline.Jobs.Fields;

/// <summary>Ranks the estimators of the covariance, and the trend alone, by leave-one-out.</summary>
internal static class EstimatorComparison
{
    /// <param name="result">Receives the table.</param>
    /// <param name="data">The observations that the fit kept.</param>
    /// <param name="options">What the user holds fixed.</param>
    /// <param name="field">How to present values.</param>
    /// <param name="check">Tests a surface on the check points, if there are any.</param>
    /// <param name="control">For progress and cancellation.</param>
    public static void AddTo(
        ResultBuilder result,
        ScalarData data,
        CollocationOptions options,
        Field field,
        Func<ISurface, FieldCheck?> check,
        RunControl control
    )
    {
        options = options with { Validate = true, RejectOutliers = false };
        (string Name, CollocationOptions Options)[] entrants =
        [
            .. Enum.GetValues<Estimator>()
                .Select(e =>
                    (
                        OptionSpec.Spell(e),
                        options with
                        {
                            Estimator = e,
                            Anisotropy = e == Estimator.Reml ? options.Anisotropy : null,
                        }
                    )
                ),
            ("trend alone", new() { Trend = options.Trend, Covariance = CovarianceFamily.None }),
        ];
        var rows =
            new List<(string Name, CovarianceParameters Covariance, double Rms, double Coverage, FieldCheck? Check)>();
        foreach ((int i, (string name, CollocationOptions own)) in entrants.Index())
        {
            try
            {
                ScalarFit fit = ScalarFit.Run(
                    data,
                    own,
                    control.Part("Comparing", (double)i / entrants.Length, (i + 1.0) / entrants.Length)
                );
                rows.Add(
                    (name, fit.Model.Covariance, fit.LeaveOneOutRms, fit.LeaveOneOutCoverage.Share, check(fit.Model))
                );
            }
            catch (PlumblineException e)
            {
                result.Warnings.Add($"'{name}' is left out of the comparison: {e.Message}");
            }
        }

        rows = [.. rows.OrderBy(row => double.IsNaN(row.Rms)).ThenBy(row => row.Rms)];
        CoordinateSpace space = result.Space!;
        result.Tables.Add(
            new(
                "comparison",
                "Estimators, best first by leave-one-out",
                rows.Count,
                [
                    new NumberColumn("rank", i => i + 1, null, 0),
                    new TextColumn("estimate", i => rows[i].Name),
                    new TextColumn("covariance", i => OptionSpec.Spell(rows[i].Covariance.Family)),
                    field.Column("signal_sigma", i => rows[i].Covariance.SignalSigma),
                    new NumberColumn(
                        "length",
                        i => rows[i].Covariance.Length * space.MetresPerUnit ?? double.NaN,
                        space.LengthName,
                        -3
                    ),
                    field.Column("noise_sigma", i => rows[i].Covariance.NoiseSigma),
                    field.Column("loo_rms", i => rows[i].Rms),
                    new NumberColumn("loo_coverage95", i => rows[i].Coverage, null, 2),
                    field.Column("check_rms", i => rows[i].Check?.Rms ?? double.NaN),
                    new NumberColumn("check_coverage95", i => rows[i].Check?.Coverage ?? double.NaN, null, 2),
                ]
            )
        );
        result.ShownTables.Add("comparison");
    }
}
