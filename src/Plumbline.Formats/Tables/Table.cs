using System.Text;
using Plumbline.Geodesy;

namespace Plumbline.Formats.Tables;

/// <summary>
/// The rows of data in a text file or a workbook, with their header if there is one. It is the one table reader. Rows
/// and columns count from 0, and lines as the file has them.
/// </summary>
internal sealed class Table
{
    /// <summary>
    /// A file with more oddities than this needs a look, and more warnings would only bury the others.
    /// </summary>
    private const int MostWarnings = 10;

    private const int MostHeadersListed = 20;

    private readonly Cells cells;
    private readonly TableLayout layout;
    private readonly TableOptions options;
    private readonly List<string> notes = [];

    /// <summary>The columns of a binary file, which has no cells below its header; else null.</summary>
    private double[][]? binary;

    /// <summary>The row of the cells that each row of data is.</summary>
    private List<int> rows;

    private Table(InputFile file, Cells cells, TableLayout layout, TableOptions options)
    {
        File = file;
        this.cells = cells;
        this.layout = layout;
        this.options = options;
        rows = layout.Rows;
    }

    public InputFile File { get; }

    /// <summary>What advice about this table calls the user's settings.</summary>
    public SettingNames Settings => options.Settings ?? File.Settings;

    /// <summary>The decimal mark, if the user has named it.</summary>
    public char? DecimalMark => options.DecimalMark;

    /// <inheritdoc cref="Cells.Separator"/>
    public char? Separator => cells.Separator;

    /// <summary>One for each column; null without a header.</summary>
    public Heading[]? Headings => layout.Headings;

    public int ColumnCount => layout.Width;

    public int RowCount => rows.Count;

    /// <summary>The columns that mostly hold numbers or angles.</summary>
    public int[] NumericColumns => layout.NumericColumns;

    /// <summary>The lines that were left out or joined, though they may be data.</summary>
    public IEnumerable<Notice> Warnings => cells.Warnings.Concat(layout.Warnings).Take(MostWarnings).Select(WithFile);

    /// <summary>The coordinate system that the file names, if it names one that can be used.</summary>
    public ReferenceSystem? System { get; set; }

    /// <summary>What was assumed in reading.</summary>
    public IReadOnlyList<string> Notes => notes;

    /// <summary>A cell in UTF-8. It is empty beyond the end of its row.</summary>
    public ReadOnlySpan<byte> this[int row, int column] =>
        binary is null ? cells[rows[row], column] : BinaryCell(row, column);

    /// <summary>Reads any format, told by its content.</summary>
    public static Table Read(InputFile file, TableOptions options)
    {
        if (file.Cells is not null)
            return Of(file, file.Cells.Below(file.Range.Top + options.Skip), options);
        if (file.Extension == ".ibr")
            return Of(file, IbrFile.Read(file).Below(options.Skip), options);
        if (Workbook.Recognises(file))
            return ReadSheet(file, options);
        return PointFormats.Read(file, options) ?? ReadText(file, options);
    }

    /// <summary>A table of columns that a file holds as numbers. They are not copied, and need no parsing.</summary>
    public static Table Of(InputFile file, string[] headers, double[][] columns, TableOptions options)
    {
        List<int> rows = [.. Enumerable.Range(0, columns[0].Length)];
        int[] all = Rows.Map(columns.Length, column => column);
        var layout = new TableLayout(
            Array.ConvertAll(headers, Heading.Parse),
            columns.Length,
            all,
            rows,
            TitleLines: [],
            Warnings: []
        );
        return new(file, new Cells([]), layout, options) { binary = columns };
    }

    /// <summary>A table of cells that a reader has laid out itself, with the header in their first row.</summary>
    public static Table Headed(InputFile file, Cells cells, TableOptions options) =>
        new(file, cells, TableLayout.Headed(file, cells), options);

    /// <summary>Finds the header and the data among cells that have been read already.</summary>
    public static Table Of(InputFile file, Cells cells, TableOptions? options = null)
    {
        TableLayout layout = TableLayout.Of(file, cells);
        var table = new Table(file, cells, layout, options ?? new());
        if (layout.TitleLines.Length > 0)
            table.AddNote($"{Wording.Lines(layout.TitleLines)} taken as a title");
        return table;
    }

    /// <summary>Records something that was assumed, as a phrase for the table's description.</summary>
    public void AddNote(string note) => notes.Add(note);

    /// <summary>Records something that looked wrong. Its message does not yet name the file.</summary>
    public void AddWarning(Notice warning) => cells.Warnings.Add(warning);

    /// <summary>The unit of a column: as its header names it, or else as its cells do.</summary>
    public Unit? UnitOf(int column)
    {
        Unit? headed = Headings?[column].Unit;
        return headed is { Quantity: not Quantity.Other } ? headed : CellUnits.Of(this, column) ?? headed;
    }

    /// <summary>Whether no row has a value in a column.</summary>
    public bool IsEmpty(int column) =>
        Enumerable.Range(0, RowCount).All(row => NumberText.Parse(this[row, column], out _) == Spelling.Missing);

