using System.Buffers;
using System.Text;

namespace Plumbline.Geodesy.Wkt;

/// <summary>Takes well-known text of any version apart into its keywords.</summary>
internal sealed class WktParser
{
    /// <summary>A real definition has a few thousand characters, and six levels.</summary>
    private const int LongestText = 50_000;

    /// <inheritdoc cref="LongestText"/>
    private const int DeepestLevel = 64;

    private static readonly SearchValues<char> Marks = SearchValues.Create(",[]()\"");

    private readonly string text;
    private int at;

    private WktParser(string text) => this.text = text;

    /// <summary>The next character that is not blank; a zero at the end.</summary>
    private char Next
    {
        get
        {
            while (at < text.Length && char.IsWhiteSpace(text[at]))
                at++;
            return at < text.Length ? text[at] : '\0';
        }
    }

    /// <summary>A node without a keyword that holds the whole text. ESRI writes a vertical system after the other.</summary>
    public static WktNode Parse(string text)
    {
        var parser = new WktParser(text);
        WktNode whole = parser.ReadList("", depth: 0);
        if (parser.Next != '\0' || parser.at < text.Length || whole is not { Values: [], Children: [_, ..] })
            throw Broken();
        return whole;
    }

    private static PlumblineException Broken() =>
        WktNode.Fault("this is not whole well-known text, as a .prj file holds it");

    private WktNode ReadList(string keyword, int depth)
    {
        if (depth > DeepestLevel)
            throw new PlumblineException(
                new Notice(
                    "too-large",
                    $"The coordinate system is nested more than the limit of {DeepestLevel} levels deep."
                )
            );

        var node = new WktNode(keyword.ToUpperInvariant(), Values: [], Children: []);
        do
        {
            ReadItem(node, depth);
        } while (Takes(","));
        return at > LongestText ? throw Broken() : node;
    }

    private void ReadItem(WktNode parent, int depth)
    {
        string word = Takes("\"") ? ReadQuoted() : ReadBare();
        if (!Takes("[("))
        {
            parent.Values.Add(word);
            return;
        }

        parent.Children.Add(ReadList(word, depth + 1));
        if (!Takes("])"))
            throw Broken();
    }

    /// <summary>A doubled quote stands for one.</summary>
    private string ReadQuoted()
    {
        var quoted = new StringBuilder();
        while (text.IndexOf('"', at) is >= 0 and int close)
        {
            quoted.Append(text.AsSpan(at..close));
            at = close + 1;
            if (!text.AsSpan(at).StartsWith('"'))
                return quoted.ToString();
            quoted.Append(text[at++]);
        }
        throw Broken();
    }

    private string ReadBare()
    {
        int length = text.AsSpan(at).IndexOfAny(Marks);
        string word = length < 0 ? text[at..] : text.Substring(at, length);
        at += word.Length;
        return word.Trim();
    }

    /// <summary>Passes over the next character if it is one of these.</summary>
    private bool Takes(string characters)
    {
        bool isOne = characters.Contains(Next, StringComparison.Ordinal);
        at += isOne ? 1 : 0;
        return isOne;
    }
}
