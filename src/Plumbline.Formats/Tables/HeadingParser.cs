using System.Text.RegularExpressions;

namespace Plumbline.Formats.Tables;

/// <summary>Takes a column's header apart into its name and its unit, and looks the name up.</summary>
internal static partial class HeadingParser
{
    /// <summary>Anything longer is no name, and could keep the patterns busy for long.</summary>
    private const int LongestHeader = 200;

    /// <summary>As in "ve_mm_per_year".</summary>
    private const int MostWordsInUnit = 3;

    /// <summary>Reads a header such as "Easting", "dh [mm]", "Height (ell)", "rain_mm" or "h (m) - ellipsoid".</summary>
    public static Heading Parse(string text)
    {
        if (text.Length > LongestHeader)
            return new(text, text, Role: null, Unit: null);
        if (text is "#" or "№")
            return new(text, Name: "", Role.Id, Unit: null);

        string narrow = Letters.Narrowed(text);
        Match atEnd = EndsInBrackets().Match(narrow);
        if (atEnd.Success)
            return WithBrackets(text, atEnd.Groups["name"].Value, atEnd.Groups["inside"].Value);

        Heading whole = WithoutBrackets(text, WordsOf(narrow));
        return whole.Naming == Naming.Plain && whole.Role is not null ? whole : WithRemark(text, narrow) ?? whole;
    }

    /// <summary>Brackets hold a unit, as in "dh [mm]", or a part of the name, as in "Height (ell)".</summary>
    private static Heading WithBrackets(string text, string name, string inside)
    {
        if (Unit.Parse(inside) is { } unit)
            return Named(text, WordsOf(name), unit);

        Heading whole = Named(text, WordsOf($"{name} {inside}"), unit: null);
        if (whole is { Role: not null, Naming: Naming.Plain })
            return whole;

        // The brackets may hold more than the unit, as in "Elevation (ft NAVD88)".
        string[] words = WordsOf(inside);
        Unit[] lengths =
        [
            .. words
                .Where(word => word != "in")
                .Select(Unit.Parse)
                .OfType<Unit>()
                .Where(one => one.Quantity == Quantity.Length),
        ];
        bool isCompound =
            inside.Contains('/')
            || inside.Contains("-1", StringComparison.Ordinal)
            || words.Contains("per")
            || words.Contains("s")
            || HoldsFactor().IsMatch(inside);
        if (
            lengths is [Unit length]
            && !isCompound
            && Named(text, WordsOf(name), length) is { Role: not (Role.Lon or Role.Lat or Role.Time) } measured
        )
            return measured;

        Heading outside = Named(text, WordsOf(name), new(inside.Trim(), Quantity.Other, 1));
        bool saysMore = whole.Role is not null && whole.Role != outside.Role;
        return saysMore ? whole : outside;
    }

    /// <summary>
    /// The last words of a name that is not known may be a unit. A closing "in" is too likely the word.
    /// </summary>
    private static Heading WithoutBrackets(string text, string[] words)
    {
        Heading whole = Named(text, words, unit: null);
        if (whole is { Role: not null, Naming: not Naming.Partial } || words is [.., "in"])
            return whole;

        for (int count = Math.Min(MostWordsInUnit, words.Length - 1); count > 0; count--)
        {
            if (Unit.Parse(string.Concat(words[^count..])) is { } unit)
                return Named(
                    text,
                    words[..^count] is [_, .., "in" or "en" or "em"] name ? name[..^1] : words[..^count],
                    unit
                );
        }
        return whole;
    }

    /// <summary>A name and its unit, and then a remark, which counts if it is known; null for any other header.</summary>
    private static Heading? WithRemark(string text, string narrow)
    {
        Match match = BracketsWithin().Match(narrow);
        if (!match.Success || Unit.Parse(match.Groups["inside"].Value) is not { } unit)
            return null;

        string[] name = WordsOf(match.Groups["name"].Value);
        Heading whole = Named(text, [.. name, .. WordsOf(match.Groups["remark"].Value)], unit);
        return whole.Role is not null
            ? whole with
            {
                Stem = string.Concat(name),
            }
            : Named(text, name, unit) with
            {
                Naming = Naming.Partial,
            };
    }

    private static Heading Named(string text, string[] words, Unit? unit)
    {
        string name = string.Concat(words);
        RoleName? found = RolePhrases.Find(words);
        string[]? measured = RolePhrases.MeasuredIn(words);
        return new(text, name, found?.Role, unit)
        {
            Naming = found?.Naming ?? Naming.Plain,
            Stem = found?.Stem ?? name,
            SigmaOf = measured is null ? null : string.Concat(measured),
        };
    }

    private static string[] WordsOf(string text) => [.. Word().Matches(text).Select(match => match.Value)];

    /// <summary>Chinese has no spaces, so a word also ends where its script does.</summary>
    [GeneratedRegex(@"\p{IsCJKUnifiedIdeographs}+|[\p{L}0-9-[\p{IsCJKUnifiedIdeographs}]]+")]
    private static partial Regex Word();

    /// <summary>As in "0.1 mm" or "mm x 10".</summary>
    [GeneratedRegex(@"^\s*[0-9.,]|[x×*]\s*[0-9]")]
    private static partial Regex HoldsFactor();

    [GeneratedRegex(@"^(?<name>.+?)[\[(](?<inside>[^\[\]()]+)[\])]\s*$")]
    private static partial Regex EndsInBrackets();

    [GeneratedRegex(@"^(?<name>[^\[(]+)[\[(](?<inside>[^\[\]()]+)[\])](?<remark>.+)$")]
    private static partial Regex BracketsWithin();
}
