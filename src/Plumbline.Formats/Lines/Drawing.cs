using Plumbline.Formats.Tables;
using Plumbline.Surfaces.Contouring;
using Plumbline.Surfaces.Interpolation;

namespace Plumbline.Formats.Lines;

/// <summary>What a DXF file is to show.</summary>
internal sealed record Drawing
{
    public IReadOnlyList<Contour> Contours { get; init; } = [];

    /// <summary>A table whose rows are places.</summary>
    public OutputTable? Points { get; init; }

    public TriangleMesh? Mesh { get; init; }
}
