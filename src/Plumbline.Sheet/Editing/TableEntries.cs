using Plumbline.Formats;
using Plumbline.Formats.Tables;

namespace Plumbline.Sheet.Editing;

/// <summary>
/// Turns a table into rows of entries. Each row stays at its own line, so that a job's message about a line is about
/// that row of the sheet.
/// </summary>
internal sealed class TableEntries
{
    /// <summary>
    /// So many rows tell where a row's numbers usually end, without a further pass over a long table.
    /// </summary>
    private const int RowsSampled = 300;

    private readonly Cells cells;
    private readonly string[]? lines;
    private readonly bool expectsDecimalComma;
    private readonly Survey survey;

    private TableEntries(Cells cells, string[]? lines, bool expectsDecimalComma, Survey survey)
    {
        this.cells = cells;
        this.lines = lines;
        this.expectsDecimalComma = expectsDecimalComma;
        this.survey = survey;
    }

    /// <summary>The entries of a table.</summary>
    /// <param name="cells">The table.</param>
    /// <param name="text">The text that it was split from, if there is one.</param>
    /// <param name="habit">Settles a number such as 1,234 where the table does not.</param>
    public static string[][] Of(Cells cells, string? text = null, DecimalHabit habit = DecimalHabit.Point)
    {
        string[]? lines = text is null ? null : LinesOf(text);
        bool expectsDecimalComma = habit == DecimalHabit.Comma || cells.Separator == ';';
        var table = new TableEntries(cells, lines, expectsDecimalComma, Survey.Of(cells));

        string[][] entries = Rows.Map(LastLine(cells), _ => Array.Empty<string>());
        for (int row = 0; row < cells.RowCount; row++)
            entries[cells.Line(row) - 1] = table.EntriesOf(row);
        return entries;
    }

    /// <summary>How many cells of a sheet a table would take up, its blank lines included.</summary>
    public static long Size(Cells cells)
    {
        int width = DataRows(cells).Select(cells.Width).DefaultIfEmpty(1).Max();
        return (long)LastLine(cells) * width;
    }

    public static string[] LinesOf(string text) => text.ReplaceLineEndings("\n").Split('\n');

    private static int LastLine(Cells cells) =>
        Enumerable.Range(0, cells.RowCount).Select(cells.Line).DefaultIfEmpty().Max();

    private static int[] DataRows(Cells cells) => Rows.Where(cells.RowCount, row => !cells.IsComment(row));

    /// <summary>Whether a comment is a header or a row of data that was commented out, and no mere remark.</summary>
    private static bool HasColumns(string[] texts)
    {
        int tabular = texts.Count(text => NumberText.IsNumeric(text) || Heading.Parse(text).Role is not null);
        return texts.Length > 1 && 2 * tabular > texts.Length;
    }

    private string[] EntriesOf(int row)
    {
        string[] texts = cells.Texts(row);
        string? line = lines?.ElementAtOrDefault(cells.Line(row) - 1)?.Trim();
        if (cells.IsComment(row))
            return CommentEntries(row, texts, line);
        if (line is not null && LacksNumber(texts))
            return [CellEntry.AsText(line)];
        return SplitEntries(row, texts);
    }

    private string[] CommentEntries(int row, string[] texts, string? line)
    {
        if (line is not null && !HasColumns(texts))
            return [CellEntry.AsComment(line.TrimStart('#', '%', '/', ' '))];
        return [CellEntry.AsComment(texts[0]), .. SplitEntries(row, texts)[1..]];
    }

    /// <summary>
    /// Between spaces a missing number shifts the later ones, so such a row must not be split into cells.
    /// </summary>
    private bool LacksNumber(string[] texts) =>
        cells.Separator == ' ' && texts.Length <= survey.LastNumberColumn && texts.Any(NumberText.IsNumeric);

    private string[] SplitEntries(int row, string[] texts) =>
        Rows.Map(texts.Length, column => EntryOf(row, column, texts[column]));

    private string EntryOf(int row, int column, string text)
    {
        bool? MarksThousands(char mark) =>
            NumberColumns.MarksThousands(mark, survey.Spellings[column], survey.AllSpellings, expectsDecimalComma);

        ColumnContent content = survey.NameColumns.Contains(column) ? ColumnContent.Names : ColumnContent.Values;
        return CellEntry.Of(cells[row, column], text, content, MarksThousands);
    }

    /// <summary>What the whole table tells about any one of its cells.</summary>
    /// <param name="NameColumns">The columns whose heading makes them names.</param>
    /// <param name="Spellings">What the numbers of each column prove about the decimal mark.</param>
    /// <param name="AllSpellings">The same for all columns together.</param>
    /// <param name="LastNumberColumn">The column in which most rows have their last number.</param>
    private sealed record Survey(
        HashSet<int> NameColumns,
        Spelling[] Spellings,
        Spelling AllSpellings,
        int LastNumberColumn
    )
    {
        public static Survey Of(Cells cells)
        {
            int[] dataRows = DataRows(cells);
            HashSet<int> nameColumns = FindNameColumns(cells);
            Spelling[] spellings = FindSpellings(cells, dataRows, nameColumns);
            Spelling all = spellings.Aggregate(Spelling.Neutral, (sum, one) => sum | one);
            return new(nameColumns, spellings, all, FindLastNumberColumn(cells, dataRows));
        }

        private static HashSet<int> FindNameColumns(Cells cells) =>
            Enumerable
                .Range(0, Math.Min(cells.RowCount, CellEntry.HeadingRows))
                .SelectMany(row => cells.Texts(row).Index())
                .Where(cell => CellEntry.HeadsNames(cell.Item))
                .Select(cell => cell.Index)
                .ToHashSet();

        private static Spelling[] FindSpellings(Cells cells, int[] dataRows, HashSet<int> nameColumns)
        {
            int width = Enumerable.Range(0, cells.RowCount).Select(cells.Width).DefaultIfEmpty().Max();
            var spellings = new Spelling[width];
            foreach (int row in dataRows)
            {
                for (int column = 0; column < cells.Width(row); column++)
                {
                    if (!nameColumns.Contains(column))
                        spellings[column] |= NumberText.Parse(cells[row, column], out _);
                }
            }
            return spellings;
        }

        private static int FindLastNumberColumn(Cells cells, int[] dataRows) =>
            dataRows
                .Take(RowsSampled)
                .Select(row => Array.FindLastIndex(cells.Texts(row), NumberText.IsNumeric))
                .DefaultIfEmpty()
                .CountBy(column => column)
                .MaxBy(count => count.Value)
                .Key;
    }
}