    /// <summary>The numbers of a column, if the file holds them as such; else null.</summary>
    public double[]? BinaryColumn(int column) => binary?[column];

    /// <summary>Leaves only the rows that pass a test.</summary>
    public void Keep(Func<int, bool> test) => rows = [.. rows.Where((_, row) => test(row))];

    /// <summary>The line of the file, or the row of the sheet, from 1.</summary>
    public int Line(int row) => binary is null ? cells.Line(rows[row]) : row + 1;

    /// <summary>The number of cells in a row, up to the last that is filled.</summary>
    public int Width(int row) => binary?.Length ?? cells.Width(rows[row]);

    /// <summary>A cell as text, without the apostrophe that keeps a spreadsheet from running it.</summary>
    public string Text(int row, int column)
    {
        string text = Encoding.UTF8.GetString(this[row, column].TrimStart(Cells.TypedNumber));
        return text is ['\'', '=' or '+' or '-' or '@', ..] ? text[1..] : text;
    }

    /// <summary>What messages call a column.</summary>
    public string ColumnName(int column)
    {
        if (column < Headings?.Length && Headings[column].Text.Length > 0)
            return $"column {column + 1} ({Wording.Shorten(Headings[column].Text)})";
        return $"column {column + 1}";
    }

    /// <summary>The error for a cell that cannot be used.</summary>
    public PlumblineException Error(int row, int column, string cause, string? remedy = null)
    {
        var notice = new Notice("bad-cell", $"{File.Name}, line {Line(row)}, {ColumnName(column)}: {cause}")
        {
            Remedy = remedy,
            File = File.Name,
            Line = Line(row),
            Column = column + 1,
        };
        return new(notice);
    }

    /// <summary>The name in a column's header, without its unit; null unless that tells it from all others.</summary>
    public string? UniqueNameOf(int column) =>
        Headings?.ElementAtOrDefault(column)?.Name is { Length: > 0 } name
        && ColumnsHeaded(name).SequenceEqual([column])
            ? name
            : null;

    /// <summary>Whether <see cref="Column"/> would find any.</summary>
    public bool HasColumn(string name) => ColumnsHeaded(name).Length > 0 || int.TryParse(name, out _);

    /// <summary>A column by its header, with or without the unit, or by its number from 1.</summary>
    public int Column(string name)
    {
        int[] found = ColumnsHeaded(name);
        if (found.Length == 1)
            return found[0];
        if (found.Length > 1)
        {
            throw File.Error(
                "missing-column",
                $"{Wording.List(found.Select(ColumnName))} all match {Wording.Quote(name)}.",
                "Give the column's number instead."
            );
        }
        if (int.TryParse(name, out int number) && number >= 1 && number <= ColumnCount)
            return number - 1;

        string known = Headings is null
            ? $"It has no header, and {Wording.Count(ColumnCount, "column")}"
            : $"Its columns are {Wording.List(Headings.Select(heading => heading.Text), MostHeadersListed)}";
        throw File.Error("missing-column", $"there is no column {Wording.Quote(name)}. {known}.");
    }

    private static Table ReadSheet(InputFile file, TableOptions options)
    {
        SettingNames settings = options.Settings ?? file.Settings;
        SheetContent sheet = Workbook.Read(file, file.Part ?? options.Sheet, settings.Sheet);
        Table table = Of(file, sheet.Cells.Below(file.Range.Top + options.Skip), options);
        table.notes.Insert(0, $"sheet {Wording.Quote(sheet.Name)}");
        return table;
    }

    private static Table ReadText(InputFile file, TableOptions options)
    {
        TextSource source = TextSource.Load(file, options.Encoding).Without(options.Skip);
        Cells split = DelimitedText.Split(source, options.Separator);

        // Splitting has changed the text, so fixed widths are found in a fresh one.
        Cells? byPlace = FixedWidths.IfNeeded(file, split)?.Split(TextSource.Load(file, options.Encoding).Bytes);
        Table table = Of(file, byPlace ?? split, options);
        if (byPlace is not null)
            table.AddNote("columns of fixed width");
        if (source.GuessedEncoding is { } encoding)
            table.AddNote($"read as {encoding}; {table.Settings.Encoding} names another");
        return table;
    }

    private byte[] BinaryCell(int row, int column) =>
        column < ColumnCount ? Encoding.UTF8.GetBytes(Cells.OfNumber(binary![column][row])) : [];

    private Notice WithFile(Notice finding) =>
        finding with
        {
            Message = $"{File.Name}: {finding.Message}",
            File = File.Name,
        };

    /// <summary>The closest matches: case counts before it does not, and the whole header before its name.</summary>
    private int[] ColumnsHeaded(string name)
    {
        Heading[] headings = Headings ?? [];
        foreach (StringComparison comparison in new[] { StringComparison.Ordinal, StringComparison.OrdinalIgnoreCase })
        {
            int[] found = Rows.Where(headings.Length, column => headings[column].Text.Equals(name, comparison));
            if (found.Length == 0)
                found = Rows.Where(headings.Length, column => headings[column].Name.Equals(name, comparison));
            if (found.Length > 0)
                return found;
        }
        return [];
    }
}
