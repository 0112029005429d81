using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Numerics.Kernels;

namespace Plumbline.Collocation.Signals;

/// <summary>
/// The correlation of a signal between sites, in the forms that the solvers ask for. A new kind of field brings one of
/// these to the core. It is immutable, and is called from many threads at once.
/// </summary>
internal interface ISignalCorrelation
{
    /// <summary>How the correlation falls with the distance of <see cref="InLengths"/>, at least roughly.</summary>
    CovarianceFamily Family { get; }

    /// <summary>
    /// Writes factor × the correlation of rows <paramref name="firstRow"/> onwards with the first
    /// <paramref name="columnCount"/> columns, as one <see cref="Panel"/>. Rows past the end get any finite value.
    /// </summary>
    void FillPanel(Sites rows, int firstRow, Sites columns, int columnCount, double factor, Span<double> panel);

    /// <summary>
    /// The same for rows of a <see cref="LaneSystem"/>. Each index list has one entry for each slot and lane, lanes
    /// first. Where the two are the very same span, only the lower triangle is written.
    /// </summary>
    void FillLanes(
        VectorWidth width,
        Sites rows,
        ReadOnlySpan<int> rowIndices,
        Sites columns,
        ReadOnlySpan<int> columnIndices,
        double factor,
        Span<double> block
    );

    /// <summary>
    /// The correlation of two rows at one place: 1 for the field with itself, something else for its components and
    /// derivatives.
    /// </summary>
    double AtOnePlace(Sites sites, int row, int other);

    /// <summary>A position in the metric in which nearer means more correlated.</summary>
    Vector3D InLengths(double x, double y, double z);

    /// <summary>The same signal with a further anisotropy, which keeps its mean length; null if it can have none.</summary>
    ISignalCorrelation? Stretched(Anisotropy further) => null;
}
