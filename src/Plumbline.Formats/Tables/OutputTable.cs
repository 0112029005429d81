using Plumbline.Geodesy;

namespace Plumbline.Formats.Tables;

/// <summary>A table of a result.</summary>
/// <param name="Name">What scripts and file formats know it by, in snake_case.</param>
/// <param name="Title">What people are shown.</param>
/// <param name="RowCount">The number of its rows.</param>
/// <param name="Columns">Its columns, in their order.</param>
internal sealed record OutputTable(string Name, string Title, int RowCount, IReadOnlyList<Column> Columns)
{
    /// <summary>About a centimetre on the ground.</summary>
    private const int DecimalsOfDegrees = 7;

    /// <summary>A millimetre, where the coordinates are in metres.</summary>
    private const int DecimalsOfPlanar = 3;

    /// <summary>Where each row is, for the formats that draw points; null if its rows are not places.</summary>
    public Func<int, (double East, double North)>? Position { get; init; }

    /// <summary>The file and line that each row comes from, if it is an input's.</summary>
    public Func<int, (InputFile File, int Line)?>? Source { get; init; }

    /// <summary>The rows that a reader must see even where the table is cut short.</summary>
    public Func<int, bool>? IsNotable { get; init; }

    /// <summary>False for a table that a figure shows better, such as the nodes of a grid.</summary>
    public bool IsInReport { get; init; } = true;

    /// <summary>The column that gives a point its elevation in a drawing.</summary>
    public string? Elevation { get; init; }

    /// <summary>Null if there is no such column.</summary>
    public Column? this[string name] => Columns.FirstOrDefault(column => column.Name == name);

    /// <summary>A table of places: an id and the coordinates, then the given columns.</summary>
    public static OutputTable OfPoints(
        string name,
        string title,
        Func<int, string> id,
        Locations at,
        IEnumerable<Column> columns
    ) => OfPoints(name, title, at.Count, id, row => (at.East[row], at.North[row]), at.IsGeographic, columns);

    /// <summary>A table of places whose positions are computed on demand.</summary>
    public static OutputTable OfPoints(
        string name,
        string title,
        int count,
        Func<int, string> id,
        Func<int, (double East, double North)> position,
        bool geographic,
        IEnumerable<Column> columns
    )
    {
        int decimals = geographic ? DecimalsOfDegrees : DecimalsOfPlanar;
        var east = new NumberColumn(geographic ? "lon" : "easting", row => position(row).East, Decimals: decimals);
        var north = new NumberColumn(geographic ? "lat" : "northing", row => position(row).North, Decimals: decimals);
        return new(name, title, count, [new TextColumn("id", id), east, north, .. columns]) { Position = position };
    }
}
