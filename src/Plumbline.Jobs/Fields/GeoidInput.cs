using Plumbline.Formats;
using Plumbline.Formats.Grids;
using Plumbline.Formats.Models;
using Plumbline.Formats.Points;
using Plumbline.Formats.Systems;
using Plumbline.Formats.Tables;
using Plumbline.Geodesy;
using Plumbline.Heights;
using Plumbline.Jobs.Requests;

namespace Plumbline.Jobs.Fields;

/// <summary>Opens the geoid model of <c>--geoid</c>. Of a large file, only the part that is needed is read.</summary>
internal static class GeoidInput
{
    public static readonly OptionSpec Option = new(
        "--geoid",
        "GRID",
        "A geoid model to correct: GeoTIFF, GTX, ISG, GRAVSOFT, ESRI ASCII or XYZ."
    )
    {
        IsInput = true,
    };
    public static readonly OptionSpec ColumnsOption = new(
        "--geoid-columns",
        "LIST",
        "Like --columns, for a geoid model that is a list of nodes."
    );

    private const int MostIdsShown = 5;

    private const string InPointsSystem =
        "The grid is taken to be in the system of the points. If it is not, convert it.";

    /// <summary>The model for a fit, which must have a value at every benchmark; null if none is given.</summary>
    public static GeoidModel? OpenCovering(Request request, InputLog log, CoordinateSpace space, PointSet benchmarks)
    {
        if (Open(request, log, space, benchmarks.At) is not { } model)
            return null;

        // The fit would refuse these too, but cannot tell their names and lines.
        IReadOnlyList<double> modelled = model.Undulations(benchmarks.At);
        int[] outside = Rows.Where(benchmarks.Count, i => double.IsNaN(modelled[i]));
        if (outside.Length > 0)
            throw new PlumblineException(Uncovered(model, benchmarks, outside));
        return model;
    }

    /// <summary>
    /// The model for a saved correction: the whole of it if that is given, and else the part that was saved.
    /// </summary>
    public static GeoidModel? Reopen(
        Request request,
        InputLog log,
        CoordinateSpace space,
        Locations benchmarks,
        InputFile modelFile,
        SavedGeoid? saved
    )
    {
        if (saved is null)
        {
            request.Refuse("on a model that was fitted without a geoid model", Option);
            return null;
        }

        Grid grid = saved.Restore(modelFile);
        GeoidModel own = saved.ToModel(modelFile, space.Crs);
        if (Open(request, log, space, benchmarks) is not { } given)
        {
            log.Assume("geoid", "Geoid model", DescribeSaved(saved.Name, grid.Geometry));
            return own;
        }
        return own.AgreesWith(given, benchmarks) ? given : throw new PlumblineException(Other(given, own, modelFile));
    }

    private static GeoidModel? Open(Request request, InputLog log, CoordinateSpace space, Locations benchmarks)
    {
        if (request.File(Option) is not { } file)
            return null;

        var table = new TableOptions
        {
            Columns = request.Text(ColumnsOption),
            Settings = file.Settings with { Columns = ColumnsOption.Name },
        };
        NamedSystem own = GridSystems.Of(file);
        var options = new GridReadOptions
        {
            Table = table,
            Near = InBothKinds(benchmarks, space.Crs ?? (benchmarks.IsGeographic ? own.Crs : null)),
        };
        IReadOnlyList<string> notes = [];
        Grid ReadPart(Func<GridGeometry, Region?> choose)
        {
            GridFile part = GridFile.Read(file, options with { Choose = choose.Invoke });
            notes = part.Notes;
            return part.Grid;
        }

        GeoidModel model = GeoidModel.FromParts(ReadPart, space.Crs, file.Name).InSystem(own.Crs);
        GridGeometry nodes = ReadAround(model, benchmarks);
        string description = $"{file.Name}, nodes {nodes.StepEast:G6} x {nodes.StepNorth:G6} apart, bilinear";
        if (model.GridSystem is { } system)
            description += $", in {system.Name}";
        if (own.Warning is { } warning && !nodes.IsGeographic)
            log.Notices.Add(
                warning with
                {
                    Message = $"{file.Name}: {warning.Message}",
                    File = file.Name,
                    Remedy = InPointsSystem,
                }
            );
        log.Assume("geoid", "Geoid model", string.Join("; ", [description, .. notes]));
        return model;
    }

    /// <summary>A list of nodes is matched with the benchmarks, in whichever kind of coordinates it has.</summary>
    private static Locations[] InBothKinds(Locations benchmarks, ReferenceSystem? crs) =>
        crs is { IsProjected: true }
            ? [benchmarks, benchmarks.IsGeographic ? crs.ToProjected(benchmarks) : crs.ToGeographic(benchmarks)]
            : [benchmarks];

    private static GridGeometry ReadAround(GeoidModel model, Locations benchmarks)
    {
        try
        {
            return model.Excerpt(benchmarks).Geometry;
        }
        catch (PlumblineException e) when (e.Notice.Code == "bad-model")
        {
            Notice notice = e.Notice with { Remedy = "Give the projected system with --crs.", File = model.Name };
            throw new PlumblineException(notice, e);
        }
    }

    private static string DescribeSaved(string name, GridGeometry g) =>
        $"{name}, as saved with the model; --geoid gives the whole of it, for points beyond "
        + $"{g.West:G8}/{g.East:G8}/{g.South:G8}/{g.North:G8}";

    private static Notice Uncovered(GeoidModel model, PointSet benchmarks, int[] outside)
    {
        string[] ids = [.. outside.Select(benchmarks.Records.Id)];
        Notice notice = benchmarks.File.Notice(
            "outside-coverage",
            benchmarks.Records.Line(outside[0]),
            $"{model.Name} has no value at {Wording.List(ids, MostIdsShown)}."
        );
        return notice with { Remedy = "Check the coordinates, or use a model that covers all benchmarks.", Ids = ids };
    }

    private static Notice Other(GeoidModel given, GeoidModel own, InputFile modelFile) =>
        new(
            "bad-model",
            $"{given.Name}: this is not the geoid model that {modelFile.Name} was fitted with ({own.Name})."
        )
        {
            Remedy = "Fit again with 'plumbline heights'.",
            File = given.Name,
        };
}
