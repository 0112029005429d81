using System.Globalization;
using System.Text.RegularExpressions;

namespace Plumbline.Formats.Tables;

/// <summary>A block of a sheet, counted from 0, with both ends included.</summary>
internal sealed partial record SheetRange(int Top, int Left, int Bottom, int Right)
{
    public static SheetRange All { get; } = new(0, 0, int.MaxValue - 1, 16383);

    /// <summary>Such as B2:D10 or B2; null for anything else.</summary>
    public static SheetRange? Parse(string text)
    {
        if (Corners().Match(text.Trim()) is not { Success: true } m)
            return null;
        int[] rows =
        [
            .. m.Groups["row"].Captures.Select(row => int.Parse(row.ValueSpan, CultureInfo.InvariantCulture) - 1),
        ];
        int[] columns =
        [
            .. m.Groups["column"]
                .Captures.Select(letters =>
                    letters.Value.Aggregate(0, (sum, c) => 26 * sum + char.ToUpperInvariant(c) - 'A' + 1) - 1
                ),
        ];
        return new(rows.Min(), columns.Min(), rows.Max(), columns.Max());
    }

    /// <summary>A cell that starts with '# ' leaves its row out, as in a text file.</summary>
    public static bool IsComment(string first, int width) =>
        first is ['#', ..] && (width == 1 || first is [_, ' ', ..]);

    [GeneratedRegex(
        "^(?<column>[A-Za-z]{1,3})(?<row>[1-9][0-9]{0,7})(:(?<column>[A-Za-z]{1,3})(?<row>[1-9][0-9]{0,7}))?$"
    )]
    private static partial Regex Corners();
}
