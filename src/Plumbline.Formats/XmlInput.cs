using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using System.Xml;

namespace Plumbline.Formats;

/// <summary>Reads XML as a stream of nodes, which may all be on one line. No DTD is ever loaded.</summary>
internal static partial class XmlInput
{
    /// <summary>Enough for a declaration, and for the comments before the root.</summary>
    private const int HeadBytes = 1 << 14;

    /// <summary>The most of the XML parser's own message that is shown.</summary>
    private const int LongestParserMessage = 160;

    /// <summary>The name of the root element without its prefix; null if the file is not XML.</summary>
    public static string? RootName(InputFile file) => RootName(TextSource.Head(file, HeadBytes));

    /// <inheritdoc cref="RootName(InputFile)"/>
    public static string? RootName(string head) =>
        Root().Match(head) is { Success: true } match ? match.Groups["name"].Value : null;

    /// <summary>Gives a function the reader, and words the faults of the XML.</summary>
    public static T Read<T>(InputFile file, Func<XmlReader, T> read)
    {
        byte[] bytes = TextSource.ReadAll(file);
        using var text = new StreamReader(new MemoryStream(bytes), EncodingOf(file, bytes));
        while (char.IsWhiteSpace((char)text.Peek()))
            text.Read();

        try
        {
            using var reader = XmlReader.Create(
                text,
                new() { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null }
            );
            return read(reader);
        }
        catch (XmlException e)
        {
            string cause = Wording.Shorten(e.Message.TrimEnd('.'), LongestParserMessage);
            throw file.Error(Math.Max(1, e.LineNumber), $"this is not well-formed XML ({cause}).");
        }
    }

    /// <summary>Moves to the next node, and says whether there is one.</summary>
    /// <exception cref="PlumblineException">It is nested too deeply.</exception>
    public static bool Advance(this XmlReader reader, InputFile file)
    {
        if (!reader.Read())
            return false;
        if (reader.Depth >= Limits.Nesting)
            throw file.Error(reader.Line(), $"it is nested more than the limit of {Limits.Nesting} levels deep.");
        return true;
    }

    /// <summary>The text of the element that the reader stands on, which leaves it at that element's end.</summary>
    public static string OwnText(this XmlReader reader, InputFile file)
    {
        if (reader.IsEmptyElement)
            return "";

        var text = new StringBuilder();
        int depth = reader.Depth;
        while (reader.Advance(file) && reader.Depth > depth)
        {
            if (reader.Depth == depth + 1 && reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
                text.Append(reader.Value);
        }
        return text.ToString().Trim();
    }

    public static int Line(this XmlReader reader) => ((IXmlLineInfo)reader).LineNumber;

    /// <summary>Editors seldom keep the declared encoding true, so it counts only for text that is not Unicode.</summary>
    private static Encoding EncodingOf(InputFile file, byte[] bytes)
    {
        if (TextSource.WideEncoding(file) is { } wide)
            return wide;
        if (Utf8.IsValid(bytes))
            return Encoding.UTF8;

        string declared = Declaration().Match(TextSource.Head(file, HeadBytes)).Groups["name"].Value;
        return CodePagesEncodingProvider.Instance.GetEncoding(declared) ?? TextSource.Western;
    }

    [GeneratedRegex(
        @"^\s*(?=<)(?>(?><!--.*?-->|<[?!][^>]*>|\]>|\s+)*)<([\w.-]+:)?(?<name>[A-Za-z][\w.-]*)[\s/>]",
        RegexOptions.Singleline
    )]
    private static partial Regex Root();

    [GeneratedRegex("""^\s*<\?xml[^>]*encoding\s*=\s*["'](?<name>[\w.-]+)""")]
    private static partial Regex Declaration();
}
