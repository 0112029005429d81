using Plumbline.Formats.Grids;
using Plumbline.Formats.Systems;
using Plumbline.Geodesy;
using Plumbline.Heights;

namespace Plumbline.Formats.Models;

/// <summary>The part of a geoid model around the benchmarks, row after row from the south, as saved.</summary>
internal sealed record SavedGeoid(
    string Name,
    bool Geographic,
    double West,
    double South,
    double StepEast,
    double StepNorth,
    int Columns,
    int Rows,
    double?[] Values,
    string? Wkt = null
)
{
    public static SavedGeoid Of(GeoidModel model, Locations benchmarks)
    {
        Grid grid = model.Excerpt(benchmarks);
        GridGeometry g = grid.Geometry;
        double?[] values = [.. grid.Values.Select(value => double.IsNaN(value) ? (double?)null : value)];

        // The folder is left out, as it means nothing on another machine.
        string name = Path.GetFileName(model.Name);
        return new(
            name,
            g.IsGeographic,
            g.West,
            g.South,
            g.StepEast,
            g.StepNorth,
            g.Columns,
            g.Rows,
            values,
            model.GridSystem?.WktWithShift
        );
    }

    /// <summary>The model, for positions in a system.</summary>
    public GeoidModel ToModel(InputFile file, ReferenceSystem? system) =>
        GeoidModel
            .FromGrid(Restore(file), system, Name)
            .InSystem(Wkt is null ? null : PrjFile.Parse(Wkt, file, addsShift: false));

    public Grid Restore(InputFile file)
    {
        GridGeometry geometry = new GridHeader(West, South, StepEast, StepNorth, Columns, Rows, Geographic).ToGeometry(
            file
        );
        if (Values.Length != (long)Columns * Rows)
            throw SavedModel.Damaged(file, "geoid model");
        return new(geometry, Values.Select(value => value ?? double.NaN));
    }
}
