using System.Globalization;
using System.Text;
using NetTopologySuite.Features;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Esri;
using NetTopologySuite.IO.Esri.Dbf.Fields;
using NetTopologySuite.IO.Esri.Shapefiles.Writers;
using Plumbline.Formats.Tables;
using Plumbline.Surfaces.Contouring;

namespace Plumbline.Formats.Lines;

/// <summary>Writes contours or the rows of a table as an ESRI shapefile with heights, in their own coordinates.</summary>
/// <param name="name">The .shp file. The others get its name.</param>
/// <param name="wkt">The system of the coordinates, if it is known.</param>
/// <param name="outputs">Where the files go.</param>
internal sealed class ShapefileWriter(string name, string? wkt, IOutputs outputs)
{
    /// <summary>The limits of dBASE, in bytes.</summary>
    private const int LongestName = 10;

    /// <inheritdoc cref="LongestName"/>
    private const int LongestText = 254;

    /// <summary>Room for a sign, thirteen digits before the point, and nine after it.</summary>
    private const int NumberWidth = 24;

    /// <inheritdoc cref="NumberWidth"/>
    private const int Decimals = 9;

    /// <inheritdoc cref="NumberWidth"/>
    private const double LargestNumber = 1e13;

    public void Write(IReadOnlyList<Contour> contours)
    {
        Column[] columns =
        [
            new NumberColumn("elevation", i => contours[i].Level),
            new FlagColumn("major", i => contours[i].IsMajor),
        ];
        Geometry LineOf(Contour contour) =>
            new MultiLineString([
                new([.. contour.Line.Points.Select(at => new CoordinateZ(at.East, at.North, contour.Level))]),
            ]);

        Write(ShapeType.PolyLineZM, columns, [.. contours.Select((contour, row) => (row, LineOf(contour)))]);
    }

    /// <summary>A point has the height of its table's elevation. One without a value is at zero, as the format has no gaps.</summary>
    public void Write(OutputTable table)
    {
        Column? elevations = table[table.Elevation ?? ""];
        Geometry PointOf(PlacedRow at) =>
            new Point(new CoordinateZ(at.East, at.North, elevations?[at.Row] as double? ?? 0));

        Write(
            elevations is null ? ShapeType.Point : ShapeType.PointZM,
            table.Columns,
            [.. PlacedRow.AllOf(table, Placements.Unchanged).Select(at => (at.Row, PointOf(at)))]
        );
    }

    /// <summary>Names are cut to ten plain letters, and numbered where that makes two alike.</summary>
    private static string[] ShortNames(IEnumerable<Column> columns)
    {
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        string Unique(Column column)
        {
            string plain = string.Concat(column.Name.Select(c => char.IsAsciiLetterOrDigit(c) ? c : '_'));
            plain = plain is [>= 'A' and not '_', ..] ? plain : $"f{plain}";
            string Ending(string end) => plain[..Math.Min(plain.Length, LongestName - end.Length)] + end;
            return Enumerable.Range(1, int.MaxValue).Select(n => Ending(n == 1 ? "" : $"_{n}")).First(taken.Add);
        }
        return [.. columns.Select(Unique)];
    }

    private static string? TextOf(object? cell)
    {
        string? text = cell is null ? null : Convert.ToString(cell, CultureInfo.InvariantCulture);
        while (text is not null && Encoding.UTF8.GetByteCount(text) > LongestText)
            text = text[..Math.Min(LongestText, text.Length - 1)];
        return text;
    }

    private static object? CellOf(Column column, int row) =>
        column switch
        {
            NumberColumn numbers => numbers.NumberAt(row) is { } number && Math.Abs(number) < LargestNumber
                ? number
                : null,
            FlagColumn => column[row] is bool flag ? (flag ? 1 : 0) : null,
            _ => TextOf(column[row]),
        };

    /// <summary>A flag is 1 or 0, as older GIS programs know no other kind.</summary>
    private static DbfField FieldOf(Column column, string name, IEnumerable<int> rows) =>
        column switch
        {
            NumberColumn => new DbfNumericDoubleField(name, NumberWidth, Decimals),
            FlagColumn => new DbfNumericInt32Field(name, 1),
            _ => new DbfCharacterField(
                name,
                rows.Select(row => Encoding.UTF8.GetByteCount(TextOf(column[row]) ?? "")).Append(1).Max()
            ),
        };

    private void Write(ShapeType type, IReadOnlyList<Column> columns, (int Row, Geometry Shape)[] features)
    {
        string[] names = ShortNames(columns);
        DbfField[] fields =
        [
            .. columns.Zip(names, (column, field) => FieldOf(column, field, features.Select(one => one.Row))),
        ];
        using MemoryStream shapes = new(),
            index = new(),
            table = new();
        using (var writer = Shapefile.OpenWrite(shapes, index, table, null, new ShapefileWriterOptions(type, fields)))
        {
            foreach ((int row, Geometry shape) in features)
            {
                var cells = new AttributesTable(
                    columns.Zip(names, (column, field) => KeyValuePair.Create(field, CellOf(column, row)))
                );
                writer.Write(new Feature(shape, cells));
            }
        }

        outputs.Write(name, stream => stream.Write(shapes.ToArray()));
        WriteBeside(".shx", index.ToArray());
        WriteBeside(".dbf", table.ToArray());
        WriteBeside(".cpg", "UTF-8"u8.ToArray());
        if (wkt is not null)
            WriteBeside(".prj", Encoding.UTF8.GetBytes(wkt));
    }

    private void WriteBeside(string extension, byte[] bytes) =>
        outputs.Write(Path.ChangeExtension(name, extension), stream => stream.Write(bytes));
}
