using Plumbline.Formats.Models;
using Plumbline.Jobs.Results;
using Plumbline.Surfaces.Regression;

namespace Plumbline.Jobs.Regression;

/// <summary>Puts a regression into a result: its equation, its statistics, its tables and its figures.</summary>
internal sealed class RegressPresenter(LinearRegression fit, RegressData data)
{
    /// <summary>Enough to tell a good fit from a better one.</summary>
    private const int StatisticDigits = 6;

    private readonly string[] xNames = data.XNames();
    private readonly int decimals = ShownDecimals.Of(data.Y);

    private string YName => data.NameOf(data.YColumn);

    public void AddTo(ResultBuilder result, RegressTargets? targets)
    {
        var tables = new RegressTables(fit, xNames, decimals);
        result.AddLead(Equation());
        result.AddSummary(Statistics());
        result.AddNotices(fit.Notices);
        result.AddShownTable(tables.Coefficients());
        result.AddShownTable(tables.Anova());
        result.AddTable(tables.Matrix("covariance", fit.Covariance));
        result.AddTable(tables.Matrix("correlation", fit.Correlation));
        result.AddTable(tables.Points(data));
        result.AddFigures(() => [ObservedAgainstFitted(), Residuals()]);

        // Two columns may be an easting and a northing, which a front end can ask about point by point.
        if (xNames.Length == 2)
            result.SetProbe(Probe);
        if (targets is null)
            return;

        result.AddAssumption(Entry.Of("at", "Predicted at", targets.Description));
        result.AddNotices(targets.Notices);
        result.AddTable(tables.Predictions(targets));
    }

    private string Equation()
    {
        string Term(string name, int j)
        {
            double value = fit.Coefficients[j + 1].Value;
            return $" {(value < 0 ? '-' : '+')} {Math.Abs(value):G10} {name}";
        }
        return $"{YName} = {fit.Coefficients[0].Value:G10}{string.Concat(xNames.Select(Term))}";
    }

    private Entry[] Statistics() =>
        [
            Entry.Of("r2", "R squared", fit.RSquared, unit: null, StatisticDigits).AsHeadline(),
            Entry.Of("r2_adjusted", "Adjusted", fit.AdjustedRSquared, unit: null, StatisticDigits),
            Entry.Of("f", "F", fit.Anova.F, unit: null, StatisticDigits).AsHeadline(),
            Entry.Of("p", "p", fit.Anova.P, unit: null).AsHeadline(),
            Entry.Of("residual_sigma", "Residual sigma", fit.ResidualSigma, unit: null).AsHeadline(),
            Entry.Of("dof", "Degrees of freedom", fit.Freedom),
        ];

    private Probed[] Probe(double first, double second)
    {
        RegressionPrediction found = fit.Predict([first, second]);
        return [new(YName, found.Value, found.Sigma, Unit: null, decimals)];
    }

    private Figure ObservedAgainstFitted()
    {
        double low = data.Y.Min();
        double high = data.Y.Max();
        Layer diagonal = LineLayer.Curve(null, [(low, low), (high, high)], Ink.Faint);
        Layer rows = new PointLayer(null, [.. fit.Fitted.Zip(data.Y)], Ink.Main);
        return new("Observed against fitted", "On the line, the fit is exact.", "Fitted", "Observed", [diagonal, rows]);
    }

    private Figure Residuals()
    {
        const string Caption = "A curve or a funnel would show that the model or the weights are wrong.";
        Layer rows = new PointLayer(null, [.. fit.Fitted.Zip(fit.Residuals)], Ink.Main);
        return new("Residuals", Caption, "Fitted", "Residual", [rows]);
    }
}
