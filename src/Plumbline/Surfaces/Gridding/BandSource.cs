using System.Collections.Immutable;
using Plumbline.Geodesy;

namespace Plumbline.Surfaces.Gridding;

/// <summary>Computes the quantities that a grid holds, such as a value and its sigma.</summary>
/// <param name="nodes">Some nodes, in the coordinates of the data. There may be none.</param>
/// <param name="progress">For the progress of this call.</param>
/// <param name="cancellationToken">Stops it.</param>
/// <returns>For each band, a value at each node, with NaN where there is none.</returns>
public delegate IReadOnlyList<ImmutableArray<double>> BandSource(
    Locations nodes,
    IProgress<ProgressReport>? progress,
    CancellationToken cancellationToken
);
