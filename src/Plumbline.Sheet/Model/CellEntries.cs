using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Plumbline.Numerics;

namespace Plumbline.Sheet.Model;

/// <summary>
/// Text as what would be typed into cells. A spreadsheet's own guessing would make 7 of 007, 15 of 1,5 and a date of 3-4.
/// Here a number is what the one table reader would take for one, and all else, any doubt included, stays text.
/// </summary>
internal static partial class CellEntries
{
    /// <summary>Whether a heading makes its column one of names, in which 1.10 is not 1.1.</summary>
    public static bool HeadsNames(string text) =>
        Heading.Parse(text).Role is Role.Id or Role.From or Role.To or Role.Epoch;

    /// <summary>Each row of a table at its own line.</summary>
    /// <param name="cells">The table.</param>
    /// <param name="lines">Its text, if it has one.</param>
    /// <param name="prefersComma">Whether the user writes decimal commas, which settles 1,234 where the table does not.</param>
    public static string[][] Of(Cells cells, string[]? lines = null, bool prefersComma = false)
    {
        string[][] rows = Vectors.Build(
            cells.RowCount == 0 ? 0 : Enumerable.Range(0, cells.RowCount).Max(cells.Line),
            _ => Array.Empty<string>()
        );
        int[] data = Vectors.Where(cells.RowCount, row => !cells.IsComment(row));
        HashSet<int> names =
        [
            .. Enumerable
                .Range(0, Math.Min(cells.RowCount, 30))
                .SelectMany(row => cells.Texts(row).Index())
                .Where(cell => HeadsNames(cell.Item))
                .Select(cell => cell.Index),
        ];
        int lastNumber = data.Take(300)
            .Select(row => Array.FindLastIndex(cells.Texts(row), NumberText.IsNumeric))
            .DefaultIfEmpty()
            .CountBy(column => column)
            .MaxBy(count => count.Value)
            .Key;
        var spellings = new Spelling[Enumerable.Range(0, cells.RowCount).Select(cells.Width).DefaultIfEmpty().Max()];
        foreach (int row in data)
        {
            for (int column = 0; column < cells.Width(row); column++)
                spellings[column] |= names.Contains(column) ? default : NumberText.Parse(cells[row, column], out _);
        }
        Spelling file = spellings.Aggregate(Spelling.Neutral, (all, one) => all | one);
        for (int row = 0; row < cells.RowCount; row++)
        {
            string[] texts = cells.Texts(row);
            rows[cells.Line(row) - 1] =
            [
                .. texts.Select(
                    (text, column) =>
                        Entry(cells[row, column], text, names.Contains(column), mark =>
                            NumberColumns.MarksThousands(
                                mark,
                                spellings[column],
                                file,
                                prefersComma || cells.Separator == ';'
                            )
                        )
                ),
            ];
            string? whole = lines?.ElementAtOrDefault(cells.Line(row) - 1)?.Trim();
            if (cells.IsComment(row))
            {
                // A remark stays in one cell; a header or a row that was commented out keeps its columns.
                bool hasColumns =
                    texts.Length > 1
                    && 2 * texts.Count(text => NumberText.IsNumeric(text) || Heading.Parse(text).Role is not null)
                        > texts.Length;
                rows[cells.Line(row) - 1] =
                    hasColumns || whole is null
                        ? [$"'# {texts[0]}", .. rows[cells.Line(row) - 1][1..]]
                        : [$"'# {whole.TrimStart('#', '%', '/', ' ')}"];
            }
            else if (
                cells.Separator == ' '
                && whole is not null
                && texts.Length <= lastNumber
                && texts.Any(NumberText.IsNumeric)
            )
            {
                // Between spaces a missing number shifts the later ones, so such a row is not split.
                rows[cells.Line(row) - 1] = [$"'{whole}"];
            }
        }
        return rows;
    }

    /// <summary>Text from the clipboard: cells between tabs, or the lines of a text file.</summary>
    /// <param name="text">The text.</param>
    /// <param name="isCells">Whether it is known to come from a spreadsheet.</param>
    /// <param name="prefersComma">Whether the user writes decimal commas.</param>
    public static string[][] Pasted(string text, bool isCells, bool prefersComma)
    {
        Cells Split(char? separator) =>
            DelimitedText.Split(
                TextSource.Load(InputFile.FromBytes("the clipboard", Encoding.UTF8.GetBytes(text))),
                separator
            );
        string[] lines = text.ReplaceLineEndings("\n").Split('\n');
        return Of(
            !isCells
            && !text.Contains('\t', StringComparison.Ordinal)
            && lines.LastOrDefault(line => line.Length > 0) is { } last
            && !NumberText.IsNumeric(last.Trim())
            && Split(null) is { RowCount: > 1 } split
            && split.Texts(split.RowCount - 1) is { Length: > 2 } cells
            && cells.Any(NumberText.IsNumeric)
                ? split
                : Split('\t'),
            lines,
            prefersComma
        );
    }

    /// <summary>What was typed into one cell. Only here is a formula let through.</summary>
    public static string Typed(string text, bool isName, bool prefersComma) =>
        text is ['=' or '\'', ..]
            ? text
            : Entry(Encoding.UTF8.GetBytes(text), text, isName, mark => mark == '.' || prefersComma ? false : null);

    private static string Entry(ReadOnlySpan<byte> cell, string text, bool isName, Func<char, bool?> marksThousands)
    {
        if (text.Length == 0)
            return "";
        Spelling spelling = NumberText.Parse(cell, out double value);
        bool? thousands =
            spelling == Spelling.DoubtfulPoint ? marksThousands('.')
            : spelling == Spelling.DoubtfulComma ? marksThousands(',')
            : false;
        bool isText =
            spelling >= Spelling.Missing
            || thousands is null
            || NameLikeNumber().IsMatch(text)
            || (isName && cell[0] != Cells.TypedNumber && !text.All(char.IsAsciiDigit));
        return isText
            ? $"'{text}"
            : (thousands == true ? Math.Round(1000 * value) : value).ToString(CultureInfo.InvariantCulture);
    }

    // 007, 12E4, and more digits than a number keeps.
    [GeneratedRegex("^(0[0-9]+|[0-9]+[eE][0-9]+|[0-9]{16,})$")]
    private static partial Regex NameLikeNumber();
}
