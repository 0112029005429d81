using Plumbline.Geodesy;

namespace Plumbline.Formats.Tables;

/// <summary>A column to be written. Its cells are computed on demand, so a large table is never held twice.</summary>
/// <param name="Name">In snake_case, unless it is carried over from a user's file.</param>
internal abstract record Column(string Name)
{
    /// <summary>A double, a string, a bool, or null where undefined.</summary>
    public abstract object? this[int row] { get; }
}

/// <summary>Numbers, with NaN where undefined. The unit and decimals are for people; files get full precision.</summary>
internal sealed record NumberColumn(string Name, Func<int, double> Value, string? Unit = null, int Decimals = 4)
    : Column(Name)
{
    public const int DefaultDecimals = 4;

    public NumberColumn(string name, double[] values, string? unit = null, int decimals = 4)
        : this(name, row => values[row], unit, decimals) { }

    public override object? this[int row] => Value(row) is var value && double.IsFinite(value) ? value + 0.0 : null;
}

internal sealed record TextColumn(string Name, Func<int, string?> Value) : Column(Name)
{
    public override object? this[int row] => Value(row);
}

internal sealed record FlagColumn(string Name, Func<int, bool?> Value) : Column(Name)
{
    public override object? this[int row] => Value(row);
}

/// <summary>A named table of a result.</summary>
internal sealed record OutputTable(string Name, string Title, int RowCount, IReadOnlyList<Column> Columns)
{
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

    public Column? this[string name] => Columns.FirstOrDefault(column => column.Name == name);

    /// <summary>A table of places: an id and the coordinates, then the given columns.</summary>
    public static OutputTable OfPoints(
        string name,
        string title,
        Func<int, string> id,
        Locations at,
        IEnumerable<Column> columns
    ) => OfPoints(name, title, at.Count, id, row => (at.East[row], at.North[row]), at.IsGeographic, columns);

    public static OutputTable OfPoints(
        string name,
        string title,
        int count,
        Func<int, string> id,
        Func<int, (double East, double North)> position,
        bool geographic,
        IEnumerable<Column> columns
    ) =>
        new(
            name,
            title,
            count,
            [
                new TextColumn("id", id),
                new NumberColumn(geographic ? "lon" : "easting", row => position(row).East, null, geographic ? 7 : 3),
                new NumberColumn(geographic ? "lat" : "northing", row => position(row).North, null, geographic ? 7 : 3),
                .. columns,
            ]
        )
        {
            Position = position,
        };
}
