using Plumbline.Formats;
using Plumbline.Geodesy;
using Plumbline.Jobs.Results;
using Plumbline.Surfaces.Breaklines;
using Plumbline.Surfaces.Interpolation;

namespace Plumbline.Jobs.Fields;

/// <summary>The triangles of a field, for CAD. They are made only if a file needs them.</summary>
internal static class FieldMesh
{
    /// <summary>Those of a TIN, or else those between the field's own values at its points and along its breaklines.</summary>
    /// <param name="field">The field.</param>
    /// <param name="boundary">What they are cut at, if anything.</param>
    /// <param name="isDrawn">Whether a drawing is to show them.</param>
    public static MeshOutput Of(Field field, Boundary? boundary, bool isDrawn)
    {
        TriangleMesh Make()
        {
            TriangleMesh whole = (field.Surface as Tin ?? Through(field)).ToMesh();
            return boundary is null ? whole : whole.Within(boundary);
        }
        return new(new(Make), field.Unit, isDrawn && field.Surface is Tin);
    }

    private static Tin Through(Field field)
    {
        IReadOnlyList<double> values = field.Surface.Predict(field.Data).Values;
        ScalarData fitted = new ScalarData(field.Data, values).Take(
            Rows.Where(values.Count, i => double.IsFinite(values[i]))
        );
        Breakline OnField(Breakline line) =>
            field.Surface == field.Core
                ? line
                : new(line.Name, new(line.Vertices.Locations, field.Surface.Predict(line.Vertices.Locations).Values));
        return Tin.FitAlong(fitted, [.. field.Breaklines.Select(OnField)]);
    }
}
