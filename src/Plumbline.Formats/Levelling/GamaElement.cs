using System.Xml;
using System.Xml.Linq;
using Plumbline.Formats.Tables;

namespace Plumbline.Formats.Levelling;

/// <summary>An element of a gama-local file, whose faults are told with their line. Namespaces are ignored.</summary>
internal sealed record GamaElement(InputFile File, XElement Xml)
{
    /// <summary>No coordinate, height or sigma is this large, in the units of the format.</summary>
    private const double LargestNumber = 1e9;

    public string Name => Xml.Name.LocalName;

    public int Line => ((IXmlLineInfo)Xml).LineNumber;

    public GamaElement Parent => new(File, Xml.Parent!);

    public IEnumerable<GamaElement> Descendants => Xml.Descendants().Select(xml => new GamaElement(File, xml));

    /// <summary>The root of a file. No DTD is ever loaded.</summary>
    public static GamaElement Load(InputFile file)
    {
        XmlInput.Read(file, reader => CountNodes(file, reader));
        return new(file, XmlInput.Read(file, reader => XElement.Load(reader, LoadOptions.SetLineInfo)));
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

    /// <summary>A first pass, which refuses a depth that would make the tree slow to build.</summary>
    private static long CountNodes(InputFile file, XmlReader reader)
    {
        long count = 0;
        while (reader.Advance(file))
            count++;
        return count;
    }

    private PlumblineException Lacks(string attribute) => Error($"<{Wording.Shorten(Name)}> lacks its {attribute}.");
}
