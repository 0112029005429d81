using Plumbline.Collocation;
using Plumbline.Surfaces;

namespace Plumbline.Jobs.Fields;

/// <summary>Ranks the methods on the same held-out points: the check points, or else each of several seeded folds in turn.</summary>
internal static class MethodComparison
{
    /// <summary>The least round contour interval at which nine points in ten are within half an interval.</summary>
    private static double ContourInterval(double[] errors)
    {
        // Too few errors to count are taken as normal.
        double least = errors.Length < 30
                ? 3.29 * Vectors.Rms(errors)
                : 2 * errors.Select(Math.Abs).Order().ElementAt((int)(0.9 * errors.Length)),
            decade = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return least > 0
            ? ((double[])[1, 2, 2.5, 5]).Select(k => k * decade).FirstOrDefault(step => step >= least, 10 * decade)
            : double.NaN;
    }

    /// <param name="result">Receives the table.</param>
    /// <param name="data">The observations.</param>
    /// <param name="lines">The contour line of each, if they are vertices. Lines are held out whole.</param>
    /// <param name="options">For collocation.</param>
    /// <param name="own">The user's settings of one other method.</param>
    /// <param name="field">How to present values.</param>
    /// <param name="check">Tests a surface on the check points; null without any.</param>
    /// <param name="seed">Of the folds.</param>
    /// <param name="control">For progress and cancellation.</param>
    public static void AddTo(
        ResultBuilder result,
        ScalarData data,
        int[]? lines,
        CollocationOptions options,
        MethodOptions? own,
        Field field,
        Func<ISurface, FieldCheck>? check,
        int seed,
        RunControl control
    )
    {
        int n = data.Count,
            folds = n < 60 ? Math.Min(n, 10) : 5;
        int[] rank = new int[n],
            lot = Vectors.Shuffled(lines?[^1] + 1 ?? n, seed);
        foreach ((int k, int row) in PositionOrder.Of(data).Index())
            rank[row] = k;
        int[][] held = check is not null
            ?
            [
                [],
            ]
            : Vectors.Build(n > 3000 ? 1 : folds, fold =>
                Vectors.Where(n, i => lot[lines?[i] ?? rank[i]] % folds == fold)
            );
        var noise = new Lazy<double>(() =>
            own?.NoiseSigma
            ?? (options.NoiseSigma is > 0 and var given ? given : PlainMethods.NoiseOf(data, null, [], control.Silent))
        );
        var rows = new List<(SurfaceMethod Method, double[] Residuals, bool[]? Covered)>();
        SurfaceMethod[] methods =
        [
            .. Enum.GetValues<SurfaceMethod>()
                .Where(method => method != SurfaceMethod.SteepestSlope || lines is not null),
        ];
        foreach ((int m, SurfaceMethod method) in methods.Index())
        {
            control.Report("Comparing methods", (double)m / methods.Length);
            ISurface Fit(int[] kept) =>
                method switch
                {
                    SurfaceMethod.Collocation => ScalarFit
                        .Run(data.Take(kept), options with { Validate = false }, control.Silent)
                        .Model,
                    SurfaceMethod.Polynomial => ScalarFit
                        .Run(
                            data.Take(kept),
                            new()
                            {
                                Trend = options.Trend,
                                Covariance = CovarianceFamily.None,
                                Validate = false,
                            },
                            control.Silent
                        )
                        .Model,
                    _ => (
                        own?.Method == method
                            ? own
                            : new(
                                method,
                                n < 30 ? Trend.Plane : Trend.Quadratic,
                                NoiseSigma: method == SurfaceMethod.Stepwise ? noise.Value : null
                            )
                    ).Fit(data.Take(kept), lines is null ? null : Vectors.Take(lines, kept), control.Silent),
                };
            try
            {
                FieldCheck[] tests =
                [
                    .. held.Select(fold =>
                        Fit([.. Enumerable.Range(0, n).Except(fold)]) is var surface
                        && data.Take(fold) is var part
                        && check is null
                            ? new FieldCheck(
                                surface,
                                part.Locations,
                                [.. part.Values],
                                part.Sigmas?.ToArray(),
                                control.Silent
                            )
                            : check!(surface)
                    ),
                ];
                rows.Add(
                    (
                        method,
                        [.. tests.SelectMany(test => test.Residuals)],
                        tests.All(test => double.IsNaN(test.Coverage))
                            ? null
                            : [.. tests.SelectMany(test => test.Residuals.Select((_, i) => test.Covers(i)))]
                    )
                );
            }
            catch (PlumblineException e)
            {
                result.Warnings.Add($"'{OptionSpec.Spell(method)}' is left out of the comparison: {e.Message}");
            }
        }
        if (rows.Count == 0)
            return;

        // A method that reaches under a third of the points would leave too few to judge the others by.
        rows.RemoveAll(row =>
            row.Residuals.Count(double.IsFinite) < Math.Max(3, row.Residuals.Length / 3)
            && row.Residuals.Any(double.IsNaN)
        );
        int[] shared =
            rows.Count == 0
                ? []
                : Vectors.Where(rows[0].Residuals.Length, i => rows.All(row => double.IsFinite(row.Residuals[i])));
        if (shared.Length == 0)
            return;
        double Rms(int i) => Vectors.Rms(Vectors.Take(rows[i].Residuals, shared));
        double Interval(int i) => ContourInterval(Vectors.Take(rows[i].Residuals, shared));
        rows = [.. rows.Index().OrderBy(row => Rms(row.Index)).Select(row => row.Item)];
        result.Tables.Add(
            new(
                "methods",
                $"Methods, best first on the same {Wording.Count(shared.Length, check is null ? "held-out point" : "check point")}",
                rows.Count,
                [
                    new NumberColumn("rank", i => i + 1, null, 0),
                    new TextColumn("method", i => OptionSpec.Spell(rows[i].Method)),
                    field.Column("rms", Rms),
                    field.Column("largest_error", i => shared.Max(k => Math.Abs(rows[i].Residuals[k]))),
                    new NumberColumn(
                        "coverage95",
                        i => rows[i].Covered is { } covered ? shared.Average(k => covered[k] ? 1.0 : 0) : double.NaN,
                        null,
                        2
                    ),
                    new NumberColumn("contour_interval", Interval, field.Unit?.Name, -2),
                ]
            )
        );
        result.ShownTables.Add("methods");
        result.Summary.AddRange(
            Entry.Hidden("best_method", OptionSpec.Spell(rows[0].Method)),
            Entry.Hidden("contour_interval", Interval(0))
        );
        result.Lead.Add(
            $"The best method on {(shared.Length < rows[0].Residuals.Length ? $"those {shared.Length:N0} of the {rows[0].Residuals.Length:N0} held-out points that every method reaches" : "held-out points")} is {OptionSpec.Spell(rows[0].Method)}, at {field.Amount(Rms(0))} RMS{(Interval(0) > 0 ? $". It supports contours every {field.Amount(Interval(0))}: nine errors in ten are within half of that" : "")}."
        );
    }
}
