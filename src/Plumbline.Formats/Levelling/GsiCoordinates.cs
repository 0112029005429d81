using Plumbline.Formats.Tables;

namespace Plumbline.Formats.Levelling;

/// <summary>The points of a GSI file that have an easting, a northing and perhaps a height: the words 81 to 83.</summary>
internal static class GsiCoordinates
{
    private static readonly string[] Indices = ["81", "82", "83"];

    /// <summary>A length is a count times the size of a digit, which leaves noise beyond so many decimals.</summary>
    private const int Decimals = 6;

    public static Table Read(InputFile file, TableOptions options)
    {
        GsiBlock[] points = [.. GsiBlock.AllIn(file).Where(block => block.IsOfPoint && block.Has(Indices[0]))];
        if (points.Length == 0)
            throw file.Error(
                "bad-file",
                $"this GSI file holds no coordinates (words 81 to 83).",
                "Export the points with them. Levelling is read as such."
            );

        Unit unit = points[0].IsInFeet(Indices[0]) ? Unit.Foot : Unit.Metre;
        string CellOf(double? metres) =>
            metres is null ? "" : Cells.OfNumber(Math.Round(metres.Value / unit.Factor, Decimals));

        var cells = new Cells([]);
        cells.AppendRow(
            line: 1,
            "id",
            PointFormats.Header("easting", unit),
            PointFormats.Header("northing", unit),
            PointFormats.Header("height", unit)
        );
        foreach (GsiBlock point in points)
            cells.AppendRow(point.Line, [point.PointId, .. Indices.Select(point.Metres).Select(CellOf)]);

        Table table = Table.Headed(file, cells, options);
        table.AddNote("Leica GSI");
        return table;
    }
}
