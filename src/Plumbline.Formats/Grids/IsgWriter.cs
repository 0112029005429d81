using System.Globalization;
using Plumbline.Geodesy;

namespace Plumbline.Formats.Grids;

/// <summary>Writes one band in version 2.0 of the ISG format, with its bounds at the edges of the cells.</summary>
internal sealed class IsgWriter
{
    private const double Version = 2.0;
    private const double Unknown = -9999;

    /// <summary>The format fixes the width of a key, and the least width of a number.</summary>
    private const int KeyWidth = 15;

    /// <inheritdoc cref="KeyWidth"/>
    private const int NumberWidth = 11;

    /// <summary>The length of the marker lines in the format's own examples.</summary>
    private const int MarkerWidth = 62;

    private readonly TextWriter writer;

    private IsgWriter(TextWriter writer) => this.writer = writer;

    public static void Write(Stream stream, OutputGrid grid, int band)
    {
        using var writer = new StreamWriter(stream, leaveOpen: true);
        var header = new IsgWriter(writer);
        header.Marker(IsgHeader.Begin);
        header.DescribeValues(grid, band);
        header.DescribeSystem(grid);
        header.DescribeNodes(grid.Geometry);
        header.Number("nodata", Real(Unknown));
        header.Number("creation date", DateTime.UtcNow.ToString("dd/MM/yyyy", CultureInfo.InvariantCulture));
        header.Number("ISG format", Real(Version));
        header.Marker(IsgHeader.End);
        GridTextWriter.WriteRows(writer, grid, band, Real(Unknown));
    }

    private static string Real(double value) => value.ToString("0.0#############", CultureInfo.InvariantCulture);

    private static string Whole(int value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>The format knows only metres and feet.</summary>
    private static string? UnitName(string? unit) =>
        unit switch
        {
            "m" => "meters",
            "ft" or "US ft" => "feet",
            _ => null,
        };

    private void DescribeValues(OutputGrid grid, int band)
    {
        bool isGeoid = grid.Kind == GridKind.Geoid;
        Text("model name", $"Plumbline {grid.Bands[band].Name}");
        Text("model year");
        Text("model type", isGeoid ? "hybrid" : null);
        Text("data type", isGeoid && band == 0 ? "geoid" : null);
        Text("data units", UnitName(grid.Bands[band].Unit));
        Text("data format", "grid");
        Text("data ordering", "N-to-S, W-to-E");
    }

    private void DescribeSystem(OutputGrid grid)
    {
        bool isGeographic = grid.Geometry.IsGeographic;
        Unit planarUnit = Unit.OfLength(grid.System?.MetresPerUnit ?? 1, otherName: "");
        Text("ref ellipsoid");
        Text("ref frame");
        Text("height datum");
        Text("tide system");
        Text("coord type", isGeographic ? "geodetic" : "projected");
        Text("coord units", isGeographic ? "deg" : UnitName(planarUnit.Name));
        Text("map projection", isGeographic ? null : grid.System?.Name);
        Text("EPSG code", grid.Epsg is { } code ? Whole(code) : null);
    }

    private void DescribeNodes(GridGeometry nodes)
    {
        string north = nodes.IsGeographic ? "lat" : "north";
        string east = nodes.IsGeographic ? "lon" : "east";
        Number($"{north} min", Real(nodes.South - nodes.StepNorth / 2));
        Number($"{north} max", Real(nodes.North + nodes.StepNorth / 2));
        Number($"{east} min", Real(nodes.West - nodes.StepEast / 2));
        Number($"{east} max", Real(nodes.East + nodes.StepEast / 2));
        Number($"delta {north}", Real(nodes.StepNorth));
        Number($"delta {east}", Real(nodes.StepEast));
        Number("nrows", Whole(nodes.Rows));
        Number("ncols", Whole(nodes.Columns));
    }

    private void Marker(string word) => writer.Write($"{word} ".PadRight(MarkerWidth, '=') + "\n");

    private void Text(string key, string? value = null) =>
        writer.Write($"{key.PadRight(KeyWidth)}: {value ?? IsgHeader.Blank}\n");

    private void Number(string key, string value) =>
        writer.Write($"{key.PadRight(KeyWidth)}= {value.PadLeft(NumberWidth)}\n");
}
