using Plumbline.Formats;
using Plumbline.Formats.Models;
using Plumbline.Formats.Points;
using Plumbline.Formats.Tables;
using Plumbline.Geodesy;
using Plumbline.Jobs.Points;
using Plumbline.Jobs.Requests;
using Plumbline.Jobs.Results;
using Plumbline.Surfaces;
using Plumbline.Surfaces.Breaklines;

namespace Plumbline.Jobs.Fields;

/// <summary>The main input of a job that fits a scalar field, with the method that is to fit it.</summary>
/// <param name="Table">As the file has it.</param>
/// <param name="Terms">What its values are.</param>
/// <param name="Space">Its coordinates.</param>
/// <param name="Observations">As the library takes it.</param>
/// <param name="Estimator">The method, with its options in the units of this input.</param>
internal sealed record FieldInput(
    FieldData Table,
    FieldTerms Terms,
    CoordinateSpace Space,
    ScalarData Observations,
    SurfaceEstimator Estimator
)
{
    public PointSet Points => Table.Points;

    public Locations At => Points.At;

    public ColumnMap Columns => Points.Records.Map;

    public Unit? Unit => Table.Unit;

    public FieldSite Site =>
        new(Space, FieldSite.Spanning(At, Estimator.Breaklines), Unit)
        {
            Columns = Columns,
            Covariates = Columns.Covariates,
        };

    /// <summary>
    /// Whether the estimators of a collocation can be compared. Leave-one-out says nothing of a line's vertices.
    /// </summary>
    public bool SuitsEstimatorComparison => Estimator.Method == SurfaceMethod.Collocation && Observations.Lines is null;

    public static FieldInput Read(Request request, FieldSettings settings, FieldTerms terms, InputLog log)
    {
        var reading = new FieldReading(terms.Kind) { PreferGeographic = settings.NeedsLonLat, Crs = settings.Crs };
        ColumnMap map = request.Table(request.Inputs[0]);
        CovariateInput.ReserveColumns(request, map);
        FieldData table = FieldData.Read(map, reading, log.Notices);
        table.Points.WarnOfMistakenAxes(settings.Crs, log.Notices);
        log.Assume("input", terms.DataLabel, table.Points.Records.Description);
        Breakline[] coded = BreaklineInput.FromCodes(request, table, table.Points.At, log);
        table = PointScreening.Apply(table, request, log);

        CoordinateSpace space = CoordinateSpace.Of(table.Points, settings.Crs);
        space.Describe(log);
        log.Assume(UnitEntry(terms.Kind, table.Unit));
        if (MethodSettings.IsLogarithmic(request))
            LogInput.RequireSuitable(request, table);
        else
            FieldSizes.RefuseSlips(request, table, space, terms.Kind);

        // Finding lines compares the ids of all rows, so it is done only where they matter.
        bool usesLines = settings.Method == SurfaceMethod.SteepestSlope || settings.Compares;
        int[]? lines = usesLines ? table.Lines() : null;
        ScalarData observations = lines is null ? table.Observations : table.Observations.WithLines(lines);
        SurfaceEstimator estimator = MethodSettings.Read(settings.Method, request, space, table.Unit);
        estimator = estimator with
        {
            Breaklines = [.. coded, .. BreaklineInput.FromFile(request, BreaklineInput.FileOption, table, space, log)],
            CollocationOptions = estimator.CollocationOptions is { } options
                ? options with
                {
                    Covariates = CovariateInput.Read(request, table.Points, space, log),
                }
                : null,
        };
        if (BreaklineInput.IsAsked(request) && estimator.Breaklines.Count == 0)
            throw BreaklineInput.NoLine(table.Points.File);
        return new(table, terms, space, observations, estimator);
    }

    /// <summary>A surface that was fitted to this input, with what is needed to present it.</summary>
    public Field FieldOf(Surface surface) =>
        new(surface, Space, Terms, Unit, ShownDecimals.Of(surface)) { Breaklines = Estimator.Breaklines };

    private static Entry UnitEntry(FieldKind kind, Unit? unit) =>
        kind == FieldKind.Undulations
            ? new("unit", "Heights", unit?.Name, "in metres; N = h - H")
            : new("unit", "Values", unit?.Name, $"in {unit?.Name ?? "the unit of the input"}");
}
