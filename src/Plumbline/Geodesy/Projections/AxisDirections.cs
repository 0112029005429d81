namespace Plumbline.Geodesy.Projections;

/// <summary>Where the two coordinates of a projected system point, in the order in which a GIS has them.</summary>
internal enum AxisDirections
{
    EastNorth,

    /// <summary>As in southern Africa.</summary>
    WestSouth,

    /// <summary>As in the Czech and Slovak cadastre.</summary>
    SouthWest,
}
