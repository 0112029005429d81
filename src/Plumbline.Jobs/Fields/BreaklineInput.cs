using Plumbline.Formats;
using Plumbline.Formats.Lines;
using Plumbline.Formats.Points;
using Plumbline.Formats.Tables;
using Plumbline.Geodesy;
using Plumbline.Jobs.Requests;
using Plumbline.Surfaces.Breaklines;

namespace Plumbline.Jobs.Fields;

/// <summary>Reads the breaklines of a survey, from a file of lines and from the field codes of its points.</summary>
internal static class BreaklineInput
{
    public static readonly OptionSpec FileOption = OptionSpec.File(
        "--breaklines",
        "Lines with heights along which the ground bends: GeoJSON, DXF, shapefile, LandXML, or a table of their vertices."
    );
    public static readonly OptionSpec Codes = new(
        "--breakline-codes",
        "CODE,CODE",
        "Join the points that have each of these field codes into breaklines, in their order."
    );
    public static readonly OptionSpec ColumnsOption = new(
        "--breakline-columns",
        "LIST",
        "Like --columns, for breaklines in a table."
    );

    public static OptionSpec[] Options => [FileOption, Codes, ColumnsOption];

    public static bool IsAsked(Request request) => request.Has(FileOption) || request.Has(Codes);

    /// <summary>The lines of a file, in the coordinates and the unit of the data; none without the option.</summary>
    public static Breakline[] FromFile(
        Request request,
        OptionSpec option,
        FieldData data,
        CoordinateSpace space,
        InputLog log
    )
    {
        if (request.File(option) is not { } file)
            return [];

        var reading = new LineReading(request.TableOptions(ColumnsOption))
        {
            Crs = space.Crs,
            Data = data.Points.At,
            Main = data.Points.Records.Map,
        };
        LineSet set = LineSet
            .Read(file, ShapeUse.Lines, reading, log.Notices)
            .In(space, data.Points.At, data.Unit, log.Notices);
        Breakline[] lines = set.ToBreaklines();
        Region box = data.Points.At.Bounds();
        Locations vertices = Locations.Join(Array.ConvertAll(lines, line => line.Vertices.Locations));
        if (!vertices.IsGeographic && !Overlap(box.Grown(box.Width, box.Height), vertices.Bounds()))
            throw file.Error(
                "outside-coverage",
                $"its lines lie far from the points.",
                "Check that both are in the same coordinates."
            );

        string key = option.Name.TrimStart('-').Replace('-', '_');
        log.Assume($"{key}_file", "Breaklines", $"{file.Name}, {Wording.Count(lines.Length, "line")}; {set.Note}");
        return lines;
    }

    /// <summary>The lines of the field codes, from a table that still has all its rows; none without the option.</summary>
    /// <param name="request">The request.</param>
    /// <param name="table">The points.</param>
    /// <param name="at">Their positions in the coordinates of the run.</param>
    /// <param name="log">Receives the codes that give no line.</param>
    public static Breakline[] FromCodes(Request request, FieldData table, Locations at, InputLog log)
    {
        if (request.Text(Codes) is not { } text)
            return [];

        string[] codes = text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        if (codes.Length == 0)
            throw request.Bad(Codes, "a list of field codes, such as TOP,TOE");

        Records records = table.Points.Records;
        var shots = new ScalarData(at, table.Values, table.Sigmas);
        string[] descriptions = DescriptionsOf(records);
        IReadOnlyList<Breakline>[] lines = Array.ConvertAll(codes, code =>
            Breakline.FromCode(shots, descriptions, code, records.Id)
        );

        string[] unused = [.. codes.Where((_, i) => lines[i].Count == 0).Select(Wording.Quote)];
        if (unused.Length > 0)
        {
            Notice notice = table.Points.File.Notice(
                "codes-unused",
                $"no two points form a line with the code {Wording.List(unused, conjunction: "or")}."
            );
            log.Notices.Add(notice with { Remedy = "Codes are whole words of a column of text." });
        }
        return [.. lines.SelectMany(ofCode => ofCode)];
    }

    public static PlumblineException NoLine(InputFile points) =>
        points.Error(
            "missing-column",
            $"no two points form a line with any code of {Codes.Name}.",
            "Codes are whole words of a column of text."
        );

    private static bool Overlap(Region a, Region b) =>
        a.West <= b.East && b.West <= a.East && a.South <= b.North && b.South <= a.North;

    /// <summary>
    /// The columns without a role. Numbers count only under a header that says they are codes, or in a table without a
    /// header. Failing any, the names of the points may be their codes.
    /// </summary>
    private static string[] DescriptionsOf(Records records)
    {
        Table table = records.Table;
        bool MayHoldCodes(int column) =>
            table.Headings?[column].Name.ToLowerInvariant() is not { } header
            || !table.NumericColumns.Contains(column)
            || header.Contains("code", StringComparison.Ordinal)
            || header.StartsWith("desc", StringComparison.Ordinal);

        int[] columns = [.. records.OtherColumns.Where(MayHoldCodes)];
        if (columns.Length == 0 && records.Has(Role.Id))
            columns = [records.Map[Role.Id]];
        return Rows.Map(records.Count, row => string.Join(' ', columns.Select(column => records.Text(row, column))));
    }
}
