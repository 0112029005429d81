using System.Collections.Immutable;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Surfaces.Gridding;

/// <summary>
/// The nodes of a grid over some data, and which of them are too far from the data to get a value. It needs only the
/// data's positions, so it can be made before a fit. It is immutable and thread-safe.
/// </summary>
public sealed class GridLayout
{
    /// <summary>The nodes of one strip: enough to keep all cores busy, in half a megabyte a band.</summary>
    private const int NodesAtOnce = 1 << 16;

    /// <summary>A step of more than so many times the size of the data is taken for a slip in its unit.</summary>
    private const double MostSpansInStep = 5;

    private const double LargestStepInDegrees = 90;

    private readonly GridGeometry whole;
    private readonly Region view;
    private readonly Blanking blanking;

    private GridLayout(GridGeometry whole, Region view, Blanking blanking)
    {
        this.whole = whole;
        this.view = view;
        this.blanking = blanking;
        EndRow = whole.Rows;
    }

    /// <summary>The nodes.</summary>
    public GridGeometry Geometry => whole with { South = whole.NorthOf(FirstRow), Rows = EndRow - FirstRow };

    /// <summary>
    /// Nodes further than this from any data are blank. It is in the unit of planar data, or in metres for geographic
    /// data, and infinite if no node is.
    /// </summary>
    public double MaxDistance => blanking.Distance;

    /// <summary>
    /// The rows of the whole grid that a tile holds, from this one to just before <see cref="EndRow"/>.
    /// </summary>
    private int FirstRow { get; init; }

    private int EndRow { get; init; }

    /// <summary>Takes geographic nodes to the coordinates of projected data; null if they are of one kind.</summary>
    private CoordinateSystem? Projection { get; init; }

    /// <summary>Lays nodes over data.</summary>
    /// <param name="data">The positions of the data.</param>
    /// <param name="step">The distance between nodes, in the unit of the coordinates.</param>
    /// <param name="options">The region and the blanking.</param>
    /// <exception cref="ArgumentException">
    /// The step is not positive or exceeds <see cref="LargestStep"/>, or the options do not suit the data.
    /// </exception>
    /// <exception cref="PlumblineException">There would be more than 200 million nodes.</exception>
    public static GridLayout Covering(Locations data, double step, GridOptions? options = null)
    {
        options = GridOptions.Checked(options, data);
        if (!(step > 0 && double.IsFinite(step) && step <= LargestStep(data, options)))
            throw new ArgumentOutOfRangeException(nameof(step), "The step must be positive, and suit the data's size.");

        GridGeometry nodes = GridNodes.Covering(AsMeasured(data, options), step, options.Region);
        if (options.MeasuredIn is { } system)
            nodes = GridNodes.GeographicTwin(nodes, system);
        double stepLength = nodes.StepEast * (data.IsGeographic ? Grs80.MetresPerDegree : 1);
        return new(nodes, ViewOf(data, options), new(data, options, stepLength));
    }

    /// <summary>Lays nodes for a picture, over the region or else over the data and a margin.</summary>
    /// <param name="data">The positions of the data.</param>
    /// <param name="steps">The number of steps along the longer side.</param>
    /// <param name="options">The region and the blanking.</param>
    /// <exception cref="ArgumentException">There are no steps, or the options do not suit the data.</exception>
    public static GridLayout Overview(Locations data, int steps, GridOptions? options = null)
    {
        options = GridOptions.Checked(options, data);
        return Filling(ViewOf(data, options), steps, new(data, options, step: 0));
    }

    /// <summary>
    /// The largest step that <see cref="Covering"/> takes: five times the size of the data or region.
    /// </summary>
    public static double LargestStep(Locations data, GridOptions? options = null)
    {
        options = GridOptions.Checked(options, data);
        Locations measured = AsMeasured(data, options);
        Region box = measured.Bounds();
        Region region = options.Region ?? box;
        double span = Math.Max(Math.Max(box.Width, box.Height), Math.Max(region.Width, region.Height));
        double largest = span > 0 ? MostSpansInStep * span : double.PositiveInfinity;
        return measured.IsGeographic ? Math.Min(largest, LargestStepInDegrees) : largest;
    }

    /// <summary>An <see cref="Overview"/> of the same data and region that is blank where this grid is.</summary>
    /// <param name="steps">The number of steps along the longer side.</param>
    public GridLayout ToOverview(int steps) => Filling(view, steps, blanking);

    /// <summary>The same nodes, blank outside another boundary than that of the options.</summary>
    /// <param name="boundary">Null for none, as contours need that are to reach the boundary itself.</param>
    public GridLayout Within(Boundary? boundary) =>
        new(whole, view, blanking with { Boundary = boundary })
        {
            FirstRow = FirstRow,
            EndRow = EndRow,
            Projection = Projection,
        };

