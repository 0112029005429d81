using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Plumbline.Formats.Tables;
using Plumbline.Sheet.Spreadsheets;

namespace Plumbline.Sheet.Editing;

/// <summary>
/// Turns text into the entry for a cell. A spreadsheet's own guessing would make 7 of 007, 15 of 1,5 and a date of 3-4.
/// Here a number is what the table reader would take for one, and all else, any doubt included, stays text.
/// </summary>
internal static partial class CellEntry
{
    /// <summary>
    /// A table's headings are sought in this many rows, which leaves room for titles and remarks above them.
    /// </summary>
    public const int HeadingRows = 30;

    /// <summary>Whether a mark, as in 1,234, separates thousands; null if that is in doubt.</summary>
    public delegate bool? ThousandsTest(char mark);

    /// <summary>An entry that stays text, whatever it looks like.</summary>
    public static string AsText(string text) => $"'{text}";

    /// <summary>A first cell that leaves its row out of every job.</summary>
    public static string AsComment(string text) => AsText($"# {text}");

    public static bool IsFormula(string entry) => entry.StartsWith('=');

    public static bool HeadsNames(string heading) =>
        Heading.Parse(heading).Role is Role.Id or Role.From or Role.To or Role.Epoch;

    /// <summary>The entry for what was typed into a cell. Only here is a formula let through.</summary>
    public static string Typed(string text, CellSheet sheet, CellAddress address, DecimalHabit habit)
    {
        if (text is ['=' or '\'', ..])
            return text;

        // A typed point is a decimal point, and so is the comma of a user who writes decimal commas.
        bool? MarksThousands(char mark) => mark == '.' || habit == DecimalHabit.Comma ? false : null;
        return Of(Encoding.UTF8.GetBytes(text), text, ContentAbove(sheet, address), MarksThousands);
    }

    /// <summary>The entry for one cell of a table.</summary>
    /// <param name="cell">The cell as the table reader has it.</param>
    /// <param name="text">The same as text.</param>
    /// <param name="content">What its column holds.</param>
    /// <param name="marksThousands">Is asked only about a doubtful number.</param>
    public static string Of(ReadOnlySpan<byte> cell, string text, ColumnContent content, ThousandsTest marksThousands)
    {
        if (text.Length == 0)
            return "";

        Spelling spelling = NumberText.Parse(cell, out double value);
        if (spelling >= Spelling.Missing || NameLikeNumber().IsMatch(text))
            return AsText(text);

        bool wasNumber = cell[0] == Cells.TypedNumber;
        if (content == ColumnContent.Names && !wasNumber && !text.All(char.IsAsciiDigit))
            return AsText(text);

        bool? isInThousands = spelling switch
        {
            Spelling.DoubtfulPoint => marksThousands('.'),
            Spelling.DoubtfulComma => marksThousands(','),
            _ => false,
        };
        if (isInThousands is null)
            return AsText(text);

        // A doubtful number has been read as one with three decimals.
        double number = isInThousands.Value ? Math.Round(1000 * value) : value;
        return number.ToString(CultureInfo.InvariantCulture);
    }

    private static ColumnContent ContentAbove(CellSheet sheet, CellAddress address)
    {
        bool isUnderNames = Enumerable
            .Range(0, Math.Clamp(address.Row, 0, HeadingRows))
            .Any(row => HeadsNames(sheet.ValueAt(address with { Row = row }).Text));
        return isUnderNames ? ColumnContent.Names : ColumnContent.Values;
    }

    /// <summary>007, 12E4, and more digits than a double keeps.</summary>
    [GeneratedRegex("^(0[0-9]+|[0-9]+[eE][0-9]+|[0-9]{16,})$")]
    private static partial Regex NameLikeNumber();
}
