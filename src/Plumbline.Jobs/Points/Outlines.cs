namespace Plumbline.Jobs.Points;

/// <summary>The rings of one polygon feature of a GeoJSON file, in the coordinates of the data.</summary>
internal sealed record Outlines(string Name, Locations[] Rings)
{
    /// <summary>Data with coordinates beyond this are on a map projection, where no outline has small numbers.</summary>
    private const double LargestSiteCoordinate = 1e4;

    /// <summary>All polygons of a file. There is at least one.</summary>
    public static Outlines[] Read(InputFile file, CoordinateSpace space, Locations data)
    {
        GeoJsonReader json = GeoJsonReader.Read(file);

        // Small numbers beside a site grid without a system are that grid's, not degrees.
        bool geographic =
            json.IsGeographic
            && (
                space.KnowsLonLat || data.Bounds() is { East: > LargestSiteCoordinate, North: > LargestSiteCoordinate }
            );

        Locations Ring(double[][] corners, int number)
        {
            if (corners.Length < 3)
                throw file.Error($"polygon {number} has fewer than three corners.");
            var ring = new Locations(corners.Select(p => p[0]), corners.Select(p => p[1]), geographic);
            return InSpace(ring, space, file);
        }

        var all = new List<Outlines>();
        foreach (Shape polygon in json.Shapes.Where(shape => shape.IsPolygon && shape.Parts.Length > 0))
        {
            int number = all.Count + 1;
            all.Add(new(NameOf(polygon) ?? $"{number}", [.. polygon.Parts.Select(corners => Ring(corners, number))]));
        }
        return all.Count > 0 ? [.. all] : throw file.Error($"it holds no polygon.");
    }

    /// <summary>A plain "id" comes last, as a GIS fills it with serial numbers.</summary>
    private static string? NameOf(Shape polygon) =>
        polygon
            .Properties.Where(property => Heading.Parse(property.Key).Role == Role.Id || property.Key == "block")
            .OrderBy(property => property.Key == "id")
            .Select(property => property.Value.TrimStart((char)Cells.TypedNumber))
            .FirstOrDefault();

    private static Locations InSpace(Locations ring, CoordinateSpace space, InputFile file)
    {
        if (ring.IsGeographic == space.IsGeographic)
            return ring;
        if (space.Crs is { IsProjected: true } crs)
            return space.IsGeographic ? crs.ToGeographic(ring) : crs.ToProjected(ring);

        Notice notice = file.Notice("bad-file", $"its coordinates are not of the kind that the data have.");
        throw new PlumblineException(notice with { Remedy = "Give the system of the projected ones with --crs." });
    }
}
