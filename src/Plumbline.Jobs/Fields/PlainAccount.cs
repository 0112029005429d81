using Plumbline.Formats.Points;
using Plumbline.Formats.Tables;
using Plumbline.Jobs.Results;
using Plumbline.Surfaces;
using Plumbline.Surfaces.Interpolation;
using Plumbline.Surfaces.Polynomials;

namespace Plumbline.Jobs.Fields;

/// <summary>The account of a fit by a method that is not a collocation.</summary>
/// <param name="surface">The surface.</param>
/// <param name="field">The field that it is, or is a part of.</param>
/// <param name="rows">The rows that the observations come from.</param>
/// <param name="fitted">The field at each.</param>
/// <param name="validation">Each against the others; null if that was skipped.</param>
internal sealed class PlainAccount(
    PlainSurface surface,
    Field field,
    PointSet rows,
    Predictions fitted,
    CrossValidation? validation
) : IFitAccount
{
    public void AddTo(ResultBuilder result)
    {
        double rms = validation?.Rms ?? double.NaN;
        if (validation is { Count: > 0 })
        {
            string points = $"{validation.Count:N0} points";
            result.AddLead(
                $"Each of {points}, left out in turn, is predicted by the others to {field.Amount(rms)} RMS."
            );
        }

        PlainSummary.AddModel(result, surface, field.UnitName);
        if (surface is Patchwork)
            result.AddNotices(surface.Notices.Select(ShapeAdvice.OfPatches));
        if (surface is Tin)
            result.AddNotices(surface.Notices);
        result.AddSummary(Entry.Of("loo_rms", "Leave-one-out RMS", rms, field.UnitName).AsHeadline());
        result.AddTable(Table());
        if (surface is Stepwise stepwise)
            CoefficientTables.AddTo(result, stepwise.Coefficients, field.Space.IsGeographic);
        if (validation is not null)
            result.AddFigures(() =>
                FieldFigures.Residuals(field, rows, validation.Residuals, i => IsOutlier(i) == true)
            );
    }

    /// <summary>Null for a method that looks for none.</summary>
    private bool? IsOutlier(int point) => (surface as Stepwise)?.IsOutlier(point);

    /// <summary>It has the columns of a collocation's table, with the whole surface as the trend.</summary>
    private OutputTable Table()
    {
        ScalarData observed = field.Surface.Data;
        Column[] columns =
        [
            field.Column("value", i => observed.Values[i]),
            field.Column("trend", i => fitted.Values[i]),
            field.Column("signal", _ => double.NaN),
            field.Column("noise", i => observed.Values[i] - fitted.Values[i]),
            field.Column("loo_residual", i => validation?.Residuals[i] ?? double.NaN),
            new FlagColumn("outlier", IsOutlier),
        ];
        return OutputTable.OfPoints("points", "Data points", rows.Records.Id, rows.At, columns) with
        {
            IsNotable = i => IsOutlier(i) == true,
            Elevation = "value",
            Source = rows.Source,
        };
    }
}
