using Plumbline.Geodesy;
using static System.FormattableString;

namespace Plumbline.Formats.Grids;

/// <summary>The ESRI ASCII grid. Its origin is the corner or the centre of the south-west cell, whose centre is the node.</summary>
internal static class EsriAscii
{
    public static Grid Read(InputFile file, Func<GridGeometry, Region?> choose)
    {
        using var text = new GridText(file);
        var header = new Dictionary<string, double>(StringComparer.OrdinalIgnoreCase);
        string word;
        while (
            (word = text.ReadWord().ToString()) is [var letter, _, ..]
            && char.IsLetter(letter)
            && !word.Equals("nan", StringComparison.OrdinalIgnoreCase)
        )
            header[word] = text.Number(text.ReadWord());

        double? Find(string key) => header.TryGetValue(key, out double value) ? value : null;
        double Need(string key) => Find(key) ?? throw file.Error($"its header has no {key}.");
        double stepEast = Find("dx") ?? Need("cellsize"),
            stepNorth = Find("dy") ?? Need("cellsize");
        GridGeometry g = new GridHeader(
            Find("xllcenter") ?? Need("xllcorner") + stepEast / 2,
            Find("yllcenter") ?? Need("yllcorner") + stepNorth / 2,
            stepEast,
            stepNorth,
            Need("ncols"),
            Need("nrows"),
            null
        ).ToGeometry(file);
        double unknown = Find("nodata_value") ?? -9999;
        return text.ReadNodes(
            g.Columns,
            g.Rows,
            () => new(file, g, choose),
            value => value == unknown ? double.NaN : value,
            word
        );
    }

    public static void Write(Stream stream, OutputGrid grid, int band)
    {
        GridGeometry g = grid.Geometry;
        using var writer = new StreamWriter(stream, leaveOpen: true);
        writer.Write(
            Invariant(
                $"ncols {g.Columns}\nnrows {g.Rows}\nxllcenter {g.West}\nyllcenter {g.South}\ncellsize {g.StepEast}\nNODATA_value -99999.0\n"
            )
        );
        GridText.WriteRows(writer, grid, band, "-99999.0");
    }
}
