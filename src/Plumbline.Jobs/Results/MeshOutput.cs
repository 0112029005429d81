using Plumbline.Formats;
using Plumbline.Formats.Points;
using Plumbline.Surfaces.Interpolation;

namespace Plumbline.Jobs.Results;

/// <summary>The triangles of a result.</summary>
/// <param name="Triangles">They are made only if a file needs them.</param>
/// <param name="HeightUnit">The unit of their heights, if it is known.</param>
/// <param name="IsDrawn">Whether a DXF drawing shows them. LandXML always holds them.</param>
internal sealed record MeshOutput(Lazy<TriangleMesh> Triangles, Unit? HeightUnit, bool IsDrawn)
{
    /// <summary>With heights in the unit of the plan, as LandXML has only one.</summary>
    public TriangleMesh InUnitOf(CoordinateSpace space)
    {
        TriangleMesh mesh = Triangles.Value;
        if (
            HeightUnit is not { Quantity: Quantity.Length }
            || space.PlanUnit is not { } plan
            || plan.IsAlike(HeightUnit)
        )
            return mesh;

        IEnumerable<double> heights = mesh.Vertices.Values.Select(height => height * HeightUnit.Factor / plan.Factor);
        return new(new(mesh.Vertices.Locations, heights), mesh.Triangles);
    }
}