    /// <summary>
    /// One of several strips of rows, from the south. It gets the very values that the whole grid would.
    /// </summary>
    /// <param name="index">Which strip, from 0.</param>
    /// <param name="count">The number of strips, which is at most that of the rows.</param>
    public GridLayout Tile(int index, int count)
    {
        int rows = EndRow - FirstRow;
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, rows);
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, count);
        return new(whole, view, blanking)
        {
            FirstRow = FirstRow + (int)((long)index * rows / count),
            EndRow = FirstRow + (int)((index + 1L) * rows / count),
            Projection = Projection,
        };
    }

    /// <summary>
    /// Nodes of longitude and latitude around this grid, for the formats and programs that take no others. Their steps
    /// are round, and no longer on the ground than this grid's. A grid that is geographic is returned as it is.
    /// </summary>
    /// <param name="system">The projected system of the data.</param>
    /// <exception cref="PlumblineException">The grid lies outside the system's area, or has too many nodes.</exception>
    public GridLayout ToGeographic(CoordinateSystem system)
    {
        ArgumentNullException.ThrowIfNull(system);
        if (whole.IsGeographic)
            return this;
        if (!system.IsProjected)
            throw new ArgumentException("The system of a projected grid must be projected.", nameof(system));
        return new(GridNodes.GeographicTwin(Geometry, system), view, blanking) { Projection = system };
    }

    /// <summary>
    /// Computes any number of bands a few rows at a time, so that memory does not grow with the grid.
    /// </summary>
    /// <param name="source">Computes the bands at the nodes that are near the data.</param>
    /// <param name="receive">Is given whole rows of each band, from the south, with NaN at the blank nodes.</param>
    /// <param name="progress">Is told how far the work has come.</param>
    /// <param name="cancellationToken">Stops it.</param>
    public GridTally Stream(
        BandSource source,
        Action<IReadOnlyList<ImmutableArray<double>>> receive,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(receive);
        var control = new RunControl(progress, cancellationToken);
        double ShareBefore(int row) => (double)(row - FirstRow) / (EndRow - FirstRow);

        int rowsAtOnce = Math.Max(1, NodesAtOnce / whole.Columns);
        int blank = 0;
        int empty = 0;
        for (int row = FirstRow; row < EndRow; row += rowsAtOnce)
        {
            int end = Math.Min(row + rowsAtOnce, EndRow);
            RunControl part = control.Part("Gridding", ShareBefore(row), ShareBefore(end));
            Locations nodes = NodesAmongData(row, end);
            int[] near = blanking.Near(nodes);
            IReadOnlyList<ImmutableArray<double>> found = source(nodes.Take(near), part.Progress, part.Cancellation);
            ImmutableArray<double>[] bands = [.. found.Select(band => Scattered(band, near, nodes.Count))];
            blank += nodes.Count - near.Length;
            empty += bands[0].Count(double.IsNaN);
            receive(bands);
        }
        return new(Geometry.Count, blank, empty - blank);
    }

    /// <summary>Computes any number of bands in memory.</summary>
    /// <param name="source">Computes the bands at the nodes that are near the data.</param>
    /// <param name="progress">Is told how far the work has come.</param>
    /// <param name="cancellationToken">Stops it.</param>
    public GridBands Compute(
        BandSource source,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        GridGeometry geometry = Geometry;
        double[][]? bands = null;
        int filled = 0;
        void Keep(IReadOnlyList<ImmutableArray<double>> strip)
        {
            bands ??= Vectors.Build(strip.Count, _ => new double[geometry.Count]);
            for (int band = 0; band < bands.Length; band++)
                strip[band].CopyTo(bands[band], filled);
            filled += strip[0].Length;
        }

        GridTally tally = Stream(source, Keep, progress, cancellationToken);
        return new([.. bands!.Select(values => new Grid(geometry, values.Freeze()))], tally);
    }

    private static GridLayout Filling(Region view, int steps, Blanking blanking)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(steps);
        return new(GridNodes.Filling(view, steps, blanking.IsGeographic), view, blanking);
    }

    /// <summary>What the grid is to cover, in the coordinates that the step and the region are meant in.</summary>
    private static Locations AsMeasured(Locations data, GridOptions options)
    {
        Locations covered = Covered(data, options);
        return options.MeasuredIn?.ToProjected(covered) ?? covered;
    }

    private static Locations Covered(Locations data, GridOptions options) =>
        options.Boundary is { } boundary ? Locations.Join(boundary.Rings) : data;

    private static Region ViewOf(Locations data, GridOptions options)
    {
        if (options.Region is not { } region)
            return GridNodes.Surrounding(Covered(data, options));
        return options.MeasuredIn is { } system ? GridNodes.InDegrees(region, system) : region;
    }

    /// <summary>The values of the near nodes in their places among all, with NaN between.</summary>
    private static ImmutableArray<double> Scattered(ImmutableArray<double> values, int[] near, int count)
    {
        if (values.Length != near.Length)
            throw new InvalidOperationException("The source must give one value of each band for each node.");

        var all = new double[count];
        Array.Fill(all, double.NaN);
        for (int i = 0; i < near.Length; i++)
            all[near[i]] = values[i];
        return all.Freeze();
    }

    /// <summary>The nodes of some rows, in the coordinates of the data.</summary>
    private Locations NodesAmongData(int firstRow, int endRow)
    {
        Locations nodes = whole.Nodes(firstRow, endRow - firstRow);
        return Projection?.ToProjected(nodes) ?? nodes;
    }
}
