using Plumbline.Numerics;

namespace Plumbline.Collocation.Scalar;

/// <summary>
/// Sites gathered into a few hundred square cells, so that a test on all their pairs costs the same for any number.
/// Where the sites are no more than that, nearly each has a cell of its own.
/// </summary>
internal sealed class SiteCells
{
    /// <summary>The work of a test grows with the cube of this.</summary>
    private const int MostCells = 256;

    /// <summary>The finest cells have this many along the longer side of the box.</summary>
    private const int FinestSide = 256;

    /// <summary>Cells that are too many are made larger by this factor, which about halves their number.</summary>
    private const double Coarsening = 1.4;

    private readonly int[] cellOfRow;
    private readonly int[] sizes;

    private SiteCells(int[] cellOfRow, int[] sizes)
    {
        this.cellOfRow = cellOfRow;
        this.sizes = sizes;
    }

    public int Count => sizes.Length;

    /// <summary>The mean position of each cell's sites.</summary>
    public double[] X { get; private init; } = [];

    /// <inheritdoc cref="X"/>
    public double[] Y { get; private init; } = [];

    /// <summary>The RMS distance of the cells from their middle.</summary>
    public double Spread => double.Hypot(Deviation(X), Deviation(Y));

    public static SiteCells Of(Sites sites)
    {
        int[] finest = FinestCells(sites);
        int[] occupied = [.. finest.Distinct()];
        double factor = 1;
        while (occupied.DistinctBy(cell => Coarsened(cell, factor)).Count() > MostCells)
            factor *= Coarsening;

        int[] kept = [.. occupied.Select(cell => Coarsened(cell, factor)).Distinct().Order()];
        int[] cellOfRow = Array.ConvertAll(finest, cell => Array.BinarySearch(kept, Coarsened(cell, factor)));
        var sizes = new int[kept.Length];
        foreach (int cell in cellOfRow)
            sizes[cell]++;

        return new(cellOfRow, sizes) { X = Means(sites.X, cellOfRow, sizes), Y = Means(sites.Y, cellOfRow, sizes) };
    }

    /// <summary>Each cell's sum over the root of its size. Independent values of variance 1 stay so.</summary>
    public double[] Gather(double[] values)
    {
        double[] means = Means(values, cellOfRow, sizes);
        return Vectors.Build(Count, cell => means[cell] * Math.Sqrt(sizes[cell]));
    }

    /// <summary>One of the sites in a cell.</summary>
    public int RowIn(int cell) => Array.IndexOf(cellOfRow, cell);

    private static int[] FinestCells(Sites sites)
    {
        double west = sites.X.Min();
        double south = sites.Y.Min();
        double extent = Math.Max(sites.X.Max() - west, sites.Y.Max() - south);
        double scale = extent > 0 ? (FinestSide - 1) / extent : 0;
        int Step(double distance) => (int)(distance * scale + 0.5);
        return Vectors.Build(sites.Count, i => Step(sites.Y[i] - south) * FinestSide + Step(sites.X[i] - west));
    }

    private static int Coarsened(int cell, double factor)
    {
        (int row, int column) = Math.DivRem(cell, FinestSide);
        return (int)(row / factor) * FinestSide + (int)(column / factor);
    }

    private static double Deviation(double[] values)
    {
        double mean = values.Average();
        return Vectors.Rms(values.Select(value => value - mean));
    }

    private static double[] Means(double[] values, int[] cellOfRow, int[] sizes)
    {
        var sums = new double[sizes.Length];
        for (int row = 0; row < values.Length; row++)
            sums[cellOfRow[row]] += values[row];
        return Vectors.Build(sizes.Length, cell => sums[cell] / sizes[cell]);
    }
}
