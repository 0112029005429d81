using System.Xml;
using Plumbline.Formats.Tables;

namespace Plumbline.Formats.Tracks;

/// <summary>
/// Reads the points of a GPX file as a table: those of its tracks, or else its waypoints, or else those of its routes.
/// Times are UTC. An elevation is above the sea, and becomes ellipsoidal where every point has the geoid's height too.
/// </summary>
internal static class GpxFile
{
    public const string Root = "gpx";

    /// <summary>The element of each kind of point, and what picks that kind, in the order of preference.</summary>
    private static readonly (string Element, string Name)[] Kinds =
    [
        ("trkpt", "tracks"),
        ("wpt", "waypoints"),
        ("rtept", "routes"),
    ];

    public static Table Read(InputFile file, TableOptions options)
    {
        List<Point> all = XmlInput.Read(file, xml => ReadPoints(file, xml));
        string[] present = [.. Kinds.Select(kind => kind.Name).Intersect(all.Select(point => point.Kind))];
        HashSet<string> kinds = PartList.Picked(file, present, "part") ?? [.. present.Take(1)];
        List<Point> points = all.FindAll(point => kinds.Contains(point.Kind));

        bool isEllipsoidal = points.All(point => point.Ellipsoidal is not null);
        var cells = new Cells([]);
        cells.AppendRow(line: 1, "name", "time_utc", "lon", "lat", isEllipsoidal ? "ellipsoidal [m]" : "elevation [m]");
        foreach (Point point in points)
        {
            string height = isEllipsoidal ? Cells.OfNumber(point.Ellipsoidal!.Value) : point["ele"];
            cells.AppendRow(point.Line, point["name"], point["time"], point["lon"], point["lat"], height);
        }

        Table table = Table.Headed(file, cells, options with { DecimalMark = '.' });
        table.AddNote($"GPX, {Wording.List(kinds)}");
        return table;
    }

    private static List<Point> ReadPoints(InputFile file, XmlReader xml)
    {
        List<Point> points = [];
        int depthOfFields = -1;
        while (xml.Advance(file))
        {
            if (xml.NodeType != XmlNodeType.Element)
                continue;

            if (Array.Find(Kinds, kind => kind.Element == xml.LocalName).Name is { } name)
            {
                points.Add(
                    new(
                        name,
                        xml.Line(),
                        new() { ["lon"] = xml.GetAttribute("lon"), ["lat"] = xml.GetAttribute("lat") }
                    )
                );
                depthOfFields = xml.Depth + 1;
            }
            else if (xml.Depth < depthOfFields)
                depthOfFields = -1;
            else if (xml.Depth == depthOfFields && xml.LocalName is "name" or "time" or "ele" or "geoidheight")
                points[^1].Fields[xml.LocalName] = xml.OwnText(file);
        }
        return points;
    }

    private sealed record Point(string Kind, int Line, Dictionary<string, string?> Fields)
    {
        public double? Ellipsoidal => NumberText.Plain(this["ele"]) + NumberText.Plain(this["geoidheight"]);

        public string this[string field] => Cells.OfText(Fields.GetValueOrDefault(field) ?? "");
    }
}
