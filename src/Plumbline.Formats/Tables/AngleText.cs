using System.Text.RegularExpressions;

namespace Plumbline.Formats.Tables;

/// <summary>Angles in degrees, minutes and seconds, or with a hemisphere letter: 15°30'20.5"N, W 32 10 05, 15:30:20, 15.5N.</summary>
internal static partial class AngleText
{
    /// <summary>Whether text is an angle beyond doubt. An id like N12 could be one, and is not counted.</summary>
    public static bool IsAngle(string text) =>
        text.Length < 40 && text.Any("°º˚: .,d".Contains) && Parse(text) is not null;

    /// <summary>The angle and its hemisphere letter, if it has one; null if the text is no angle.</summary>
    public static (double Degrees, char? Hemisphere)? Parse(string text)
    {
        if (text.Length > 60 || Pattern().Match(text.Trim().Replace('\u2212', '-')) is not { Success: true } match)
            return null;
        double[] parts =
        [
            .. match
                .Groups["part"]
                .Captures.Select(part => NumberText.Plain(part.Value.Replace(',', '.')) ?? double.NaN),
        ];
        CaptureCollection letters = match.Groups["letter"].Captures;
        bool minus = match.Groups["sign"].Value == "-";
        if (letters.Count > 1 || (letters.Count == 1 && minus) || !(parts[0] <= 360))
            return null;
        if (
            parts[..^1].Any(part => !double.IsInteger(part))
            || parts[1..].Any(part => !(part < 60)) && parts is not [_, < 60, 60]
        )
            return null;
        char? hemisphere = letters.Count == 1 ? char.ToUpperInvariant(letters[0].Value[0]) : null;
        double degrees = parts.Select((part, i) => part / Math.Pow(60, i)).Sum();
        return (minus || hemisphere is 'S' or 'W' ? -degrees : degrees, hemisphere);
    }

    // After "30m", an "s" is the mark of seconds and not the south.
    [GeneratedRegex(
        """
            ^(?<letter>[NSEWnsew])?\s*(?<sign>[+-])?\s*(?<part>[0-9]+([.,][0-9]+)?)
            (\s*[°º˚d]|(\s*[°º˚d:-]\s*|\s+)(?<part>[0-9]+([.,][0-9]+)?)
              (\s*['′’´m]|\s*m\s*(?<part>[0-9]+([.,][0-9]+)?)\s*s|(\s*['′’´:-]\s*|\s+)(?<part>[0-9]+([.,][0-9]+)?)\s*(["″”]|''|′′|’’)?)?)?
            \s*(?<letter>[NSEWnsew])?$
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Pattern();
}
