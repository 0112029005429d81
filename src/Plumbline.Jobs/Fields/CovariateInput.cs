using Plumbline.Formats;
using Plumbline.Formats.Grids;
using Plumbline.Formats.Points;
using Plumbline.Formats.Tables;
using Plumbline.Geodesy;
using Plumbline.Jobs.Requests;

namespace Plumbline.Jobs.Fields;

/// <summary>Reads the covariates of <c>--covariate</c>. Each is a column of the main input, or else a grid.</summary>
internal static class CovariateInput
{
    public static readonly OptionSpec Option = new(
        "--covariate",
        "COLUMN|GRID",
        "A quantity that explains a part of the values, such as the elevation: a column of every table, or a grid; repeatable."
    )
    {
        IsRepeatable = true,
        IsInput = true,
    };

    private const int MostIdsShown = 5;

    /// <summary>Has those that are columns read with the main input. What has no extension and is no file must be one.</summary>
    public static void ReserveColumns(Request request, ColumnMap map)
    {
        foreach (string name in request.Texts(Option).Distinct())
        {
            if (CovariateColumn.IsIn(map, name) || !(Path.HasExtension(name) || request.CanOpen(name)))
                CovariateColumn.Reserve(map, name, unit: null);
        }
    }

    /// <summary>Has the same columns read with a further table.</summary>
    public static void ReserveLike(IEnumerable<CovariateColumn> main, ColumnMap map)
    {
        foreach (CovariateColumn column in main)
            CovariateColumn.Reserve(map, column.Name, column.Unit);
    }

    /// <summary>All of them, once each is known to have a value at every point.</summary>
    public static Covariate[] Read(Request request, PointSet points, CoordinateSpace space, InputLog log)
    {
        Covariate Of(string name, int index) =>
            points.Records.Map.Covariates.FirstOrDefault(column => column.AskedAs == name) is { } column
                ? new(column.Name)
                : OfGrid(request, request.Open(name), points, space, log, index + 1);

        Covariate[] covariates = [.. request.Texts(Option).Distinct().Select(Of)];
        return new CollocationOptions { Covariates = covariates }.FindFault() is { } fault
            ? throw new UsageException(fault)
            : covariates;
    }

    /// <summary>A column gives no value between the points of a table.</summary>
    public static void RefuseAnywhere(Request request, IReadOnlyList<CovariateColumn> columns)
    {
        OptionSpec[] everywhere = [CommonOptions.Grid, CommonOptions.Contours];
        if (columns is [{ } column, ..] && everywhere.FirstOrDefault(request.Has) is { } option)
            throw NeedsGrid(option.Name, column);
    }

    public static UsageException NeedsGrid(string what, CovariateColumn column) =>
        new(
            $"{what} needs {Wording.Quote(column.Name)} everywhere, so {Option.Name} must give it as a grid, and not as a column."
        );

    private static Covariate OfGrid(
        Request request,
        InputFile file,
        PointSet points,
        CoordinateSpace space,
        InputLog log,
        int number
    )
    {
        var table = new TableOptions { Encoding = request.Text(CommonOptions.Encoding) };
        (Grid grid, string description) = new GridAdoption(file, space, points.At).Read(table, log.Notices);
        var covariate = new Covariate(Path.GetFileName(file.Name), grid);
        log.Assume($"covariate_grid_{number}", "Covariate", description);

        IReadOnlyList<double> values = covariate.At(points.At);
        int[] outside = Rows.Where(points.Count, i => double.IsNaN(values[i]));
        if (outside.Length == 0)
            return covariate;

        string[] ids = [.. outside.Select(points.Records.Id)];
        Notice notice = points.File.Notice(
            "outside-coverage",
            points.Records.Line(outside[0]),
            $"{file.Name} has no value at {Wording.List(ids, MostIdsShown)}."
        );
        throw new PlumblineException(
            notice with
            {
                Remedy = "Use a grid that covers all points, or leave those out.",
                Ids = ids,
            }
        );
    }
}
