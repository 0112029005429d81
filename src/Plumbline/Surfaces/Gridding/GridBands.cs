using Plumbline.Geodesy;

namespace Plumbline.Surfaces.Gridding;

/// <summary>Several quantities on the nodes of one <see cref="GridLayout"/>.</summary>
public sealed class GridBands
{
    internal GridBands(IReadOnlyList<Grid> bands, GridTally tally)
    {
        Bands = bands;
        Tally = tally;
    }

    /// <summary>A grid for each band of the source, in its order.</summary>
    public IReadOnlyList<Grid> Bands { get; }

    /// <summary>The nodes that got no value.</summary>
    public GridTally Tally { get; }
}
