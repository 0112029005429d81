namespace Plumbline.Formats.Points;

/// <summary>What each row of a table of points should hold beside its position.</summary>
internal enum FieldKind
{
    /// <summary>A value of any quantity.</summary>
    Values,

    /// <summary>A value if the table has any. A table of positions alone has the value zero everywhere.</summary>
    OptionalValues,

    /// <summary>The undulation N of the geoid, or the two heights that give it as N = h − H.</summary>
    Undulations,
}
