using Plumbline.Surfaces;

namespace Plumbline.Jobs.Fields;

/// <summary>What is asked of a scalar field: values at points, on a grid and as contours.</summary>
internal sealed class FieldTargets
{
    private readonly TargetPoints? points;
    private readonly GridPlan plan;
    private readonly double? contourStep;
    private readonly bool smooth;

    /// <summary>Reads and checks all that can be before the fit.</summary>
    public FieldTargets(
        Request request,
        ResultBuilder result,
        Locations data,
        ColumnMap? main,
        bool isGeoid,
        Unit? unit
    )
    {
        plan = new(request, result.Space!, data);
        (contourStep, smooth) = (request.Size(CommonOptions.Contours, unit), request.Has(CommonOptions.Smooth));
        if (contourStep is null)
            request.Refuse("without --contours", CommonOptions.Smooth);
        points = TargetPoints.Read(request, result, data, main, isGeoid);
    }

    public static OptionSpec[] Options => [.. CommonOptions.Targets, CommonOptions.Contours, CommonOptions.Smooth];

    public void AddTo(ResultBuilder result, Field field, RunControl control)
    {
        result.Probe = (east, north) =>
            field.Surface.Predict(new([east], [north], field.Data.IsGeographic), default) is var (values, sigmas)
                ? [new(field.Caption, values[0], sigmas[0], field.Unit?.Name, field.Decimals)]
                : [];
        if (points is not null)
            AddPredictions(result, field, points, control);
        if (plan.Geometry is not null)
        {
            plan.AddTo(
                result,
                [
                    new(field.ValueName, field.Unit?.Name, field.Decimals),
                    new("sigma", field.Unit?.Name, field.Decimals),
                ],
                field.IsGeoid ? GridKind.Geoid : GridKind.Plain,
                field.Bands,
                control
            );
            if (points is null)
                result.Lead.Insert(
                    0,
                    $"A grid of {(field.IsGeoid ? "the undulation N = h - H" : $"{field.ValueName}s")} on {plan.Geometry.Columns} x {result.Grid!.Geometry.Rows} nodes{SigmaRange(field, result.Tables[^1])}."
                );
        }
        if (contourStep is { } step)
            AddContours(result, field, step, control);
        result.Figures.Insert(0, () =>
            FieldFigures.Maps(
                field,
                result.Space!,
                plan.Sample(plan.Overview(140), field.Bands, control),
                contourStep,
                points?.At
            )
        );
    }

    private static string SigmaRange(Field field, OutputTable table)
    {
        var column = (NumberColumn)table["sigma"]!;
        (double least, double most) = (double.PositiveInfinity, double.NegativeInfinity);
        for (int row = 0; row < table.RowCount; row++)
            (least, most) = (double.MinNumber(least, column.Value(row)), double.MaxNumber(most, column.Value(row)));
        return least > most ? ""
            : field.Amount(least) == field.Amount(most) ? $", with a sigma of {field.Amount(most)}"
            : $", with sigmas from {Wording.Number(least, 2)} to {field.Amount(most)}";
    }

    private static void AddPredictions(ResultBuilder result, Field field, TargetPoints points, RunControl control)
    {
        (double[] values, double[] sigmas) = field.Surface.Predict(points.At, control);
        Records records = points.Points.Records;
        List<Column> columns = [field.Column(field.ValueName, row => values[row])];
        bool hasHeights = records.Has(Role.Ellipsoidal);
        double[]? h = hasHeights ? records.Numbers(Role.Ellipsoidal, Unit.Metre) : null,
            sigmaH = hasHeights && records.Has(Role.Sigma)
                ? records.Sigmas(Role.Sigma, Unit.Metre, of: Role.Ellipsoidal)
                : null;
        if (h is not null)
            columns.Insert(0, field.Column("ellipsoidal", row => h[row]));
        if (field.IsGeoid)
            columns.Add(field.Column("orthometric", row => h?[row] - values[row] ?? double.NaN));
        columns.Add(
            field.Column("sigma", row => sigmaH?[row] > 0 ? double.Hypot(sigmas[row], sigmaH[row]) : sigmas[row])
        );
        if (sigmaH is not null)
            columns.Add(field.Column("sigma_undulation", row => sigmas[row]));

        string what = hasHeights ? "Levelled heights" : $"{field.Caption}s";
        result.Tables.Insert(
            0,
            points.ToTable($"{what} at the new points", columns) with
            {
                Elevation = hasHeights ? "orthometric" : field.ValueName,
            }
        );
        result.Lead.Insert(
            0,
            $"{what} at {Wording.Count(values.Length, "point")}{SigmaRange(field, result.Tables[0])}."
                + (
                    !hasHeights ? ""
                    : sigmaH is null ? " The error of their own GNSS heights is not included, as the file gives none."
                    : " That includes the error of their own GNSS heights."
                )
        );
        void WarnOfGaps(double[]? column, string cause)
        {
            int[] gaps = [.. Enumerable.Range(0, column?.Length ?? 0).Where(row => double.IsNaN(column![row]))];
            if (gaps.Length > 0)
                result.Warnings.Add($"{points.Points.File.Name}: {cause}: {Wording.List(gaps.Select(records.Id))}.");
        }
        WarnOfGaps(
            values,
            $"no value, as they lie outside what the {(field.IsGeoid ? "geoid model or the method" : "method")} covers"
        );
        WarnOfGaps(h, "no levelled height, as the ellipsoidal one is missing");
        WarnOfGaps(sigmaH, "no sigma of h, so sigma leaves that out");
    }

    private void AddContours(ResultBuilder result, Field field, double step, RunControl control)
    {
        List<Contour> contours;
        if (field.Surface is Tin tin)
        {
            contours = tin.Contours(step);
        }
        else if (result.Grid is { } grid)
        {
            contours = ContourTracer.OfGrid(grid.Geometry, row => grid.Row(0, row), step, control);
        }
        else
        {
            Grid own = plan.Sample(plan.Overview(300), field.Bands, control)[0];
            contours = ContourTracer.OfGrid(own.Geometry, own.Row, step, control);
        }
        result.SetContours(
            smooth ? [.. contours.Select(contour => contour with { Line = contour.Line.Smoothed() })] : contours
        );
        result.Tables.Add(
            new(
                "contours",
                "Contours",
                contours.Count,
                [
                    field.Column("level", i => contours[i].Level),
                    new FlagColumn("major", i => contours[i].IsMajor),
                    new FlagColumn("closed", i => contours[i].Line.IsClosed),
                ]
            )
            {
                IsInReport = false,
            }
        );
        result.Summary.Add(
            new(
                "contours",
                "Contours",
                contours.Count,
                $"{Wording.Count(contours.Count, "line")}, every {$"{step:G10} {field.Unit?.Name}".TrimEnd()}"
            )
        );
        if (contours.Count == 0)
            result.Warnings.Add(
                $"No multiple of {step:G10} lies within the surface's range, so there are no contours."
            );
    }
}
