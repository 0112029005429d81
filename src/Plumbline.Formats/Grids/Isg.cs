using System.Globalization;
using Plumbline.Geodesy;

namespace Plumbline.Formats.Grids;

/// <summary>The International Service for the Geoid's format, versions 1 and 2.0, as a grid or as a sparse list of nodes.</summary>
internal static class Isg
{
    public static Grid Read(InputFile file, Func<GridGeometry, Region?> choose)
    {
        using var text = new GridText(file);
        Dictionary<string, (int Line, string Value)> header = ReadHeader(file, text);
        string Field(string key) => header.GetValueOrDefault(key).Value?.ToLowerInvariant() ?? "---";
        double Number(string key) =>
            NumberText.Plain(Field(key))
            ?? Angle(Field(key))
            ?? throw (
                header.TryGetValue(key, out var field)
                    ? file.Error(field.Line, $"{key} is {Wording.Quote(field.Value)}, not a number.")
                    : file.Error($"its header has no '{key}'.")
            );

        bool geographic = Field("coord type") != "projected";
        (string north, string east) = geographic ? ("lat", "lon") : ("north", "east");
        double unknown = Field("nodata") == "---" ? double.NaN : Number("nodata");
        string unitName = Field(header.ContainsKey("data units") ? "data units" : "units");
        double scale =
            unitName == "---"
                ? 1
                : Unit.Parse(unitName)?.Factor
                    ?? throw file.Error($"its data units, {Wording.Quote(unitName)}, are not known.");
        double Convert(double value) => value == unknown ? double.NaN : value * scale;
        if (Field("data format") == "sparse")
        {
            var nodes = new List<(double East, double North, double Value)>();
            double Coordinate(string word) => NumberText.Plain(word) ?? Angle(word) ?? text.Number(word);
            for (string word; (word = text.ReadWord().ToString()).Length > 0; )
            {
                (double y, double x) = (Coordinate(word), Coordinate(text.ReadWord().ToString()));
                nodes.Add((x, y, Convert(text.Number(text.ReadWord()))));
            }
            if (nodes.Count != Number("nrows"))
                throw file.Error($"its header gives {Number("nrows")} points, but it has {nodes.Count}.");
            return Xyz.Assemble(
                file,
                [.. nodes.Select(n => n.East)],
                [.. nodes.Select(n => n.North)],
                [.. nodes.Select(n => n.Value)],
                geographic,
                choose
            );
        }
        if (Field("data ordering").Replace(" ", "", StringComparison.Ordinal) is not ("---" or "n-to-s,w-to-e"))
            throw file.Error($"only the data ordering N-to-S, W-to-E can be read.");

        // No field says whether the bounds are cell edges or nodes, but the number of steps between them does.
        (double First, double Step) Axis(string axis, string countKey)
        {
            double low = Number($"{axis} min"),
                span = Number($"{axis} max") - low,
                step = Number($"delta {axis}"),
                count = Number(countKey);
            return Math.Abs(span / step - count) < 0.45 ? (low + span / count / 2, span / count)
                : Math.Abs(span / step - (count - 1)) < 0.45 ? (low, count > 1 ? span / (count - 1) : step)
                : throw file.Error(
                    $"{countKey} is {count}, which fits its {axis} bounds and step neither as cells nor as nodes."
                );
        }

        ((double west, double stepEast), (double south, double stepNorth)) = (
            Axis(east, "ncols"),
            Axis(north, "nrows")
        );
        GridGeometry g = new GridHeader(
            west,
            south,
            stepEast,
            stepNorth,
            Number("ncols"),
            Number("nrows"),
            geographic
        ).ToGeometry(file);
        return text.ReadNodes(g.Columns, g.Rows, () => new(file, g, choose), Convert);
    }

    public static void Write(Stream stream, OutputGrid grid, int band)
    {
        GridGeometry g = grid.Geometry;
        (string north, string east) = g.IsGeographic ? ("lat", "lon") : ("north", "east");
        static string Units(string? unit) =>
            unit == "m" ? "meters"
            : unit is "ft" or "US ft" ? "feet"
            : "---";
        using var writer = new StreamWriter(stream, leaveOpen: true);
        void Text(string key, string value) => writer.Write($"{key, -15}: {value}\n");
        void Number(string key, IFormattable value) =>
            writer.Write(
                $"{key, -15}= {value.ToString(value is double ? "0.0#############" : null, CultureInfo.InvariantCulture), 11}\n"
            );
        writer.Write("begin_of_head ================================================\n");
        Text("model name", $"Plumbline {grid.Bands[band].Name}");
        Text("model year", "---");
        Text("model type", grid.Kind == GridKind.Geoid ? "hybrid" : "---");
        Text("data type", grid.Kind == GridKind.Geoid && band == 0 ? "geoid" : "---");
        Text("data units", Units(grid.Bands[band].Unit));
        Text("data format", "grid");
        Text("data ordering", "N-to-S, W-to-E");
        foreach (string key in (string[])["ref ellipsoid", "ref frame", "height datum", "tide system"])
            Text(key, "---");
        Text("coord type", g.IsGeographic ? "geodetic" : "projected");
        Text("coord units", g.IsGeographic ? "deg" : Units(grid.Crs?.Unit?.Name ?? "m"));
        Text("map projection", g.IsGeographic || grid.Crs is null ? "---" : grid.Crs.Name);
        Text("EPSG code", grid.Epsg?.ToString(CultureInfo.InvariantCulture) ?? "---");
        Number($"{north} min", g.South - g.StepNorth / 2);
        Number($"{north} max", g.North + g.StepNorth / 2);
        Number($"{east} min", g.West - g.StepEast / 2);
        Number($"{east} max", g.East + g.StepEast / 2);
        Number($"delta {north}", g.StepNorth);
        Number($"delta {east}", g.StepEast);
        Number("nrows", g.Rows);
        Number("ncols", g.Columns);
        Number("nodata", -9999.0);
        writer.Write($"creation date  =  {DateTime.UtcNow.ToString("dd/MM/yyyy", CultureInfo.InvariantCulture)}\n");
        Number("ISG format", 2.0);
        writer.Write("end_of_head ==================================================\n");
        GridText.WriteRows(writer, grid, band, "-9999.0");
    }

    // The degree sign may have come in any encoding.
    private static double? Angle(string text) => AngleText.Parse(text.Replace('\uFFFD', '°'))?.Degrees;

    private static Dictionary<string, (int, string)> ReadHeader(InputFile file, GridText text)
    {
        Dictionary<string, (int, string)>? header = null;
        while (text.ReadLine()?.Trim() is { } line)
        {
            if (line.StartsWith("begin_of_head", StringComparison.Ordinal))
                header = new(StringComparer.OrdinalIgnoreCase);
            else if (header is not null && line.StartsWith("end_of_head", StringComparison.Ordinal))
                return header;
            else if (
                header is not null
                && line.Split([':', '='], 2, StringSplitOptions.TrimEntries) is [var key, var value]
            )
                header[key] = (text.Line, value);
        }
        throw file.Error($"it has no header between begin_of_head and end_of_head, so it is not an ISG file.");
    }
}
