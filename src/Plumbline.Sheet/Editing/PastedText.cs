using System.Text;
using Plumbline.Formats;
using Plumbline.Formats.Tables;
using Plumbline.Sheet.Spreadsheets;

namespace Plumbline.Sheet.Editing;

/// <summary>
/// Reads text that another program put on the clipboard: cells between tabs, or the lines of a text file.
/// </summary>
internal static class PastedText
{
    /// <summary>
    /// With fewer cells than this, a line may as well be a name and a number, or a number with a comma.
    /// </summary>
    private const int LeastCellsOfTable = 3;

    public static string[][] Entries(ClipboardText clipboard, DecimalHabit habit)
    {
        Cells cells = AsTextFile(clipboard) ?? Split(clipboard.Text, separator: '\t');
        return TableEntries.Of(cells, clipboard.Text, habit);
    }

    /// <summary>The text split at whatever separates its cells; null unless it clearly is a table of numbers.</summary>
    private static Cells? AsTextFile(ClipboardText clipboard)
    {
        string text = clipboard.Text;
        if (clipboard.IsFromSpreadsheet || text.Contains('\t', StringComparison.Ordinal))
            return null;

        // A column of numbers such as 1,756,765.443 is not to be split at its commas.
        string? lastLine = TableEntries.LinesOf(text).LastOrDefault(line => line.Length > 0);
        if (lastLine is null || NumberText.IsNumeric(lastLine.Trim()))
            return null;

        Cells cells = Split(text, separator: null);
        if (cells.RowCount < 2)
            return null;

        string[] lastRow = cells.Texts(cells.RowCount - 1);
        return lastRow.Length >= LeastCellsOfTable && lastRow.Any(NumberText.IsNumeric) ? cells : null;
    }

    private static Cells Split(string text, char? separator)
    {
        InputFile file = InputFile.FromBytes("the clipboard", Encoding.UTF8.GetBytes(text));
        return DelimitedText.Split(TextSource.Load(file), separator);
    }
}
