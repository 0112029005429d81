using System.Globalization;

namespace Plumbline.Formats;

/// <summary>Pieces of messages.</summary>
internal static class Wording
{
    /// <summary>A user's text made fit for one line of a terminal, a drawing or XML.</summary>
    public static string Plain(string text) =>
        string.Concat(
            text.EnumerateRunes()
                .Select(rune =>
                    System.Text.Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF or 0x2028 or 0x2029
                        ? " "
                        : rune.ToString()
                )
        );

    public static string Shorten(string text, int length = 40) =>
        Plain(text.Length > length ? text[..length] + "..." : text);

    public static string Quote(string text) => $"'{Shorten(text)}'";

    /// <summary>"a, b and c", or the first few and how many more.</summary>
    public static string List<T>(IEnumerable<T> items, int most = 10, string conjunction = "and")
    {
        T[] all = [.. items];
        string[] shown =
        [
            .. all.Take(most).Select(item => Shorten(Convert.ToString(item, CultureInfo.InvariantCulture) ?? "", 80)),
        ];
        return all.Length > most ? $"{string.Join(", ", shown)} {conjunction} {all.Length - most} more"
            : shown.Length < 2 ? string.Concat(shown)
            : $"{string.Join(", ", shown[..^1])} {conjunction} {shown[^1]}";
    }

    public static string Count(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    public static string Lines(IReadOnlyCollection<int> lines) => $"line{(lines.Count == 1 ? "" : "s")} {List(lines)}";

    /// <summary>The decimals that show <paramref name="digits"/> significant digits of a number of this size.</summary>
    public static int Decimals(double size, int digits) =>
        double.IsFinite(size) && size != 0
            ? Math.Clamp(digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(size))), 0, 12)
            : 0;

    public static string Number(double value, int digits = 3) =>
        value != 0 && Math.Abs(value) is < 1e-7 or > 1e12
            ? value.ToString("0.##e0", CultureInfo.InvariantCulture)
            : Fixed(value, Decimals(value, digits));

    public static string Fixed(double value, int decimals) =>
        (Math.Round(value, decimals) + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture);

    /// <summary>A word of a command line, quoted for this system's shell if it needs that.</summary>
    public static string ForShell(string word) =>
        word.Length > 0
        && word.All(c =>
            char.IsLetterOrDigit(c)
            || "-_.=/:+".Contains(c, StringComparison.Ordinal)
            || (c == ',' && !OperatingSystem.IsWindows())
        )
            ? word
        : OperatingSystem.IsWindows() ? $"\"{word.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
        : $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'";
}
