using Plumbline.Formats.Systems;

namespace Plumbline.Formats.Lines;

/// <summary>The content of a file of GIS or CAD.</summary>
/// <param name="Shapes">The geometries of its features.</param>
/// <param name="IsGeographic">Whether they are in longitude and latitude.</param>
internal sealed record ShapeSet(Shape[] Shapes, bool IsGeographic)
{
    /// <summary>The format, and what was taken of the file, as a phrase for its description.</summary>
    public required string Note { get; init; }

    /// <summary>The coordinate system that it names.</summary>
    public NamedSystem System { get; init; } = NamedSystem.None;

    /// <summary>The unit of its eastings and northings, if it names one apart from a system.</summary>
    public Unit? Unit { get; init; }

    /// <summary>The unit of its heights, if it names one.</summary>
    public Unit? HeightUnit { get; init; }

    /// <summary>Whether a third coordinate that varies is a height even beside a property that may be one.</summary>
    public bool TrustsZ { get; init; } = true;

    /// <summary>Whether its polygons have their holes with them. In a drawing, each ring stands alone.</summary>
    public bool KnowsHoles { get; init; } = true;

    /// <summary>What looked wrong. The messages do not yet name the file.</summary>
    public IReadOnlyList<Notice> Warnings { get; init; } = [];
}
