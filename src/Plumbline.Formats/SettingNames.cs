namespace Plumbline.Formats;

/// <summary>
/// What a front end calls the settings that a reader's advice can name. They travel with each <see cref="InputFile"/>,
/// so the command's user is told of an option, and a programmer of a property.
/// </summary>
internal sealed record SettingNames
{
    /// <summary>The names in the public API.</summary>
    public static SettingNames Library { get; } = new();

    /// <summary>Gives the roles of a table's columns.</summary>
    public string Columns { get; init; } = "TableOptions.Columns";

    /// <summary>States the units of a table's columns.</summary>
    public string Units { get; init; } = "TableOptions.Units";

    /// <summary>Picks the sheet of a workbook; null where only the file's name can.</summary>
    public string? Sheet { get; init; } = "TableOptions.Sheet";

    /// <summary>Passes over the opening lines of a table.</summary>
    public string Skip { get; init; } = "TableOptions.Skip";

    /// <summary>Says which mark is the decimal one.</summary>
    public string DecimalMark { get; init; } = "TableOptions.DecimalMark";

    /// <summary>Names the code page of a text.</summary>
    public string Encoding { get; init; } = "TableOptions.Encoding";

    /// <summary>Names the coordinate system.</summary>
    public string Crs { get; init; } = "CoordinateSystem";

    /// <summary>Makes a grid from scattered points.</summary>
    public string Gridding { get; init; } = "a fitted Surface";

    /// <summary>Tells the turning points of a field book from its marks.</summary>
    public string TurningPoints { get; init; } = "FieldBookOptions.IsTurningPoint";

    /// <summary>Makes the exception for a setting that is wrong whatever the data, from its message.</summary>
    public Func<string, Exception> Misuse { get; init; } = message => new ArgumentException(message);
}
