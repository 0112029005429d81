using System.Text.RegularExpressions;

namespace Plumbline.Formats.Tables;

/// <summary>Takes a column's header apart into its name and its unit, and looks the name up.</summary>
internal static partial class HeadingParser
{
    /// <summary>Anything longer is no name, and could keep the patterns busy for long.</summary>
    private const int LongestHeader = 200;

    /// <summary>As in "ve_mm_per_year".</summary>
    private const int MostWordsInUnit = 3;

    /// <summary>Reads a header such as "Easting", "dh [mm]", "Height (ell)", "rain_mm" or "sigma_h".</summary>
    public static Heading Parse(string text)
    {
        if (text.Length > LongestHeader)
            return new(text, text, Role: null, Unit: null);
        if (text == "#")
            return new(text, Name: "", Role.Id, Unit: null);

        Match match = EndsInBrackets().Match(text);
        if (match.Success)
            return WithBrackets(text, match.Groups["name"].Value, match.Groups["inside"].Value);
        return WithoutBrackets(text);
    }

    /// <summary>Brackets hold a unit, as in "dh [mm]", or a part of the name, as in "Height (ell)".</summary>
    private static Heading WithBrackets(string text, string name, string inside)
    {
        if (Unit.Parse(inside) is { } unit)
            return Named(text, WordsOf(name), unit);

        Heading whole = Named(text, WordsOf(text), unit: null);
        return whole.Role is not null ? whole : Named(text, WordsOf(name), new(inside.Trim(), Quantity.Other, 1));
    }

    /// <summary>
    /// The last words of a name that is not known may be a unit. A closing "in" is too likely the word.
    /// </summary>
    private static Heading WithoutBrackets(string text)
    {
        string[] words = WordsOf(text);
        Heading whole = Named(text, words, unit: null);
        if (whole.Role is not null || words is [.., "in"])
            return whole;

        for (int count = Math.Min(MostWordsInUnit, words.Length - 1); count > 0; count--)
        {
            if (Unit.Parse(string.Concat(words[^count..])) is { } unit)
                return Named(text, words[..^count], unit);
        }
        return whole;
    }

    private static Heading Named(string text, string[] words, Unit? unit) =>
        new(text, string.Concat(words), Find(words) ?? RoleOfSigma(words), unit);

    /// <summary>The role of "sigma_h", "dh_sd" and the like: a word for a sigma before or after a known name.</summary>
    private static Role? RoleOfSigma(string[] words)
    {
        if (words.Length < 2)
            return null;
        if (RoleWords.Find(words[0]) == Role.Sigma)
            return SigmaOf(Find(words[1..]));
        return RoleWords.Find(words[^1]) == Role.Sigma ? SigmaOf(Find(words[..^1])) : null;
    }

    private static Role? SigmaOf(Role? measured) =>
        measured switch
        {
            Role.Value or Role.Height or Role.Dh => Role.Sigma,
            Role.Ellipsoidal or Role.Orthometric or Role.Undulation => Role.Sigma,
            Role.Easting or Role.Ve => Role.Se,
            Role.Northing or Role.Vn => Role.Sn,
            Role.Up or Role.Vu => Role.Su,
            _ => null,
        };

    private static Role? Find(string[] words) => RoleWords.Find(string.Concat(words));

    private static string[] WordsOf(string text) => [.. Word().Matches(text).Select(match => match.Value)];

    [GeneratedRegex(@"[\p{L}0-9]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"^(?<name>.+?)[\[(](?<inside>[^\[\]()]+)[\])]\s*$")]
    private static partial Regex EndsInBrackets();
}
