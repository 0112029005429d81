using Plumbline.Formats;
using Plumbline.Formats.Grids;
using Plumbline.Formats.Tables;
using Plumbline.Formats.Velocities;
using Plumbline.Jobs.Report;
using Plumbline.Jobs.Requests;

namespace Plumbline.Jobs.Results;

/// <summary>Writes a result in the format that a file's extension names.</summary>
/// <param name="tableName">The table for the formats that hold one; null for the main one.</param>
/// <param name="outputs">Where the files go.</param>
/// <param name="control">For progress and cancellation.</param>
internal sealed class ResultWriter(string? tableName, IOutputs outputs, RunControl control)
{
    public static IReadOnlyList<string> Extensions { get; } =
    [".csv", ".xlsx", ".json", ".html", ".geojson", ".dxf", ".shp", ".xml", ".vel", .. GridFormats.Extensions];

    public static string ExtensionOf(string name) => Path.GetExtension(name).ToLowerInvariant();

    /// <summary>Refuses a name that cannot be served, before the job has run.</summary>
    public static void Check(string name, Job job, Request request)
    {
        string extension = ExtensionOf(name);
        if (!Extensions.Contains(extension))
        {
            throw new UsageException(
                $"-o {name}: the extension picks the format, and must be one of {string.Join(' ', Extensions)}."
            );
        }
        if (!GridFormats.Extensions.Contains(extension) || request.Has(CommonOptions.Grid))
            return;
        if (job.Options.Contains(CommonOptions.Grid))
            throw GridOutput.NoGrid(name);
        throw new UsageException($"-o {name}: this format holds a grid, and '{job.Name}' makes none.");
    }

    /// <summary>The table that goes into the formats which hold one.</summary>
    public OutputTable ChosenTable(Result result)
    {
        if (tableName is null)
            return result.MainTable;
        if (result.Table(tableName) is { } table)
            return table;

        string known = Wording.List(result.Tables.Select(other => other.Name));
        throw new UsageException($"--table: there is no table {Wording.Quote(tableName)}. This result has {known}.");
    }

    /// <summary>Writes the named files and the result's attachments.</summary>
    /// <returns>The result together with the notes on its files, as those that hold warnings have it.</returns>
    public Result WriteAll(Result result, IEnumerable<string> names)
    {
        foreach (string name in names.OrderBy(HoldsWarnings))
            result = result.With(Write(result, name));
        foreach (Attachment attachment in result.Attachments)
            outputs.Write(attachment.Name, attachment.Write);
        return result;
    }

    /// <summary>Writes one file, and any that its format keeps beside it.</summary>
    public WritingNotes Write(Result result, string name) =>
        ExtensionOf(name) switch
        {
            ".csv" => WritePlain(name, stream => CsvWriter.Write(stream, ChosenTable(result), control)),
            ".json" => WritePlain(name, stream => JsonResult.Write(stream, result, control)),
            ".html" => WritePlain(name, stream => HtmlReport.Write(stream, result)),
            ".xlsx" => WritePlain(name, stream => XlsxWriter.Write(stream, Sheets(result), control)),
            ".vel" => WritePlain(name, stream => PsveloWriter.Write(stream, Velocities(result, name))),
            ".geojson" => new ShapeOutput(result, name, outputs).WriteGeoJson(PointsToDraw(result, name)),
            ".dxf" => new ShapeOutput(result, name, outputs).WriteDxf(PointsToDraw(result, name)),
            ".shp" => new ShapeOutput(result, name, outputs).WriteShapefile(PointsToDraw(result, name)),
            ".xml" => new ShapeOutput(result, name, outputs).WriteLandXml(),
            _ => GridOutput.Write(result, name, outputs),
        };

    private static bool HoldsWarnings(string name) => ExtensionOf(name) is ".json" or ".html" or ".xlsx";

    private static OutputTable SummarySheet(Result result)
    {
        IEnumerable<Entry> warnings = result.Notices.Select(notice => Entry.Hidden("warning", notice.ToString()));
        Entry[] entries = [.. result.Summary, .. result.Assumptions, .. warnings];
        Column[] columns = [new TextColumn("key", row => entries[row].Key), new EntryColumn(entries)];
        return new("summary", "Summary", entries.Length, columns);
    }

    private WritingNotes WritePlain(string name, Action<Stream> write)
    {
        outputs.Write(name, write);
        return WritingNotes.None;
    }

    private OutputTable[] Sheets(Result result)
    {
        OutputTable first = ChosenTable(result);
        IEnumerable<OutputTable> others = result.Tables.Where(table =>
            !ReferenceEquals(table, first) && table.RowCount > 0
        );
        return [first, .. others, SummarySheet(result)];
    }

    private OutputTable Velocities(Result result, string name)
    {
        OutputTable table = ChosenTable(result);
        if (table["corr"] is NumberColumn && table["ve"] is NumberColumn)
            return table;
        throw new UsageException($"-o {name}: the table '{table.Name}' holds no velocities.");
    }

    /// <summary>The points of a drawing; null where it shows the contours instead.</summary>
    private OutputTable? PointsToDraw(Result result, string name)
    {
        if (result.Contours is not null && tableName is null)
            return null;

        OutputTable table = ChosenTable(result);
        if (table.Position is not null)
            return table;
        throw new UsageException(
            $"-o {name}: the table '{table.Name}' has no coordinates to draw. Pick another with --table."
        );
    }

    /// <summary>The values of a summary, each of its own type.</summary>
    private sealed record EntryColumn(Entry[] Entries) : Column("value")
    {
        public override object? this[int row] =>
            Entries[row].Value is double number && !double.IsFinite(number) ? null : Entries[row].Value;
    }
}
