using Plumbline.Geodesy;
using static System.FormattableString;

namespace Plumbline.Formats.Grids;

/// <summary>
/// The ESRI ASCII grid: keywords with a number each, and then the rows from the north. Its origin is the corner or the
/// centre of the south-west cell, whose centre is the node.
/// </summary>
internal static class EsriAscii
{
    /// <summary>What marks an unknown node in a file that does not say.</summary>
    private const double DefaultUnknown = -9999;

    /// <summary>
    /// Below any depth in metres or feet. Its decimal point makes GDAL read the grid as real numbers.
    /// </summary>
    private const string WrittenUnknown = "-99999.0";

    /// <summary>Steps that differ by less than this share differ only by rounding.</summary>
    private const double SameStepTolerance = 1e-9;

    public static bool Recognises(string head) =>
        head.TrimStart().StartsWith("ncols", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether the cells are square, as the one size that is written needs them to be.</summary>
    public static bool CanHold(GridGeometry nodes) =>
        Math.Abs(nodes.StepNorth / nodes.StepEast - 1) < SameStepTolerance;

    public static Grid Read(InputFile file, RegionChoice choose)
    {
        using var text = new GridTextReader(file);
        Dictionary<string, double> fields = ReadFields(text);
        GridGeometry whole = HeaderOf(fields, file).ToGeometry(file);
        double unknown = fields.GetValueOrDefault("nodata_value", DefaultUnknown);
        return text.ReadNodes(whole, choose, value => value == unknown ? double.NaN : value);
    }

    public static void Write(Stream stream, OutputGrid grid, int band)
    {
        GridGeometry nodes = grid.Geometry;
        using var writer = new StreamWriter(stream, leaveOpen: true);
        writer.Write(Invariant($"ncols {nodes.Columns}\n"));
        writer.Write(Invariant($"nrows {nodes.Rows}\n"));
        writer.Write(Invariant($"xllcenter {nodes.West}\n"));
        writer.Write(Invariant($"yllcenter {nodes.South}\n"));

        // The format has one size for its cells. GDAL, and so QGIS, also reads two.
        writer.Write(
            Invariant(
                CanHold(nodes)
                    ? (FormattableString)$"cellsize {nodes.StepEast}\n"
                    : $"dx {nodes.StepEast}\ndy {nodes.StepNorth}\n"
            )
        );
        writer.Write($"NODATA_value {WrittenUnknown}\n");
        GridTextWriter.WriteRows(writer, grid, band, WrittenUnknown);
    }

    private static Dictionary<string, double> ReadFields(GridTextReader text)
    {
        var fields = new Dictionary<string, double>(StringComparer.OrdinalIgnoreCase);
        for (string word = text.ReadWord().ToString(); IsKeyword(word); word = text.ReadWord().ToString())
            fields[word] = text.ReadNumber();
        text.PutBack();
        return fields;
    }

    private static bool IsKeyword(string word) =>
        word.Length > 1 && char.IsLetter(word[0]) && !word.Equals("nan", StringComparison.OrdinalIgnoreCase);

    private static GridHeader HeaderOf(Dictionary<string, double> fields, InputFile file)
    {
        double? Find(string key) => fields.TryGetValue(key, out double value) ? value : null;
        double Require(string key) => Find(key) ?? throw file.Error($"its header has no {key}.");

        double stepEast = Find("dx") ?? Require("cellsize");
        double stepNorth = Find("dy") ?? Require("cellsize");
        double west = Find("xllcenter") ?? Require("xllcorner") + stepEast / 2;
        double south = Find("yllcenter") ?? Require("yllcorner") + stepNorth / 2;
        return new(west, south, stepEast, stepNorth, Require("ncols"), Require("nrows"), IsGeographic: null);
    }
}
