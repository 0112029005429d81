namespace Plumbline.Jobs.Points;

/// <summary>The rings of one polygon feature of a GeoJSON file, in the coordinates of the data.</summary>
internal sealed record Outlines(string Name, Locations[] Rings)
{
    public static Outlines[] Read(InputFile file, CoordinateSpace space, Locations data)
    {
        GeoJsonReader json = GeoJsonReader.Read(file);

        // Small numbers beside a site grid without a system are that grid's, not degrees.
        bool geographic = json.IsGeographic && (space.KnowsLonLat || data.Bounds() is { East: > 1e4, North: > 1e4 });
        Locations Adopt(double[][] ring) =>
            new Locations([.. ring.Select(p => p[0])], [.. ring.Select(p => p[1])], geographic) is var own
            && geographic == space.IsGeographic
                ? own
            : space.Crs is { IsProjected: true } ? space.Crs.Convert(own, space.IsGeographic)
            : throw file.Error(
                $"its coordinates are not of the kind that the data have. Give the system of the projected ones with --crs."
            );
        Outlines[] all =
        [
            .. json
                .Shapes.Where(shape => shape.IsPolygon && shape.Parts.Length > 0)
                .Select(
                    (shape, i) =>
                        new Outlines(
                            shape
                                .Properties.Where(p => Heading.Parse(p.Key).Role == Role.Id || p.Key == "block")
                                .OrderBy(p => p.Key == "id")
                                .Select(p => p.Value.TrimStart((char)Cells.TypedNumber))
                                .FirstOrDefault($"{i + 1}"),
                            [
                                .. shape.Parts.Select(ring =>
                                    ring.Length >= 3
                                        ? Adopt(ring)
                                        : throw file.Error($"polygon {i + 1} has fewer than three corners.")
                                ),
                            ]
                        )
                ),
        ];
        return all.Length > 0 ? all : throw file.Error($"it holds no polygon.");
    }
}
