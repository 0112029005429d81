using Plumbline.Formats.Grids;
using Plumbline.Geodesy;

namespace Plumbline.Formats.Models;

/// <summary>A covariate as saved, from format 2.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Values">Its value at each observation.</param>
/// <param name="Grid">Its grid, in the coordinates of the model; null if the targets bring their own values.</param>
/// <param name="Unit">The unit of its column, if that named one.</param>
internal sealed record SavedCovariate(string Name, double[] Values, SavedGrid? Grid, SavedUnit? Unit = null)
{
    public static SavedCovariate Of(Covariate covariate, Locations observed) =>
        new(covariate.Name, [.. covariate.At(observed)], covariate.Grid is { } grid ? SavedGrid.Of(grid) : null);

    public Covariate Restore(InputFile file, bool isGeographic) => new(Name, Grid?.Restore(file, isGeographic));
}

/// <summary>A grid as saved, row after row from the south.</summary>
internal sealed record SavedGrid(
    double West,
    double South,
    double StepEast,
    double StepNorth,
    int Columns,
    int Rows,
    double?[] Values
)
{
    public static SavedGrid Of(Grid grid)
    {
        GridGeometry g = grid.Geometry;
        double?[] values = [.. grid.Values.Select(value => double.IsNaN(value) ? (double?)null : value)];
        return new(g.West, g.South, g.StepEast, g.StepNorth, g.Columns, g.Rows, values);
    }

    public Grid Restore(InputFile file, bool isGeographic)
    {
        GridGeometry geometry = new GridHeader(
            West,
            South,
            StepEast,
            StepNorth,
            Columns,
            Rows,
            isGeographic
        ).ToGeometry(file);
        if (Values.Length != (long)Columns * Rows)
            throw SavedModel.Damaged(file, "grid");
        return new(geometry, Values.Select(value => value ?? double.NaN));
    }
}
