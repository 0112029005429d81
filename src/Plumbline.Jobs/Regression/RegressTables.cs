using Plumbline.Formats;
using Plumbline.Formats.Tables;
using Plumbline.Surfaces.Regression;

namespace Plumbline.Jobs.Regression;

/// <summary>The tables of a regression.</summary>
/// <param name="fit">The regression.</param>
/// <param name="xNames">The names of its x columns.</param>
/// <param name="decimals">Those with which people see values of y.</param>
internal sealed class RegressTables(LinearRegression fit, string[] xNames, int decimals)
{
    private const string Intercept = "intercept";

    /// <summary>The x columns are often coordinates, which these show to a millimetre.</summary>
    private const int XDecimals = 3;

    /// <summary>The names that the tables have columns of their own for.</summary>
    private static readonly string[] ReservedNames =
    [
        "id",
        "term",
        Intercept,
        "observed",
        "fitted",
        "residual",
        "value",
        "sigma",
        "standard_error",
        "mean_low",
        "mean_high",
        "observation_low",
        "observation_high",
    ];

    private readonly string[] terms = [Intercept, .. xNames];

    public OutputTable Coefficients()
    {
        IReadOnlyList<RegressionCoefficient> b = fit.Coefficients;
        Column[] columns =
        [
            new TextColumn("term", i => terms[i]),
            Significant("value", i => b[i].Value, digits: 8),
            Significant("sigma", i => b[i].Sigma, digits: 4),
            Significant("t", i => b[i].T, digits: 3),
            Significant("p", i => b[i].P, digits: 2),
            Significant("low", i => b[i].Low, digits: 4),
            Significant("high", i => b[i].High, digits: 4),
        ];
        return new("coefficients", "Coefficients", terms.Length, columns);
    }

    public OutputTable Anova()
    {
        VarianceAnalysis anova = fit.Anova;
        AnovaLine[] lines =
        [
            new("regression", anova.Regression, anova.Regression.MeanSquare, anova.F, anova.P),
            new("residual", anova.Residual, anova.Residual.MeanSquare),
            new("total", anova.Total),
        ];
        Column[] columns =
        [
            new TextColumn("source", i => lines[i].Name),
            Significant("sum_of_squares", i => lines[i].Source.SumOfSquares, digits: 6),
            new NumberColumn("dof", i => lines[i].Source.Freedom, Decimals: 0),
            Significant("mean_square", i => lines[i].MeanSquare, digits: 6),
            Significant("f", i => lines[i].F, digits: 6),
            Significant("p", i => lines[i].P, digits: 2),
        ];
        return new("anova", "Analysis of variance", lines.Length, columns);
    }

    /// <summary>A matrix with a row and a column for each coefficient.</summary>
    public OutputTable Matrix(string name, Func<int, int, double> element)
    {
        string[] headers = [Intercept, .. xNames.Select(ColumnName)];
        NumberColumn ColumnOf(string header, int j) => Significant(header, i => element(i, j), digits: 4);

        Column[] columns = [new TextColumn("term", i => terms[i]), .. headers.Select(ColumnOf)];
        return new(name, $"The coefficients' {name}", terms.Length, columns);
    }

    public OutputTable Points(RegressData data)
    {
        Column[] columns =
        [
            new TextColumn("id", data.Records.Id),
            .. XColumns(data.X),
            OfY("observed", i => data.Y[i]),
            OfY("fitted", i => fit.Fitted[i]),
            OfY("residual", i => fit.Residuals[i]),
        ];
        return new("points", "Rows", data.Y.Length, columns);
    }

    public OutputTable Predictions(RegressTargets targets)
    {
        const string Title = "Predictions, with the 95% intervals of the mean and of a new observation";
        RegressionPrediction PredictRow(int row) =>
            fit.Predict(Array.ConvertAll(targets.X, column => column[row]), targets.Weights?[row]);

        RegressionPrediction[] found = Rows.Map(targets.Records.Count, PredictRow);
        Column[] columns =
        [
            new TextColumn("id", targets.Records.Id),
            .. XColumns(targets.X),
            OfY("value", i => found[i].Value),
            OfY("sigma", i => found[i].Sigma),
            OfY("mean_low", i => found[i].MeanLow),
            OfY("mean_high", i => found[i].MeanHigh),
            OfY("observation_low", i => found[i].ObservationLow),
            OfY("observation_high", i => found[i].ObservationHigh),
            OfY("standard_error", i => found[i].StandardError),
        ];
        return new("predictions", Title, found.Length, columns);
    }

    /// <summary>A column's negative decimals stand for significant digits.</summary>
    private static NumberColumn Significant(string name, Func<int, double> value, int digits) =>
        new(name, value, Decimals: -digits);

    /// <summary>The name of an input's column among those of a table.</summary>
    private static string ColumnName(string name) =>
        ReservedNames.Contains(name.ToLowerInvariant()) ? $"input_{name}" : name;

    private NumberColumn OfY(string name, Func<int, double> value) => new(name, value, Decimals: decimals);

    private IEnumerable<NumberColumn> XColumns(double[][] x) =>
        x.Select((column, j) => new NumberColumn(ColumnName(xNames[j]), column, decimals: XDecimals));

    private sealed record AnovaLine(
        string Name,
        VarianceSource Source,
        double MeanSquare = double.NaN,
        double F = double.NaN,
        double P = double.NaN
    );
}
