using System.Buffers;
using System.Text.RegularExpressions;

namespace Plumbline.Formats.Tables;

/// <summary>
/// An angle in degrees, minutes and seconds, or with a hemisphere letter: 15°30'20.5"N, W 32 10 05, 15:30:20, 15.5N.
/// </summary>
/// <param name="Degrees">Its value, which is negative to the south and west.</param>
/// <param name="Hemisphere">Its letter as a capital, if it has one.</param>
internal readonly partial record struct AngleText(double Degrees, char? Hemisphere)
{
    /// <summary>No angle is written with more characters, even with spaces between all its parts.</summary>
    private const int LongestAngle = 60;

    /// <summary>A cell of unknown meaning is looked at only up to this length, which spares most remarks.</summary>
    private const int LongestLikelyAngle = 39;

    private const char MinusSign = '\u2212';

    /// <summary>What comes after the degrees of an angle that is more than a letter and a whole number.</summary>
    private static readonly SearchValues<char> TellingMarks = SearchValues.Create("°º˚: .,d");

    /// <summary>Whether text is an angle beyond doubt. An id like N12 could be one, and is not counted.</summary>
    public static bool IsAngle(string text) =>
        text.Length <= LongestLikelyAngle && text.AsSpan().ContainsAny(TellingMarks) && Parse(text) is not null;

    /// <summary>Null if the text is no angle.</summary>
    public static AngleText? Parse(string text)
    {
        if (text.Length > LongestAngle)
            return null;
        Match match = Pattern().Match(text.Trim().Replace(MinusSign, '-'));
        if (!match.Success)
            return null;

        CaptureCollection letters = match.Groups["letter"].Captures;
        bool hasMinus = match.Groups["sign"].Value == "-";
        bool isSignedTwice = letters.Count + (hasMinus ? 1 : 0) > 1;
        double[] parts = [.. match.Groups["part"].Captures.Select(NumberOf)];
        if (isSignedTwice || !AreSexagesimal(parts))
            return null;

        char? hemisphere = letters.Count == 1 ? char.ToUpperInvariant(letters[0].Value[0]) : null;
        double degrees = parts.Select((part, i) => part / Math.Pow(60, i)).Sum();
        return new(hasMinus || hemisphere is 'S' or 'W' ? -degrees : degrees, hemisphere);
    }

    private static double NumberOf(Capture part) => NumberText.Plain(part.Value.Replace(',', '.')) ?? double.NaN;

    /// <summary>
    /// Only the last part may have decimals. Seconds that have been rounded up to 60 are let through.
    /// </summary>
    private static bool AreSexagesimal(double[] parts) =>
        parts[..^1].All(double.IsInteger) && parts is [<= 360] or [<= 360, < 60] or [<= 360, < 60, <= 60];

    [GeneratedRegex(
        """
            ^(?<letter>[NSEWnsew])? \s* (?<sign>[+-])? \s*
            (?<part>[0-9]+([.,][0-9]+)?)                                   # degrees
            (   \s*[°º˚d]
              | (\s*[°º˚d:-]\s* | \s+) (?<part>[0-9]+([.,][0-9]+)?)        # minutes
                (   \s*['′’´m]
                  | \s*m\s* (?<part>[0-9]+([.,][0-9]+)?) \s*s              # after 30m, an s is seconds and not south
                  | (\s*['′’´:-]\s* | \s+) (?<part>[0-9]+([.,][0-9]+)?)    # seconds
                    \s*(["″”] | '' | ′′ | ’’)?
                )?
            )?
            \s* (?<letter>[NSEWnsew])?$
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Pattern();
}
