namespace Plumbline.Geodesy.Wkt;

/// <summary>The units of well-known text, which version 2 states wherever it likes.</summary>
internal static class WktUnits
{
    /// <summary>Definitions give a degree with so few digits that it must be recognised, or it would be off by as much.</summary>
    private const double DegreeRounding = 1e-6;

    /// <summary>That of a keyword's own number, or of a system's coordinates, which may stand in their first axis.</summary>
    public static WktNode? Of(WktNode node)
    {
        string[] keywords = ["UNIT", "LENGTHUNIT", "ANGLEUNIT", "SCALEUNIT"];
        return node.Child(keywords) ?? node.Child("AXIS")?.Child(keywords);
    }

    /// <summary>Its size in metres, or as a plain ratio; null if there is none.</summary>
    public static double? Size(WktNode node) =>
        Of(node) is not { } unit ? null
        : unit.Number(1) is > 0 and double size ? size
        : throw WktNode.Fault($"its unit {Wording.Quote(unit.Name)} has no size");

    /// <summary>Its size in degrees; null if there is none.</summary>
    public static double? Degrees(WktNode node)
    {
        double? degrees = Size(node) * 180 / Math.PI;
        return degrees - 1 is > -DegreeRounding and < DegreeRounding ? 1 : degrees;
    }
}
