namespace Plumbline.Jobs;

/// <summary>Writes a result to the format that a file's extension names.</summary>
/// <param name="result">The result.</param>
/// <param name="tableName">The table for the formats that hold one; null for the main one.</param>
/// <param name="outputs">Where the files go.</param>
/// <param name="control">For progress and cancellation.</param>
internal sealed class ResultWriter(Result result, string? tableName, IOutputs outputs, RunControl control)
{
    public static readonly string[] Extensions =
    [
        ".csv",
        ".xlsx",
        ".json",
        ".html",
        ".geojson",
        ".dxf",
        ".vel",
        .. GridFormats.Extensions,
    ];

    public OutputTable Table =>
        tableName is null
            ? result.MainTable
            : result.Tables.Find(table => table.Name == tableName)
                ?? throw new UsageException(
                    $"--table: there is no table {Wording.Quote(tableName)}. This result has {Wording.List(result.Tables.Select(table => table.Name))}."
                );

    /// <summary>Refuses a name that cannot be served, before the job has run.</summary>
    public static void Check(string name, Job job, Request request)
    {
        if (!Extensions.Contains(ExtensionOf(name)))
            throw new UsageException(
                $"-o {name}: the extension picks the format, and must be one of {string.Join(' ', Extensions)}."
            );
        if (GridFormats.Extensions.Contains(ExtensionOf(name)) && !request.Has(CommonOptions.Grid))
        {
            throw job.Options.Contains(CommonOptions.Grid)
                ? NoGrid(name)
                : new UsageException($"-o {name}: this format holds a grid, and '{job.Name}' makes none.");
        }
    }

    /// <summary>Writes all files. Those that embed the warnings come last, as the others may add to them.</summary>
    public void Write(IEnumerable<string> names)
    {
        foreach (string name in names.OrderBy(name => ExtensionOf(name) is ".json" or ".html" or ".xlsx"))
            Write(name);
        foreach ((string name, Action<Stream> write) in result.Attachments)
            outputs.Write(name, write);
    }

    private static string ExtensionOf(string name) => Path.GetExtension(name).ToLowerInvariant();

    private static UsageException NoGrid(string name) =>
        new($"-o {name}: this format holds a grid. Give its spacing with --grid STEP.");

    public void Write(string name)
    {
        switch (ExtensionOf(name))
        {
            case ".csv":
                outputs.Write(name, stream => CsvWriter.Write(stream, Table, control));
                break;
            case ".json":
                outputs.Write(name, stream => JsonResult.Write(stream, result, control));
                break;
            case ".html":
                outputs.Write(name, stream => HtmlReport.Write(stream, result));
                break;
            case ".xlsx":
                outputs.Write(name, stream =>
                    XlsxWriter.Write(
                        stream,
                        [
                            Table,
                            .. result.Tables.Where(table => !ReferenceEquals(table, Table) && table.RowCount > 0),
                            SummarySheet(),
                        ],
                        control
                    )
                );
                break;
            case ".geojson":
                WriteGeoJson(name);
                break;
            case ".dxf":
                WriteDxf(name);
                break;
            case ".vel":
                outputs.Write(name, stream =>
                    VelocityFile.Write(
                        stream,
                        Table["corr"] is NumberColumn && Table["ve"] is NumberColumn
                            ? Table
                            : throw new UsageException($"-o {name}: the table '{Table.Name}' holds no velocities.")
                    )
                );
                break;
            default:
                WriteGrid(name);
                break;
        }
    }

    private OutputTable SummarySheet()
    {
        Entry[] entries =
        [
            .. result.Summary,
            .. result.Assumptions,
            .. result.Warnings.Select(warning => Entry.Hidden("warning", warning)),
        ];
        return new(
            "summary",
            "Summary",
            entries.Length,
            [new TextColumn("key", row => entries[row].Key), new EntryColumn(entries)]
        );
    }

    private OutputTable Places(string name) =>
        Table.Position is not null
            ? Table
            : throw new UsageException(
                $"-o {name}: the table '{Table.Name}' has no coordinates to draw. Pick another with --table."
            );

    private void WriteGeoJson(string name)
    {
        OutputTable? points = result.Contours is null || tableName is not null ? Places(name) : null;
        CoordinateSpace space = result.Space!;
        if (!space.KnowsLonLat)
            result.Warnings.Add(
                $"{name} holds the coordinates as they are, while GeoJSON is read as longitude and latitude. Give --crs to have them converted."
            );
        outputs.Write(name, stream =>
        {
            if (points is null)
                GeoJsonWriter.Write(stream, result.Contours!, space.Placement(geographic: true), space.KnowsLonLat);
            else
                GeoJsonWriter.Write(stream, points, space.Placement(geographic: true), space.KnowsLonLat);
        });
    }

    private void WriteDxf(string name)
    {
        OutputTable? points = result.Contours is null || tableName is not null ? Places(name) : null;
        if (result.Space is { IsGeographic: true, Crs: not { IsProjected: true } })
            result.Warnings.Add($"{name} is drawn in degrees. Give --crs to draw it in a projected system.");
        outputs.Write(name, stream =>
            DxfWriter.Write(stream, result.Contours ?? [], points, result.Space!.Placement(geographic: false))
        );
    }

    private void WriteGrid(string name)
    {
        OutputGrid grid = result.Grid ?? throw NoGrid(name);
        string extension = ExtensionOf(name);
        if (!grid.Geometry.IsGeographic && GridFormats.NeedsGeographic(extension, grid.Kind))
        {
            if (result.GeographicGrid is { } twin)
                grid = twin.Value;
            else if (extension is ".gtx" or ".gri")
                throw new UsageException(
                    $"-o {name}: this format holds only longitudes and latitudes. Give the system of the coordinates with --crs."
                );
        }
        if (grid.Wkt is null && extension is ".tif" or ".tiff")
            result.Warnings.Add(
                $"{name} has no coordinate system, so a GIS will ask for one and PROJ cannot use it. Give --crs."
            );
        GridFormats.Write(name, grid, outputs);

        if (
            grid is not { Kind: not GridKind.Plain, Geometry.IsGeographic: true }
            || (grid.Kind == GridKind.Velocity && extension == ".gtx")
            || extension is not (".tif" or ".tiff" or ".gtx")
            || result.Summary.Any(entry => entry.Key == "proj_command")
        )
            return;
        string path = Path.IsPathRooted(name) || name.StartsWith('.') ? name : $"./{name}",
            argument = Wording.ForShell($"+grids={path}");
        result.Recipes.Add(
            grid.Kind == GridKind.Geoid
                ? (
                    "PROJ turns lines of 'lon lat h' into 'lon lat H' with",
                    $"cct -t 0 -d 8 +proj=vgridshift {argument} +multiplier=-1"
                )
                : (
                    "PROJ moves lines of 'lon lat h' on by ten years with",
                    $"cct -t 0 -d 10 +proj=pipeline +ellps=GRS80 +step +proj=cart +step +proj=deformation +dt=10 {argument} +step +inv +proj=cart"
                )
        );
        result.Summary.Add(Entry.Hidden("proj_command", result.Recipes[^1].Command));
        if (
            grid.Kind == GridKind.Velocity
            && result.Summary.Any(entry => entry is { Key: "grid_blank_nodes", Value: > 0 })
        )
            result.Warnings.Add(
                $"{name} has blank nodes, beside which PROJ gives no result. For PROJ, write it with --no-blank."
            );
    }

    private sealed record EntryColumn(Entry[] Entries) : Column("value")
    {
        public override object? this[int row] =>
            Entries[row].Value is double number && !double.IsFinite(number) ? null : Entries[row].Value;
    }
}
