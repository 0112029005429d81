namespace Plumbline.Formats.Tables;

/// <summary>How to read a table from delimited text or a workbook. Whatever is left null is found out.</summary>
public sealed record TableOptions
{
    /// <summary>
    /// The roles of the columns, by position (<c>id,lon,lat,-,value</c>, <c>pnezd</c> or <c>penzd</c>) or by header
    /// (<c>value=rainfall</c>). By default the header tells them.
    /// </summary>
    public string? Columns { get; init; }

    /// <summary>
    /// The units of columns whose header names none, by role: <c>sigma=mm,length=km</c>. The words <c>position</c>,
    /// <c>height</c>, <c>velocity</c> and <c>sigma</c> stand for all roles of their kind. A header that names another
    /// unit is an error. A role that the table lacks is passed over, so one list can serve several files.
    /// </summary>
    public string? Units { get; init; }

    /// <summary>The sheet of a workbook. By default it is the first that holds a table.</summary>
    public string? Sheet { get; init; }

    /// <summary>
    /// What separates the cells of a text: a comma, a semicolon, a tab, a bar, or a space for any run of blanks.
    /// </summary>
    public char? Separator { get; init; }

    /// <summary>The decimal mark, a point or a comma, where a number such as 1,234 leaves it in doubt.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>The code page of text that is not Unicode, by its name (windows-1250) or its number.</summary>
    public string? Encoding { get; init; }

    /// <summary>The number of opening lines, or rows of a sheet, that are no part of the table.</summary>
    public int Skip { get; init; }

    /// <summary>Compares this table's units with those of the other tables of a run.</summary>
    internal RunUnits? RunUnits { get; init; }

    /// <summary>What advice calls this table's settings, where that differs from what its file says.</summary>
    internal SettingNames? Settings { get; init; }

    /// <summary>Is given the columns as soon as the table is open, for a front end that shows their roles.</summary>
    internal Action<ColumnMap>? Opened { get; init; }

    /// <summary>Is given the name of each item of <see cref="Units"/> that applies to a column which is read.</summary>
    internal Action<string>? UnitUsed { get; init; }

    /// <exception cref="ArgumentException">A mark is not one of those that are read.</exception>
    internal void Validate()
    {
        if (Separator is not (null or ',' or ';' or '\t' or '|' or ' '))
            throw new ArgumentException("TableOptions.Separator must be a comma, semicolon, tab, bar or space.");
        ArgumentOutOfRangeException.ThrowIfNegative(Skip);
        if (DecimalMark is not (null or '.' or ','))
            throw new ArgumentException("TableOptions.DecimalMark must be a point or a comma.");
    }
}
