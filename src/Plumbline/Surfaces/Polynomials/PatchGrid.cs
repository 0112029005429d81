using Plumbline.Collocation;
using Plumbline.Collocation.Scalar;
using Plumbline.Geodesy;

namespace Plumbline.Surfaces.Polynomials;

/// <summary>The share that one patch has in the value at a place.</summary>
internal readonly record struct PatchWeight(int Patch, double Weight);

/// <summary>The cells of a <see cref="Patchwork"/>, row after row, and the weights that blend them.</summary>
/// <param name="Box">The box around the data.</param>
/// <param name="Columns">The number of cells along x.</param>
/// <param name="Rows">The number of cells along y.</param>
/// <param name="Overlap">How far a patch reaches into the next, as a share of its width.</param>
internal sealed record PatchGrid(Region Box, int Columns, int Rows, double Overlap)
{
    /// <summary>By default a cell holds so many points for each term. With the overlap, its patch has more.</summary>
    private const int PointsPerTerm = 2;

    /// <summary>Keeps the box from having no width, which nothing could be divided by.</summary>
    private const double Hair = 1e-100;

    public int Count => Columns * Rows;

    /// <summary>Cells that are about square.</summary>
    public static PatchGrid Over(Sites sites, PatchworkOptions options)
    {
        var box = new Region(sites.X.Min(), sites.X.Max() + Hair, sites.Y.Min(), sites.Y.Max() + Hair);
        double longer = Math.Max(box.Width, box.Height);
        int terms = PolynomialBasis.TermCount(options.Trend);
        double suited = Math.Sqrt(box.Width * box.Height * PointsPerTerm * terms / sites.Count);
        double side = longer / options.Patches ?? Math.Max(longer / PatchworkOptions.MostPatches, suited);

        int CellsAlong(double length) => (int)Math.Max(1, Math.Round(length / side));
        return new(box, CellsAlong(box.Width), CellsAlong(box.Height), options.Overlap);
    }

    public Region Cell(int patch)
    {
        (int row, int column) = Math.DivRem(patch, Columns);
        double X(int edge) => Box.West + edge * Box.Width / Columns;
        double Y(int edge) => Box.South + edge * Box.Height / Rows;
        return new(X(column), X(column + 1), Y(row), Y(row + 1));
    }

    /// <summary>The patches that reach a place. Their weights sum to 1, also outside the box.</summary>
    public IEnumerable<PatchWeight> Weights(double x, double y)
    {
        foreach (PatchWeight column in Along((x - Box.West) / Box.Width * Columns, Columns))
        {
            foreach (PatchWeight row in Along((y - Box.South) / Box.Height * Rows, Rows))
                yield return new(row.Patch * Columns + column.Patch, column.Weight * row.Weight);
        }
    }

    /// <summary>The weights along one axis, at t cells from its start.</summary>
    private IEnumerable<PatchWeight> Along(double t, int cells)
    {
        int own = (int)Math.Clamp(t, 0, cells - 1);
        for (int cell = own - 1; cell <= own + 1; cell++)
        {
            double weight = Passed(t, cell, cells) - Passed(t, cell + 1, cells);
            if (weight > 0)
                yield return new(cell, weight);
        }
    }

    /// <summary>
    /// How far t has passed the edge at which a cell starts: it rises as 3s² − 2s³ across the overlap.
    /// </summary>
    private double Passed(double t, int edge, int cells)
    {
        if (edge <= 0)
            return 1;
        if (edge >= cells)
            return 0;
        if (Overlap == 0)
            return t >= edge ? 1 : 0;
        double s = Math.Clamp((t - edge + Overlap) / (2 * Overlap), 0, 1);
        return s * s * (3 - 2 * s);
    }
}
