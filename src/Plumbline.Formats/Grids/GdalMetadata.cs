using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Plumbline.Formats.Grids;

/// <summary>The XML in which GDAL describes the bands of a TIFF, and by which PROJ knows what a grid is for.</summary>
/// <param name="xml">The text of the tag. It is searched and not parsed, so that a flaw elsewhere does no harm.</param>
internal sealed partial class GdalMetadata(string xml)
{
    /// <summary>PROJ's name for the kind of grid; null if there is none.</summary>
    public string? Type => Find("TYPE", attribute: "");

    /// <summary>The description of a grid.</summary>
    public static string Describe(OutputGrid grid)
    {
        var root = new XElement("GDALMetadata");
        ProjNames? names = ProjNamesOf(grid);
        if (names is not null)
            root.Add(new XElement("Item", new XAttribute("name", "TYPE"), names.Type));

        foreach ((int index, Band band) in grid.Bands.Index())
        {
            root.Add(BandItem("DESCRIPTION", index, names?.Bands.ElementAtOrDefault(index) ?? band.Name));
            if (band.Unit is { } unit)
                root.Add(BandItem("UNITTYPE", index, ProjUnit(unit)));
        }
        return root.ToString();
    }

    /// <summary>The text of a TIFF tag is ASCII, so any other character becomes an underscore.</summary>
    public static string Ascii(string text) => string.Concat(text.Select(c => c is >= ' ' and <= '~' ? c : '_'));

    /// <summary>An item of the first band; null if there is none.</summary>
    public string? OfFirstBand(string name) => Find(name, attribute: "sample=\"0\"");

    /// <summary>Null for a grid that PROJ has no use for.</summary>
    private static ProjNames? ProjNamesOf(OutputGrid grid) =>
        grid.Kind switch
        {
            GridKind.Geoid when grid.Geometry.IsGeographic => new(
                "VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL",
                ["geoid_undulation"]
            ),
            GridKind.Velocity => new("VELOCITY", ["east_velocity", "north_velocity", "up_velocity"]),
            _ => null,
        };

    private static string ProjUnit(string unit) =>
        unit switch
        {
            "m" => "metre",
            "mm/yr" => "millimetres per year",
            _ => unit,
        };

    private static XElement BandItem(string name, int band, string value) =>
        new(
            "Item",
            new XAttribute("name", name),
            new XAttribute("sample", band),
            new XAttribute("role", name.ToLowerInvariant()),
            Ascii(value)
        );

    [GeneratedRegex("""<Item name="(?<name>[^"<]*)"(?<attributes>[^<>]*)>(?<value>[^<]*)</Item>""")]
    private static partial Regex Item();

    private string? Find(string name, string attribute)
    {
        foreach (Match item in Item().Matches(xml))
        {
            bool hasAttribute = item.Groups["attributes"].Value.Contains(attribute, StringComparison.Ordinal);
            if (item.Groups["name"].Value == name && hasAttribute)
                return item.Groups["value"].Value;
        }
        return null;
    }

    /// <summary>What PROJ calls a kind of grid, and its first bands.</summary>
    private sealed record ProjNames(string Type, string[] Bands);
}
