using System.Globalization;
using System.Text;
using System.Xml;
using Plumbline.Formats.Points;
using Plumbline.Geodesy;
using Plumbline.Surfaces.Interpolation;

namespace Plumbline.Formats.Lines;

/// <summary>Writes triangles as a surface of LandXML 1.2. Each point is a northing, an easting and a height.</summary>
internal static class LandXmlWriter
{
    private const string Namespace = "http://www.landxml.org/schema/LandXML-1.2";

    /// <param name="stream">The file.</param>
    /// <param name="name">The name of the surface.</param>
    /// <param name="mesh">The triangles, whose heights are in the unit of their plan.</param>
    /// <param name="space">Their coordinates. If those name no unit, the file says metres.</param>
    public static void Write(Stream stream, string name, TriangleMesh mesh, CoordinateSpace space)
    {
        var settings = new XmlWriterSettings
        {
            Indent = true,
            Encoding = new UTF8Encoding(false),
            NewLineChars = "\n",
        };
        using var xml = XmlWriter.Create(stream, settings);
        DateTime now = DateTime.UtcNow;
        Open(
            xml,
            "LandXML",
            ("version", "1.2"),
            ("date", Text($"{now:yyyy-MM-dd}")),
            ("time", Text($"{now:HH:mm:ss}"))
        );
        WriteUnits(xml, space.PlanUnit ?? Unit.Metre);
        if (space.Crs is { IsProjected: true } system)
            WriteSystem(xml, system);

        Open(xml, "Surfaces");
        Open(xml, "Surface", ("name", string.Concat(name.Where(XmlConvert.IsXmlChar))));
        Open(xml, "Definition", ("surfType", "TIN"));
        WritePoints(xml, mesh.Vertices, space.Placement(geographic: false));
        Open(xml, "Faces");
        foreach ((int a, int b, int c) in mesh.Triangles)
            xml.WriteElementString("F", Namespace, Text($"{a + 1} {b + 1} {c + 1}"));
        xml.WriteEndDocument();
    }

    private static string Text(FormattableString text) => text.ToString(CultureInfo.InvariantCulture);

    private static void Open(XmlWriter xml, string element, params (string Name, string Value)[] attributes)
    {
        xml.WriteStartElement(element, Namespace);
        foreach ((string name, string value) in attributes)
            xml.WriteAttributeString(name, value);
    }

    /// <summary>The schema asks for the units of all five quantities.</summary>
    private static void WriteUnits(XmlWriter xml, Unit unit)
    {
        string length = NameOf(unit);
        bool isMetric = !length.EndsWith("foot", StringComparison.OrdinalIgnoreCase);
        Open(xml, "Units");
        Open(
            xml,
            isMetric ? "Metric" : "Imperial",
            ("linearUnit", length),
            ("areaUnit", isMetric ? "squareMeter" : "squareFoot"),
            ("volumeUnit", isMetric ? "cubicMeter" : "cubicYard"),
            ("temperatureUnit", isMetric ? "celsius" : "fahrenheit"),
            ("pressureUnit", isMetric ? "milliBars" : "inHG")
        );
        xml.WriteEndElement();
        xml.WriteEndElement();
    }

    private static string NameOf(Unit unit)
    {
        (string Name, double Metres)[] known =
        [
            ("meter", 1),
            ("foot", Unit.Foot.Factor),
            ("USSurveyFoot", Unit.SurveyFoot.Factor),
            ("millimeter", 0.001),
            ("centimeter", 0.01),
            ("kilometer", 1000),
        ];
        return Array.Find(known, one => Math.Abs(one.Metres / unit.Factor - 1) < 1e-7).Name
            ?? throw new PlumblineException(
                new Notice("bad-value", $"LandXML cannot hold coordinates in {unit.Name}.")
            );
    }

    private static void WriteSystem(XmlWriter xml, ReferenceSystem system)
    {
        Open(xml, "CoordinateSystem", ("name", system.Name), ("ogcWktCode", system.Wkt));
        if (system.EpsgCode is { } code)
            xml.WriteAttributeString("epsgCode", Text($"{code}"));
        xml.WriteEndElement();
    }

    private static void WritePoints(XmlWriter xml, ScalarData points, Placement place)
    {
        Open(xml, "Pnts");
        for (int i = 0; i < points.Count; i++)
        {
            (double east, double north) = place(points.Locations.East[i], points.Locations.North[i]);
            Open(xml, "P", ("id", Text($"{i + 1}")));
            xml.WriteString(Text($"{north:0.0#######} {east:0.0#######} {points.Values[i]:0.0#######}"));
            xml.WriteEndElement();
        }
        xml.WriteEndElement();
    }
}
