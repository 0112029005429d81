using System.Text;
using System.Xml;
using System.Xml.Linq;
using Plumbline.Formats.Tables;

namespace Plumbline.Formats.Levelling;

/// <summary>An element of a gama-local file, whose faults are told with their line. Namespaces are ignored.</summary>
internal sealed record GamaElement(InputFile File, XElement Xml)
{
    /// <summary>No coordinate, height or sigma is this large, in the units of the format.</summary>
    private const double LargestNumber = 1e9;

    /// <summary>The most of the XML parser's own message that is shown.</summary>
    private const int LongestParserMessage = 160;

    public string Name => Xml.Name.LocalName;

    public int Line => ((IXmlLineInfo)Xml).LineNumber;

    public GamaElement Parent => new(File, Xml.Parent!);

    public IEnumerable<GamaElement> Descendants => Xml.Descendants().Select(xml => new GamaElement(File, xml));

    /// <summary>The root of a file. No DTD is ever loaded.</summary>
    public static GamaElement Load(InputFile file)
    {
        // The text is decoded as any other, as editors seldom keep the declared encoding true.
        string text = Encoding.UTF8.GetString(TextSource.Load(file).Bytes).TrimStart();
        try
        {
            RequireShallow(file, text);
            using XmlReader reader = Open(text);
            return new(file, XElement.Load(reader, LoadOptions.SetLineInfo));
        }
        catch (XmlException e)
        {
            string cause = Wording.Shorten(e.Message.TrimEnd('.'), LongestParserMessage);
            throw file.Error(Math.Max(1, e.LineNumber), $"this is not well-formed XML ({cause}).");
        }
    }

    /// <summary>The elements of a name within this one, at any depth.</summary>
    public IEnumerable<GamaElement> All(string name) => Descendants.Where(element => element.Name == name);

    public IEnumerable<GamaElement> Children(string name) =>
        Xml.Elements().Where(xml => xml.Name.LocalName == name).Select(xml => new GamaElement(File, xml));

    public bool Has(string attribute) => Xml.Attribute(attribute) is not null;

    /// <summary>The text of an attribute, which is empty if it is missing.</summary>
    public string Text(string attribute) => Xml.Attribute(attribute)?.Value.Trim() ?? "";

    public string RequiredText(string attribute) =>
        Text(attribute).Length > 0 ? Text(attribute) : throw Lacks(attribute);

    public double? Number(string attribute)
    {
        if (!Has(attribute))
            return null;
        if (NumberText.Plain(Text(attribute)) is { } number && Math.Abs(number) < LargestNumber)
            return number;
        throw Error($"{attribute} = {Wording.Quote(Text(attribute))} is not a usable number.");
    }

    public double RequiredNumber(string attribute) => Number(attribute) ?? throw Lacks(attribute);

    public PlumblineException Error(FormattableString cause) => File.Error(Line, cause);

    private static XmlReader Open(string text) =>
        XmlReader.Create(new StringReader(text), new() { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null });

    private static void RequireShallow(InputFile file, string text)
    {
        using XmlReader scan = Open(text);
        while (scan.Read())
        {
            if (scan.Depth < Limits.Nesting)
                continue;
            throw file.Error(
                ((IXmlLineInfo)scan).LineNumber,
                $"it is nested more than the limit of {Limits.Nesting} levels deep, so it is not a gama-local file."
            );
        }
    }

    private PlumblineException Lacks(string attribute) => Error($"<{Wording.Shorten(Name)}> lacks its {attribute}.");
}
