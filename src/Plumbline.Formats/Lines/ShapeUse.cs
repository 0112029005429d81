namespace Plumbline.Formats.Lines;

/// <summary>What the shapes of a file are read for. A drawing or a LandXML file gives other ones for each.</summary>
internal enum ShapeUse
{
    /// <summary>Their vertices, as points.</summary>
    Points,

    /// <summary>Lines and faces with their heights. Arcs are followed.</summary>
    Lines,

    /// <summary>The faces of a triangulated surface alone.</summary>
    Faces,

    /// <summary>Outlines in plan, at any height or none. Arcs are followed.</summary>
    Outlines,
}
