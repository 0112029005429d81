using System.Text.RegularExpressions;

namespace Plumbline.Formats.Tables;

/// <summary>The words by which the header of a longitude or a latitude says which way it counts.</summary>
internal static partial class CompassWords
{
    /// <summary>In the languages of the <see cref="ForeignWords"/>, in small letters without accents.</summary>
    private static readonly Dictionary<char, string[]> ByLetter = new()
    {
        ['N'] = "n north norte nord noord polnocna kuzey северная lu utara 北纬".Split(' '),
        ['S'] = "s south sur sul sud zuid poludniowa guney южная ю ls selatan 南纬".Split(' '),
        ['E'] = "e east este leste est ost oost wschodnia dogu восточная bt timur 东经".Split(' '),
        ['W'] = "w west oeste ouest ovest zachodnia bati западная з bb barat 西经".Split(' '),
    };

    public static bool Includes(string word) => ByLetter.Values.Any(words => words.Contains(Letters.Folded(word)));

    /// <summary>
    /// Whether a header counts towards the south or the west, as "Longitude (W)" or "Latitud Sur" does. One that names
    /// both ways, or says that this way is negative, does not.
    /// </summary>
    public static bool CountsBackwards(string header, Hemispheres hemispheres)
    {
        string folded = Letters.Folded(Letters.Narrowed(header));
        string[] words = [.. Word().Matches(folded).Select(word => word.Value)];

        // O is the west in the Romance languages, and the east in German and Dutch.
        bool isWestByO = hemispheres.Negative == 'W' && words is [['l', 'o', 'n', ..], .., "o"];
        bool Names(char letter) => words.Intersect(ByLetter[letter]).Any();
        return (isWestByO || Names(hemispheres.Negative))
            && !Names(hemispheres.Positive)
            && !Negative().IsMatch(folded);
    }

    [GeneratedRegex(@"(?<![\p{L}0-9])\p{L}+(?![\p{L}0-9])")]
    private static partial Regex Word();

    /// <summary>A minus, or the unit of a time or the symbols of minutes and seconds, which an s may be too.</summary>
    [GeneratedRegex(@"neg|minus|[(\[ ]-\p{L}|\p{L} ?-[)\]]|\bd\W+m\W+s\b|\bm\W+s\b")]
    private static partial Regex Negative();
}
