using ProjNet.CoordinateSystems;

namespace Plumbline.Formats.Systems;

/// <summary>
/// What ProjNET makes of a definition. Only this and <see cref="ProjNetProjection"/> touch that library.
/// </summary>
/// <param name="Name">The system's name, fit for a message.</param>
/// <param name="Epsg">Its code, if it has one that a GeoTIFF can hold.</param>
/// <param name="Projection">Null for a geographic system.</param>
internal sealed record ProjNetSystem(string Name, int? Epsg, ProjNetProjection? Projection)
{
    private const int LongestName = 80;

    /// <summary>GeoTIFF reserves the values outside these for other uses than EPSG's codes.</summary>
    private const int LeastCode = 1024;

    /// <inheritdoc cref="LeastCode"/>
    private const int GreatestCode = 32766;

    /// <summary>It throws whatever ProjNET does.</summary>
    public static ProjNetSystem Parse(string wkt)
    {
        var system = new CoordinateSystemFactory().CreateFromWkt(WithoutEsriNames(wkt));
        bool hasCode = system is { Authority: "EPSG", AuthorityCode: >= LeastCode and <= GreatestCode };
        return new(
            Wording.Shorten(system.Name, LongestName),
            hasCode ? (int)system.AuthorityCode : null,
            system is GeographicCoordinateSystem ? null : ProjNetProjection.Of((ProjectedCoordinateSystem)system)
        );
    }

    /// <summary>ProjNET knows two of the projections only by other names than ESRI's.</summary>
    private static string WithoutEsriNames(string wkt) =>
        wkt.Replace("\"Double_Stereographic\"", "\"Oblique_Stereographic\"", StringComparison.Ordinal)
            .Replace("\"Cassini\"", "\"Cassini_Soldner\"", StringComparison.Ordinal);
}
