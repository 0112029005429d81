using Plumbline.Surfaces;

namespace Plumbline.Jobs.Regression;

/// <summary>Ordinary and weighted least squares on any columns.</summary>
internal sealed class RegressJob()
    : Job(
        "regress",
        "Fit one column to others",
        "TABLE",
        "A table with a header, or one whose columns are named by their numbers.",
        "plumbline regress benchmarks.csv --y undulation --x easting,northing --at gnss-points.csv"
    )
{
    private static readonly OptionSpec Y = new("--y", "COL", "The column to explain, by its header or number.");
    private static readonly OptionSpec X = new(
        "--x",
        "COL,COL",
        "The columns that explain it. There is always an intercept."
    );
    private static readonly OptionSpec Weight = new("--weight", "COL", "Weigh each row by this column.");
    private static readonly OptionSpec Variance = new(
        "--variance",
        "COL,COL",
        "Weigh each row by one over the sum of these variances."
    );

    public override IReadOnlyList<OptionSpec> Options =>
        [Y, X, Weight, Variance, CommonOptions.At, CommonOptions.AtSheet, .. CommonOptions.Tables];

    protected override void Run(Request request, ResultBuilder result, RunControl control)
    {
        if (!request.Has(Y) || !request.Has(X))
            throw new UsageException("Name the columns, with --y COL and --x COL,COL.");
        if (request.Has(Weight))
            request.Refuse("with --weight", Variance);
        ColumnMap map = request.Table(request.Inputs[0]);
        Table table = map.Table;
        string[] names = request.Text(X)!.Split(',', StringSplitOptions.TrimEntries),
            weightNames =
                (request.Text(Weight) ?? request.Text(Variance))?.Split(',', StringSplitOptions.TrimEntries) ?? [];
        if (names.Length > 200 || (request.Has(Weight) && weightNames.Length > 1))
            throw new UsageException("--x takes up to 200 columns, and --weight one.");
        (int target, int[] columns, int[] weighting) = (
            table.Column(request.Text(Y)!),
            [.. names.Select(table.Column)],
            [.. weightNames.Select(table.Column)]
        );
        Records records = Read(map, [target, .. columns, .. weighting], result);
        double[]? Weights(Records of, int[] parts) => parts.Length == 0 ? null : Vectors.Build(of.Count, i => parts.Sum(
                        column => of.Numbers(column)[i]
                    )
                        is > 1e-100
                            and var sum
                    && parts.All(column => of.Numbers(column)[i] >= 0)
                        ? request.Has(Weight)
                            ? sum
                            : 1 / sum
                        : throw of.Table.File.Error(
                            of.Line(i),
                            $"the {(request.Has(Weight) ? "weight" : "variance")} must be above zero."
                        ));
        (double[] y, double[][] x) = (records.Numbers(target), [.. columns.Select(records.Numbers)]);
        if (y.Length <= x.Length)
            throw table.File.Error(
                $"too few rows: {y.Length} given, and {x.Length + 1} coefficients need at least as many."
            );
        var fit = new LinearRegression(y, x, Weights(records, weighting));
        if (!fit.IsDetermined)
            throw table.File.Error(
                $"the columns {Wording.List(names)} are collinear: one is constant, or follows from the others. Leave it out."
            );
        if (fit.Freedom == 0)
            result.Warnings.Add(
                "There are only as many rows as coefficients, so the fit is exact and says nothing of its accuracy."
            );

        string Name(int column) => table.Headings?[column].Text is [_, ..] text ? text : $"column_{column + 1}";
        string[] terms =
        [
            .. columns
                .Select(column =>
                    columns.Count(other => Name(other) == Name(column)) > 1 ? $"column_{column + 1}" : Name(column)
                )
                .Prepend("intercept"),
        ];
        result.Assumptions.Add(Entry.Of("input", "Data", records.Description));
        result.Assumptions.Add(
            Entry.Of(
                "weights",
                "Weights",
                weighting.Length == 0
                    ? "equal"
                    : $"{(request.Has(Weight) ? "" : "1 over ")}{string.Join(" + ", weighting.Select(Name))}, scaled to a mean of 1"
            )
        );
        AddStatistics(fit, Name(target), terms, result);
        int decimals = Field.DecimalsFor(y);
        result.Tables.Add(
            new(
                "points",
                "Rows",
                y.Length,
                [
                    new TextColumn("id", records.Id),
                    .. x.Select((column, j) => new NumberColumn(Titled(terms[j + 1]), column, null, 3)),
                    new NumberColumn("observed", y, null, decimals),
                    new NumberColumn("fitted", i => y[i] - fit.Residual(i), null, decimals),
                    new NumberColumn("residual", fit.Residual, null, decimals),
                ]
            )
        );
        if (x.Length == 2)
            result.Probe = (first, second) =>
                fit.Predict([first, second]) is var (value, sigma)
                    ? [new(Name(target), value, sigma, null, decimals)]
                    : [];
        result.Figures.Add(() =>
            [
                new Figure(
                    "Observed against fitted",
                    "On the line, the fit is exact.",
                    "Fitted",
                    "Observed",
                    [
                        LineLayer.Curve(null, [(y.Min(), y.Min()), (y.Max(), y.Max())], Ink.Faint),
                        new PointLayer(null, [.. y.Select((v, i) => (v - fit.Residual(i), v))], Ink.Main),
                    ]
                ),
                new Figure(
                    "Residuals",
                    "A curve or a funnel would show that the model or the weights are wrong.",
                    "Fitted",
                    "Residual",
                    [new PointLayer(null, [.. y.Select((v, i) => (v - fit.Residual(i), fit.Residual(i)))], Ink.Main)]
                ),
            ]
        );

        if (request.AtTable() is not { } at)
            return;
        int[] found =
            at.Table.Headings is null
            && at.Table.ColumnCount - columns.Length is 0 or 1
            && at.Table.ColumnCount != table.ColumnCount
                ? [.. Enumerable.Range(at.Table.ColumnCount - columns.Length, columns.Length)]
                :
                [
                    .. columns.Select(column =>
                        at.Table.Headings is not null && table.Headings is not null
                            ? at.Table.Column(
                                Array.Exists(at.Table.Headings, other => other.Text == table.Headings[column].Text)
                                    ? table.Headings[column].Text
                                    : table.Headings[column].Name
                            )
                            : at.Table.Column($"{column + 1}")
                    ),
                ];
        foreach ((int own, int theirs) in table.Headings is null || at.Table.Headings is null ? [] : columns.Zip(found))
        {
            string taken = at.Table.Headings![theirs].Name;
            if (taken != table.Headings![own].Name && table.Headings.Any(other => other.Name == taken))
                throw at.Table.File.Error(
                    $"there is no column {Wording.Quote(Name(own))}; in the data, {Wording.Quote(taken)} is another one."
                );
        }
        int[] ownWeights =
        [
            .. weighting.Select(column =>
                Array.FindIndex(at.Table.Headings ?? [], heading => heading.Text == Name(column))
            ),
        ];
        Records targets = Read(at, [.. found, .. ownWeights.Contains(-1) ? [] : ownWeights], result);
        double[]? weights = ownWeights.Contains(-1) ? null : Weights(targets, ownWeights);
        double Scale(int j) =>
            (table.Headings?[columns[j]].Unit, at.Table.Headings?[found[j]].Unit) switch
            {
                (_, null) or (null, { Factor: 1 }) => 1,
                ({ } ours, { } theirs)
                    when ours.Quantity == theirs.Quantity && (ours.Quantity != Quantity.Other || ours == theirs) =>
                    theirs.Factor / ours.Factor,
                (_, { } theirs) => throw at.Table.File.Error(
                    $"{at.Table.ColumnName(found[j])} is in {theirs.Name}, which is not known to be the unit of the data. Head both columns alike."
                ),
            };
        double[][] given = [.. found.Select((column, j) => Vectors.Scaled(targets.Numbers(column), Scale(j)))];
        (double Value, double Sigma)[] p = Vectors.Build(targets.Count, i =>
            fit.Predict([.. given.Select(column => column[i])])
        );
        double t = fit.Freedom > 0 ? Quantiles.TwoSidedStudent(0.05, fit.Freedom) : double.NaN;
        double Single(int i) =>
            t * Math.Sqrt(p[i].Sigma * p[i].Sigma + fit.Variance * (fit.WeightScale / weights?[i] ?? 1));
        NumberColumn Of(string name, Func<int, double> value) => new(name, value, null, decimals);
        result.Assumptions.Add(
            Entry.Of("at", "Predicted at", $"{targets.Description}; {Wording.List(found.Select(at.Table.ColumnName))}")
        );
        result.Tables.Add(
            new(
                "predictions",
                "Predictions, with the 95% intervals of the mean and of a new observation",
                targets.Count,
                [
                    new TextColumn("id", targets.Id),
                    .. given.Select((column, j) => new NumberColumn(Titled(terms[j + 1]), column, null, 3)),
                    Of("value", i => p[i].Value),
                    Of("sigma", i => p[i].Sigma),
                    Of("mean_low", i => p[i].Value - t * p[i].Sigma),
                    Of("mean_high", i => p[i].Value + t * p[i].Sigma),
                    Of("observation_low", i => p[i].Value - Single(i)),
                    Of("observation_high", i => p[i].Value + Single(i)),
                ]
            )
        );
    }

    /// <summary>An input's column among those of a result.</summary>
    private static string Titled(string term) =>
        term.ToLowerInvariant()
            is "id"
                or "term"
                or "intercept"
                or "observed"
                or "fitted"
                or "residual"
                or "value"
                or "sigma"
                or "mean_low"
                or "mean_high"
                or "observation_low"
                or "observation_high"
            ? $"input_{term}"
            : term;

    private static Records Read(ColumnMap map, int[] columns, ResultBuilder result)
    {
        if (!map.Take(Role.Id) && !columns.Contains(0) && !map.Table.NumericColumns.Contains(0))
            map.Assign(Role.Id, 0);
        return Records.Read(map, [], [Role.Id], result.Warnings, columns);
    }

    private static void AddStatistics(LinearRegression fit, string target, string[] terms, ResultBuilder result)
    {
        (double[] b, double[][] q, int k) = (fit.Coefficients, fit.Cofactors, terms.Length - 1);
        double[] squares = [Math.Max(0, fit.TotalSquares - fit.ResidualSquares), fit.ResidualSquares, fit.TotalSquares],
            freedom = [k, fit.Freedom, k + fit.Freedom];
        double f = squares[0] / k / fit.Variance,
            p = Quantiles.FisherTail(f, k, fit.Freedom),
            r2 = squares[0] / squares[2],
            t = fit.Freedom > 0 ? Quantiles.TwoSidedStudent(0.05, fit.Freedom) : double.NaN;
        double Sigma(int i) => Math.Sqrt(fit.Variance * q[i][i]);
        result.Lead.Add(
            $"{target} = {b[0]:G10}{string.Concat(b.Skip(1).Select((value, j) => $" {(value < 0 ? '-' : '+')} {Math.Abs(value):G10} {terms[j + 1]}"))}"
        );
        result.Summary.AddRange(
            Entry.Of("r2", "R squared", r2, null, 6) with
            {
                IsHeadline = true,
            },
            Entry.Of("r2_adjusted", "Adjusted", 1 - fit.Variance * freedom[2] / squares[2], null, 6),
            Entry.Of("f", "F", f, null, 6) with
            {
                IsHeadline = true,
            },
            Entry.Of("p", "p", p, null) with
            {
                IsHeadline = true,
            },
            Entry.Of("residual_sigma", "Residual sigma", Math.Sqrt(fit.Variance), null) with
            {
                IsHeadline = true,
            },
            Entry.Of("dof", "Degrees of freedom", fit.Freedom)
        );
        NumberColumn Of(string name, Func<int, double> value, int digits = 6) => new(name, value, null, -digits);
        result.Tables.Add(
            new(
                "coefficients",
                "Coefficients",
                terms.Length,
                [
                    new TextColumn("term", i => terms[i]),
                    Of("value", i => b[i], 8),
                    Of("sigma", Sigma, 4),
                    Of("t", i => b[i] / Sigma(i), 3),
                    Of("p", i => Quantiles.FisherTail(Math.Pow(b[i] / Sigma(i), 2), 1, fit.Freedom), 2),
                    Of("low", i => b[i] - t * Sigma(i), 4),
                    Of("high", i => b[i] + t * Sigma(i), 4),
                ]
            )
        );
        result.Tables.Add(new("anova", "Analysis of variance", 3, [new TextColumn("source", i => i == 0 ? "regression"
                        : i == 1 ? "residual"
                        : "total"), Of("sum_of_squares", i => squares[i]), new NumberColumn("dof", freedom, null, 0), Of("mean_square", i => i < 2 ? squares[i] / freedom[i] : double.NaN), Of("f", i => i == 0 ? f : double.NaN), Of("p", i => i == 0 ? p : double.NaN, 2)]));
        OutputTable Matrix(string name, Func<int, int, double> element) =>
            new(
                name,
                $"The coefficients' {name}",
                terms.Length,
                [
                    new TextColumn("term", i => terms[i]),
                    .. terms.Select((_, j) => Of(j == 0 ? "intercept" : Titled(terms[j]), i => element(i, j), 4)),
                ]
            );
        result.Tables.AddRange(
            Matrix("covariance", (i, j) => fit.Variance * q[i][j]),
            Matrix("correlation", (i, j) => q[i][j] / Math.Sqrt(q[i][i] * q[j][j]))
        );
        result.ShownTables.AddRange("coefficients", "anova");
    }
}
