using System.Globalization;
using System.Text;
using System.Text.Unicode;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Esri.Dbf;
using NetTopologySuite.IO.Esri.Shapefiles.Readers;
using NetTopologySuite.IO.Esri.Shp;
using NetTopologySuite.IO.Esri.Shp.Readers;
using Plumbline.Formats.Systems;
using Plumbline.Formats.Tables;

namespace Plumbline.Formats.Lines;

/// <summary>Reads an ESRI shapefile, with the attributes of its .dbf and the system of its .prj where it has those.</summary>
internal static class ShapefileReader
{
    /// <summary>The file code 9994, with its high byte first.</summary>
    public static bool Recognises(InputFile file) => file.Head(4) is [0, 0, 0x27, 0x0A];

    public static ShapeSet Read(InputFile file)
    {
        if (file.Extension == ".shx")
            throw file.Error("bad-file", $"this is only the index of a shapefile.", "Give the .shp file.");

        List<Geometry?> geometries = file.Parse("a shapefile", () => ReadGeometries(file));
        InputFile? dbf = file.Sibling(".dbf");
        List<Dictionary<string, string>?>? rows = dbf?.Parse("the table of a shapefile", () =>
            ReadAttributes(dbf, file.Sibling(".cpg"))
        );
        if (rows is not null && rows.Count != geometries.Count)
            throw file.Error(
                $"it has {Wording.Count(geometries.Count, "shape")}, but its .dbf has {Wording.Count(rows.Count, "row")}."
            );

        List<Shape> shapes = [];
        foreach ((int index, Geometry? geometry) in geometries.Index())
        {
            if (geometry is { IsEmpty: false } && (rows is null ? [] : rows[index]) is { } properties)
                shapes.Add(new(geometry.GeometryType, [.. PartsOf(geometry)], properties) { Line = index + 1 });
        }
        if (!shapes.SelectMany(shape => shape.Vertices).All(vertex => vertex.All(NumberText.IsUsable)))
            throw file.Error($"it holds a position that is not a usable number.");

        NamedSystem system = NamedSystem.Beside(file);
        return new([.. shapes], system.IsGeographic)
        {
            Note = dbf is null ? "shapefile without its .dbf" : "shapefile",
            System = system,
            HeightUnit = system.Crs?.HeightUnit,
        };
    }

    private static List<Geometry?> ReadGeometries(InputFile file)
    {
        byte[] bytes = TextSource.ReadAll(file);
        ShapefileSizes.RequireTrue(bytes);
        var options = new ShapefileReaderOptions { GeometryBuilderMode = GeometryBuilderMode.IgnoreInvalidShapes };
        using ShpReader reader = Shp.OpenRead(new MemoryStream(bytes), options);
        List<Geometry?> geometries = [];
        while (reader.Read())
            geometries.Add(reader.Geometry);
        return geometries;
    }

    /// <summary>A row that has been deleted is null.</summary>
    private static List<Dictionary<string, string>?> ReadAttributes(InputFile dbf, InputFile? codePage)
    {
        byte[] bytes = TextSource.ReadAll(dbf);
        int rowsStart = ShapefileSizes.RequireTrueOfTable(bytes);
        Encoding encoding = EncodingNamedBy(codePage)
            ?? (Utf8.IsValid(bytes.AsSpan(rowsStart)) ? Encoding.UTF8 : TextSource.Western);
        using var reader = new DbfReader(new MemoryStream(bytes), encoding);
        List<Dictionary<string, string>?> rows = [];
        while (reader.Read(out bool isDeleted))
            rows.Add(
                isDeleted
                    ? null
                    : reader
                        .Fields.DistinctBy(field => field.Name)
                        .ToDictionary(field => field.Name, field => CellOf(field.Value))
            );
        return rows;
    }

    private static Encoding? EncodingNamedBy(InputFile? codePage)
    {
        const int LongestName = 40;
        string name = codePage is null ? "" : TextSource.Head(codePage, LongestName).Trim();
        EncodingProvider pages = CodePagesEncodingProvider.Instance;
        return ushort.TryParse(name.Split(' ')[^1], out ushort number)
            ? pages.GetEncoding(number)
            : pages.GetEncoding(name);
    }

    private static string CellOf(object? value) =>
        value switch
        {
            null => "",
            string text => Cells.OfText(text),
            DateTime date => Workbook.TextOf(date),
            bool flag => flag.ToString(),
            _ => (char)Cells.TypedNumber + Convert.ToString(value, CultureInfo.InvariantCulture),
        };

    private static IEnumerable<double[][]> PartsOf(Geometry geometry) =>
        geometry switch
        {
            GeometryCollection members => members.Geometries.SelectMany(PartsOf),
            Polygon polygon => polygon.Holes.Prepend(polygon.Shell).SelectMany(PartsOf),
            _ => [Array.ConvertAll(geometry.Coordinates, VertexOf)],
        };

    private static double[] VertexOf(Coordinate at) => double.IsNaN(at.Z) ? [at.X, at.Y] : [at.X, at.Y, at.Z];
}
