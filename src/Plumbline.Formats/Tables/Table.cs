namespace Plumbline.Formats.Tables;

/// <summary>What the user has said about how to read tables; null is "find out".</summary>
internal sealed record TableOptions(
    string? Sheet = null,
    char? Separator = null,
    char? DecimalMark = null,
    string? Encoding = null,
    string? SheetOption = null
);

/// <summary>The rows of data in a text file or a workbook, with their header if there is one. It is the one table reader.</summary>
internal sealed class Table
{
    private readonly Cells cells;
    private readonly TableLayout layout;

    public Table(InputFile file, Cells cells, char? decimalMark = null)
    {
        (File, this.cells, DecimalMark) = (file, cells, decimalMark);
        layout = new(file, cells);
        Warnings = [.. cells.Warnings.Concat(layout.Warnings).Take(10).Select(warning => $"{file.Name}: {warning}")];
        if (layout.TitleLines.Count > 0)
            Notes.Add($"{Wording.Lines(layout.TitleLines)} taken as a title");
    }

    public InputFile File { get; }

    public char? DecimalMark { get; }

    public char? Separator => cells.Separator;

    /// <summary>One for each column; null without a header.</summary>
    public Heading[]? Headings => layout.Headings;

    public int ColumnCount => layout.Width;

    public int RowCount => layout.Rows.Count;

    /// <summary>The columns that mostly hold numbers or angles.</summary>
    public int[] NumericColumns => layout.NumericColumns;

    public List<string> Warnings { get; }

    /// <summary>What was assumed in reading.</summary>
    public List<string> Notes { get; } = [];

    public ReadOnlySpan<byte> this[int row, int column] => cells[layout.Rows[row], column];

    public static Table Read(InputFile file, TableOptions options)
    {
        if (file.Cells is not null || file.Extension == ".ibr")
            return new(file, file.Cells ?? IbrFile.Read(file), options.DecimalMark);
        if (Workbook.Recognises(file))
        {
            (Cells sheet, string note) = Workbook.Read(
                file,
                file.Sheet ?? options.Sheet,
                options.SheetOption ?? $"{file.Name}#NAME"
            );
            var table = new Table(file, sheet, options.DecimalMark);
            table.Notes.Insert(0, note);
            return table;
        }
        if (GeoJsonReader.Recognises(file))
            return new(file, GeoJsonReader.Read(file).ToCells(), options.DecimalMark)
            {
                Notes = { "GeoJSON, one row for each vertex" },
            };
        TextSource source = TextSource.Load(file, options.Encoding);
        var text = new Table(file, DelimitedText.Split(source, options.Separator), options.DecimalMark);
        if (source.GuessedEncoding is { } encoding)
            text.Notes.Add($"read as {encoding}; --encoding names another");
        return text;
    }

    /// <summary>Leaves only the rows that pass a test.</summary>
    public void Keep(Func<int, bool> test)
    {
        int[] kept = [.. layout.Rows.Where((_, row) => test(row))];
        layout.Rows.Clear();
        layout.Rows.AddRange(kept);
    }

    public int Line(int row) => cells.Line(layout.Rows[row]);

    public int Width(int row) => cells.Width(layout.Rows[row]);

    /// <summary>A cell as text, without the apostrophe that keeps a spreadsheet from running it.</summary>
    public string Text(int row, int column)
    {
        string text = cells.Text(layout.Rows[row], column);
        return text is ['\'', '=' or '+' or '-' or '@', ..] ? text[1..] : text;
    }

    public string ColumnName(int column) =>
        column < Headings?.Length && Headings[column].Text.Length > 0
            ? $"column {column + 1} ({Wording.Shorten(Headings[column].Text)})"
            : $"column {column + 1}";

    public PlumblineException Error(int row, int column, string cause) =>
        new(
            new Notice("bad-cell", $"{File.Name}, line {Line(row)}, {ColumnName(column)}: {cause}")
            {
                File = File.Name,
                Line = Line(row),
                Column = column + 1,
            }
        );

    /// <summary>A column by its header, with or without the unit, or by its number from 1.</summary>
    public int Column(string name)
    {
        Func<Heading, bool>[] tests =
        [
            h => h.Text == name,
            h => h.Name == name,
            h => h.Text.Equals(name, StringComparison.OrdinalIgnoreCase),
            h => h.Name.Equals(name, StringComparison.OrdinalIgnoreCase),
        ];
        foreach (Func<Heading, bool> test in tests)
        {
            int[] found = [.. Enumerable.Range(0, Headings?.Length ?? 0).Where(column => test(Headings![column]))];
            if (found.Length == 1)
                return found[0];
            if (found.Length > 1)
                throw File.Error(
                    $"{Wording.List(found.Select(ColumnName))} all match {Wording.Quote(name)}. Give the column's number instead."
                );
        }
        if (int.TryParse(name, out int number) && number >= 1 && number <= ColumnCount)
            return number - 1;
        string known = Headings is null
            ? $"It has no header, and {Wording.Count(ColumnCount, "column")}"
            : $"Its columns are {Wording.List(Headings.Select(h => h.Text), 20)}";
        throw File.Error($"there is no column {Wording.Quote(name)}. {known}.");
    }
}
