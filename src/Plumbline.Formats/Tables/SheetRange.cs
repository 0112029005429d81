using System.Globalization;
using System.Text.RegularExpressions;

namespace Plumbline.Formats.Tables;

/// <summary>A block of a sheet, counted from 0, with both ends included.</summary>
internal sealed partial record SheetRange(int Top, int Left, int Bottom, int Right)
{
    /// <summary>Column XFD, the last that Excel has.</summary>
    private const int LastColumn = 16383;

    /// <summary>Beyond any sheet, and still one that a count from 1 can reach.</summary>
    private const int LastRow = int.MaxValue - 1;

    private const int Letters = 26;

    public static SheetRange All { get; } = new(Top: 0, Left: 0, LastRow, LastColumn);

    /// <summary>Such as B2:D10 or B2; null for anything else.</summary>
    public static SheetRange? Parse(string text)
    {
        Match match = Corners().Match(text.Trim());
        if (!match.Success)
            return null;

        int[] rows = [.. match.Groups["row"].Captures.Select(RowOf)];
        int[] columns = [.. match.Groups["column"].Captures.Select(ColumnOf)];
        return new(rows.Min(), columns.Min(), rows.Max(), columns.Max());
    }

    /// <summary>
    /// Whether a row is a comment, as in a text file. Its first cell starts with "# ", or with "#" if it is the only
    /// one, which leaves ids such as #12 alone.
    /// </summary>
    /// <param name="first">The first cell of the row.</param>
    /// <param name="width">The number of its cells.</param>
    public static bool IsComment(string first, int width) =>
        first is ['#', ' ', ..] || (width == 1 && first is ['#', ..]);

    private static int RowOf(Capture digits) => int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture) - 1;

    private static int ColumnOf(Capture letters)
    {
        int number = 0;
        foreach (char letter in letters.ValueSpan)
            number = Letters * number + (char.ToUpperInvariant(letter) - 'A' + 1);
        return number - 1;
    }

    [GeneratedRegex(
        "^(?<column>[A-Za-z]{1,3})(?<row>[1-9][0-9]{0,7})(:(?<column>[A-Za-z]{1,3})(?<row>[1-9][0-9]{0,7}))?$"
    )]
    private static partial Regex Corners();
}
