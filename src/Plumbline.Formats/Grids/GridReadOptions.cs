using Plumbline.Formats.Tables;
using Plumbline.Geodesy;

namespace Plumbline.Formats.Grids;

/// <summary>Which part of a grid file to read, and how.</summary>
public sealed record GridReadOptions
{
    /// <summary>
    /// The region that is needed, in the coordinates of the file; by default all of it. The nodes that cover it are
    /// kept, with one more on each side. Across the date line, its east edge lies beyond 180°.
    /// </summary>
    public Region? Region { get; init; }

    /// <summary>
    /// How to read a file that lists one node on each row. Without a header, it must name the columns.
    /// </summary>
    public TableOptions? Table { get; init; }

    /// <summary>Takes the place of <see cref="Region"/>, for a caller that must see the file's nodes first.</summary>
    internal RegionChoice? Choose { get; init; }

    /// <summary>
    /// Positions that a list of nodes should cover. They tell "lat lon" from "lon lat" without a header.
    /// </summary>
    internal IReadOnlyList<Locations> Near { get; init; } = [];

    /// <inheritdoc cref="RegionChoice"/>
    internal Region? RegionOf(GridGeometry whole) => Choose is null ? Region : Choose(whole);

    /// <exception cref="ArgumentException">The region is not one.</exception>
    internal void Validate()
    {
        if (Region is { } box && !(box.Width >= 0 && box.Height >= 0 && double.IsFinite(box.Width + box.Height)))
            throw new ArgumentException("GridReadOptions.Region must run from west to east and from south to north.");
    }
}
