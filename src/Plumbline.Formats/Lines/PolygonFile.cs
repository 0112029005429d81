using Plumbline.Formats.Points;
using Plumbline.Geodesy;

namespace Plumbline.Formats.Lines;

/// <summary>The polygons of a GeoJSON file or a shapefile, or the closed polylines of a DXF drawing.</summary>
public sealed class PolygonFile : DataFile
{
    private PolygonFile(InputFile file, IReadOnlyList<PolygonFeature> polygons, bool isGeographic)
        : base(file, Describe(file, polygons.Count, isGeographic), notices: []) => Polygons = polygons;

    /// <summary>
    /// The polygons, of which there is at least one. They are taken for longitudes and latitudes unless the file names
    /// a projected system or its numbers are too large for degrees.
    /// </summary>
    public IReadOnlyList<PolygonFeature> Polygons { get; }

    /// <summary>The coordinate system that the file names; null if it names none that can be used.</summary>
    public ReferenceSystem? CoordinateSystem { get; private init; }

    /// <summary>Reads the polygons, and passes over any points and lines.</summary>
    /// <param name="file">The file, or its path.</param>
    /// <exception cref="PlumblineException">The file is missing or damaged, or holds no polygon.</exception>
    public static PolygonFile Read(InputFile file)
    {
        ArgumentNullException.ThrowIfNull(file);
        ShapeSet content = ShapeFormats.Read(file, ShapeUse.Outlines) ?? GeoJsonReader.Read(file);
        List<PolygonFeature> polygons = [];
        foreach (Shape shape in content.Shapes.Where(shape => shape.IsPolygon && shape.Parts.Length > 0))
        {
            int number = polygons.Count + 1;
            if (shape.Parts.Any(ring => ring.Length < 3))
                throw file.Error($"polygon {number} has fewer than three corners.");

            IEnumerable<Locations> rings = shape.Parts.Select(ring => CornersOf(ring, content.IsGeographic));
            polygons.Add(new(shape.Name ?? $"{number}", [.. rings]));
        }

        if (polygons.Count == 0)
            throw file.Error($"it holds no polygon.");
        return new(file, [.. polygons], content.IsGeographic) { CoordinateSystem = content.System.Crs };
    }

    private static string Describe(InputFile file, int count, bool isGeographic) =>
        $"{file.Name}, {Wording.Count(count, "polygon")}; taken as {CoordinateSpace.KindOf(isGeographic)}";

    private static Locations CornersOf(double[][] ring, bool isGeographic) =>
        new(ring.Select(corner => corner[0]), ring.Select(corner => corner[1]), isGeographic);
}
