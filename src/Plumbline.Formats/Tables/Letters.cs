using System.Text;

namespace Plumbline.Formats.Tables;

/// <summary>Brings the letters of a header into one form. .NET's own normalisation needs ICU, which may be absent.</summary>
internal static class Letters
{
    /// <summary>The full-width forms of East Asian text stand this far from their ASCII characters.</summary>
    private const int FullWidthOffset = '！' - '!';

    private const string Accented = "àáâãäåąçćèéêëęğìíîïıİłñńòóôõöśşùúûüźżё";
    private const string Plain = "aaaaaaacceeeeegiiiiiilnnooooossuuuuzzе";

    /// <summary>The text with ASCII characters in place of full-width ones.</summary>
    public static string Narrowed(string text) => string.Concat(text.Select(Narrowed));

    /// <summary>A name in small letters without accents.</summary>
    public static string Folded(string name)
    {
        var folded = new StringBuilder(name.Length);
        foreach (char letter in name.Select(char.ToLowerInvariant))
            folded.Append(
                Accented.IndexOf(letter, StringComparison.Ordinal) is >= 0 and int index ? Plain[index] : letter
            );
        return folded.ToString();
    }

    private static char Narrowed(char character) =>
        character switch
        {
            >= '！' and <= '～' => (char)(character - FullWidthOffset),
            '\u3000' => ' ',
            '【' => '[',
            '】' => ']',
            _ => character,
        };
}
