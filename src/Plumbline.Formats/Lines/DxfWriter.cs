using System.Globalization;
using Plumbline.Surfaces;

namespace Plumbline.Formats.Lines;

/// <summary>Writes contours as polylines at their elevation, and points with their ids, in DXF R12, which every CAD program opens.</summary>
internal sealed class DxfWriter(TextWriter writer, Placement place)
{
    private const string Major = "CONTOUR_MAJOR",
        Minor = "CONTOUR_MINOR",
        Points = "POINTS",
        Ids = "POINT_IDS";

    public static void Write(Stream stream, IEnumerable<Contour> contours, OutputTable? points, Placement place)
    {
        using var writer = new StreamWriter(stream, leaveOpen: true);
        var dxf = new DxfWriter(writer, place);
        dxf.Tags((0, "SECTION"), (2, "HEADER"), (9, "$ACADVER"), (1, "AC1009"), (0, "ENDSEC"));
        dxf.Tags(
            (0, "SECTION"),
            (2, "TABLES"),
            (0, "TABLE"),
            (2, "LTYPE"),
            (70, 1),
            (0, "LTYPE"),
            (2, "CONTINUOUS"),
            (70, 0),
            (3, "Solid line"),
            (72, 65),
            (73, 0),
            (40, 0.0),
            (0, "ENDTAB")
        );
        dxf.Tags((0, "TABLE"), (2, "LAYER"), (70, 4));
        foreach ((string layer, int colour) in new[] { (Major, 34), (Minor, 33), (Points, 7), (Ids, 7) })
            dxf.Tags((0, "LAYER"), (2, layer), (70, 0), (62, colour), (6, "CONTINUOUS"));
        dxf.Tags((0, "ENDTAB"), (0, "ENDSEC"), (0, "SECTION"), (2, "ENTITIES"));
        foreach (Contour contour in contours)
            dxf.Add(contour);
        if (points is not null)
            dxf.Add(points);
        dxf.Tags((0, "ENDSEC"), (0, "EOF"));
    }

    // %% starts a formatting code, ^ a control character and \ an escape, so each is written as its own code.
    private static string Escape(string text) =>
        string.Concat(
            Wording.Shorten(text, 200).Select(c => c is > '~' or '%' or '^' or '\\' ? $"\\U+{(int)c:X4}" : c.ToString())
        );

    private void Add(Contour contour)
    {
        string layer = contour.IsMajor ? Major : Minor;
        bool closed = contour.Line.IsClosed;
        Tags((0, "POLYLINE"), (8, layer), (66, 1), (10, 0.0), (20, 0.0), (30, contour.Level), (70, closed ? 1 : 0));
        foreach ((double east, double north) in contour.Line.Points.AsSpan(closed ? ..^1 : ..))
            Entity("VERTEX", layer, place(east, north), contour.Level);
        Tags((0, "SEQEND"), (8, layer));
    }

    private void Add(OutputTable table)
    {
        (int Row, (double East, double North) At)[] points =
        [
            .. Enumerable
                .Range(0, table.RowCount)
                .Select(row => (row, at: table.Position!(row)))
                .Where(p => double.IsFinite(p.at.East + p.at.North))
                .Select(p => (p.row, place(p.at.East, p.at.North))),
        ];
        double size =
            points.Length == 0
                ? 0
                : Math.Max(
                    points.Max(p => p.At.East) - points.Min(p => p.At.East),
                    points.Max(p => p.At.North) - points.Min(p => p.At.North)
                );
        (Column? elevations, Column? ids) = (table[table.Elevation ?? ""], table["id"]);
        foreach ((int row, (double, double) at) in points)
        {
            // A point without a value is left out, since it would be drawn at elevation 0.
            if ((elevations is null ? 0.0 : elevations[row]) is not double elevation)
                continue;
            Entity("POINT", Points, at, elevation);
            if (ids?[row] is not string id)
                continue;
            Entity("TEXT", Ids, at, elevation);
            Tags((40, size > 0 ? size / Math.Max(100, 10 * Math.Sqrt(points.Length)) : 1), (1, Escape(id)));
        }
    }

    private void Entity(string kind, string layer, (double East, double North) at, double elevation) =>
        Tags((0, kind), (8, layer), (10, at.East), (20, at.North), (30, elevation));

    private void Tags(params ReadOnlySpan<(int Code, object Value)> tags)
    {
        foreach ((int code, object value) in tags)
            writer.Write(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"{code, 3}\r\n{(value is double real ? real.ToString("0.0########", CultureInfo.InvariantCulture) : value)}\r\n"
                )
            );
    }
}
