namespace Plumbline.Geodesy.Projections;

/// <summary>The projections that are computed. The table of EPSG systems spells them in the same way.</summary>
internal enum ProjectionMethod
{
    TransverseMercator,
    LambertConic,
    Albers,
    LambertAzimuthal,
    ObliqueStereographic,
    PolarStereographic,

    /// <summary>Hotine's oblique Mercator, with its origin near the equator.</summary>
    HotineA,

    /// <summary>The same with its origin at the centre.</summary>
    HotineB,
    Cassini,
    Krovak,
    Mercator,
    WebMercator,
    ColombiaUrban,
}
