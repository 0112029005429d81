using System.Text;

namespace Plumbline.Formats.Tables;

/// <summary>
/// Splits delimited text into <see cref="Cells"/>, by the separator that is named or else the likeliest.
/// </summary>
internal static class DelimitedText
{
    /// <param name="source">The text. It is changed, and becomes the buffer of the cells.</param>
    /// <param name="separator">The separator, if the user has named it.</param>
    public static Cells Split(TextSource source, char? separator)
    {
        byte[] text = source.Bytes;
        char? declared = DeclaredSeparator(text);
        int start = declared is null ? 0 : CellSplitter.EndOfLine(text, from: 0);
        char chosen = separator ?? declared ?? SeparatorGuess.Of(text, start);
        return CellSplitter.Split(text, start, chosen, expectedRows: source.LineCount);
    }

    /// <summary>Excel takes the separator from a first line such as <c>sep=;</c>, which may be in quotes.</summary>
    private static char? DeclaredSeparator(ReadOnlySpan<byte> text)
    {
        ReadOnlySpan<byte> keyword = "sep="u8;
        ReadOnlySpan<byte> line = text is [(byte)'"', ..] ? text[1..] : text;
        if (line.Length <= keyword.Length || !Ascii.EqualsIgnoreCase(line[..keyword.Length], keyword))
            return null;

        char mark = (char)line[keyword.Length];
        return char.IsAscii(mark) && mark is not ('\r' or '\n') ? mark : null;
    }
}
