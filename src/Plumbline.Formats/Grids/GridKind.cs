namespace Plumbline.Formats.Grids;

/// <summary>What a grid is for, where PROJ needs to know.</summary>
internal enum GridKind
{
    Plain,

    /// <summary>Its first band is the undulation in metres.</summary>
    Geoid,

    /// <summary>Its first three bands are the east, north and up velocity in mm/yr.</summary>
    Velocity,
}
