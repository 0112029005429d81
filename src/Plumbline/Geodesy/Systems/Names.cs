using System.Text.RegularExpressions;

namespace Plumbline.Geodesy.Systems;

/// <summary>Compares the names of systems, datums, methods and parameters, which every program spells in its own way.</summary>
internal static partial class Names
{
    /// <summary>Only the letters and digits, in lower case, without ESRI's prefix or the word "ensemble".</summary>
    public static string Key(string name) => string.Concat(Words(Padding().Replace(name, "")));

    public static string[] Words(string name) =>
        [.. Word().Matches(name.ToLowerInvariant()).Select(word => word.Value)];

    /// <summary>The share of their triples of letters that two names have in common, from 0 to 1.</summary>
    public static double Likeness(string one, string other)
    {
        HashSet<string> ones = Triples(Key(one));
        HashSet<string> others = Triples(Key(other));
        return 2.0 * ones.Count(others.Contains) / Math.Max(1, ones.Count + others.Count);
    }

    private static HashSet<string> Triples(string key) =>
        [.. Enumerable.Range(0, Math.Max(0, key.Length - 2)).Select(start => key.Substring(start, 3))];

    [GeneratedRegex("^D_|[ _]ensemble$")]
    private static partial Regex Padding();

    [GeneratedRegex(@"[\p{L}0-9+]+")]
    private static partial Regex Word();
}
