using System.Globalization;
using System.Text;

namespace Plumbline;

/// <summary>Pieces of messages. None of them depends on the culture.</summary>
internal static class Wording
{
    /// <summary>A double has no more digits than this to show beside those of a coordinate.</summary>
    private const int MostDecimals = 12;

    /// <summary>The longest item of a list, which leaves room for an id and a remark on it.</summary>
    private const int LongestItem = 80;

    /// <summary>Outside these sizes a number is mostly zeros, and is written with an exponent.</summary>
    private const double SmallestFixed = 1e-7;

    /// <inheritdoc cref="SmallestFixed"/>
    private const double LargestFixed = 1e12;

    /// <summary>A user's text made fit for one line of a terminal, a drawing or XML.</summary>
    public static string Plain(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => IsPrintable(rune) ? rune.ToString() : " "));

    public static string Shorten(string text, int length = 40) =>
        Plain(text.Length > length ? text[..length] + "..." : text);

    public static string Quote(string text) => $"'{Shorten(text)}'";

    /// <summary>"a, b and c", or the first few and how many more.</summary>
    public static string List<T>(IEnumerable<T> items, int most = 10, string conjunction = "and")
    {
        T[] all = [.. items];
        string[] shown = [.. all.Take(most).Select(ItemText)];
        if (all.Length > most)
            return $"{string.Join(", ", shown)} {conjunction} {all.Length - most} more";
        if (shown.Length < 2)
            return string.Concat(shown);
        return $"{string.Join(", ", shown[..^1])} {conjunction} {shown[^1]}";
    }

    /// <summary>"1 point" or "1,200 points".</summary>
    public static string Count(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {Plural(noun, count)}");

    /// <summary>"line 4" or "lines 4 and 7".</summary>
    public static string Lines(IReadOnlyCollection<int> lines) => $"{Plural("line", lines.Count)} {List(lines)}";

    /// <summary>The decimals that show <paramref name="digits"/> significant digits of a number of this size.</summary>
    public static int Decimals(double size, int digits)
    {
        if (!double.IsFinite(size) || size == 0)
            return 0;
        int exponent = (int)Math.Floor(Math.Log10(Math.Abs(size)));
        return Math.Clamp(digits - 1 - exponent, 0, MostDecimals);
    }

    /// <summary>A number to so many significant digits, with all of those before the point.</summary>
    public static string Number(double value, int digits = 3)
    {
        if (value != 0 && Math.Abs(value) is < SmallestFixed or > LargestFixed)
            return value.ToString("0.##e0", CultureInfo.InvariantCulture);
        return Fixed(value, Decimals(value, digits));
    }

    public static string Fixed(double value, int decimals)
    {
        // Adding zero turns −0 into 0.
        double rounded = Math.Round(value, decimals) + 0.0;
        return rounded.ToString($"F{decimals}", CultureInfo.InvariantCulture);
    }

    private static string Plural(string noun, long count) => count == 1 ? noun : noun + "s";

    private static string ItemText<T>(T item) =>
        Shorten(Convert.ToString(item, CultureInfo.InvariantCulture) ?? "", LongestItem);

    // XML forbids U+FFFE and U+FFFF, and U+2028 and U+2029 break a line.
    private static bool IsPrintable(Rune rune) =>
        !Rune.IsControl(rune) && rune.Value is not (0xFFFE or 0xFFFF or 0x2028 or 0x2029);
}
