using Plumbline.Geodesy;
using Plumbline.Surfaces.Contouring;

namespace Plumbline.Surfaces.Gridding;

/// <summary>A surface and its sigma on the nodes of a grid. It is immutable.</summary>
public sealed class SurfaceGrid
{
    internal SurfaceGrid(Grid values, Grid sigmas, GridTally tally)
    {
        Values = values;
        Sigmas = sigmas;
        Tally = tally;
    }

    /// <summary>The values; NaN at the nodes that are blank, or outside what the method covers.</summary>
    public Grid Values { get; }

    /// <summary>Their standard errors; all NaN for a method that has no model of its errors.</summary>
    public Grid Sigmas { get; }

    /// <summary>The nodes that got no value.</summary>
    public GridTally Tally { get; }

    /// <summary>The contours of the values, by rising level.</summary>
    /// <param name="interval">The contours lie at the multiples of this, in the unit of the values.</param>
    /// <param name="progress">Is told how far the work has come.</param>
    /// <param name="cancellationToken">Stops it.</param>
    /// <exception cref="PlumblineException">
    /// The interval gives more than 2,000 levels or 20 million vertices.
    /// </exception>
    public IReadOnlyList<Contour> Contours(
        double interval,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    ) => Contour.Trace(Values.Geometry, Values.Row, interval, progress, cancellationToken);
}
