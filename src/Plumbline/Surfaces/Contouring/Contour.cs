using Plumbline.Geodesy;

namespace Plumbline.Surfaces.Contouring;

/// <summary>One whole line of equal value, with the higher ground on its left. It is immutable.</summary>
public sealed class Contour
{
    internal Contour(double level, bool isMajor, Polyline line)
    {
        Level = level;
        IsMajor = isMajor;
        Line = line;
    }

    /// <summary>The value along it.</summary>
    public double Level { get; }

    /// <summary>Whether its level is a multiple of five intervals, which maps draw bolder.</summary>
    public bool IsMajor { get; }

    /// <summary>Its course, in the coordinates of the grid or the data.</summary>
    public Polyline Line { get; }

    /// <summary>
    /// The contours of any grid, by rising level. Each row is asked for once, from the south, so the grid need not be
    /// in memory. A cell with an unknown corner is left out.
    /// </summary>
    /// <param name="geometry">The nodes.</param>
    /// <param name="row">Gives the values of a row, as <see cref="Grid.Row"/> does.</param>
    /// <param name="interval">The contours lie at the multiples of this, in the unit of the values.</param>
    /// <param name="progress">Is told how far the work has come.</param>
    /// <param name="cancellationToken">Stops it.</param>
    /// <exception cref="PlumblineException">
    /// The interval gives more than 2,000 levels or 20 million vertices.
    /// </exception>
    public static IReadOnlyList<Contour> Trace(
        GridGeometry geometry,
        Func<int, ReadOnlySpan<double>> row,
        double interval,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(geometry);
        ArgumentNullException.ThrowIfNull(row);
        var control = new RunControl(progress, cancellationToken);
        var tracer = new ContourTracer(interval);
        double[] south = [.. row(0)];
        for (int upper = 1; upper < geometry.Rows; upper++)
        {
            control.Report("Contouring", (double)upper / geometry.Rows);
            double[] north = [.. row(upper)];
            tracer.AddCells(geometry, upper, south, north);
            south = north;
        }
        return tracer.Join();
    }

    /// <summary>Its stretches within a boundary, each as a contour of its own.</summary>
    /// <inheritdoc cref="Boundary.Bounds" path="/exception"/>
    public IReadOnlyList<Contour> Within(Boundary boundary)
    {
        ArgumentNullException.ThrowIfNull(boundary);
        return [.. boundary.Clip(Line).Select(stretch => new Contour(Level, IsMajor, stretch))];
    }

    /// <summary>The same contour with rounded corners: see <see cref="Polyline.Smoothed"/>.</summary>
    public Contour Smoothed() => new(Level, IsMajor, Line.Smoothed());
}
