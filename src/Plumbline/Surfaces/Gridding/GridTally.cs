using static System.FormattableString;

namespace Plumbline.Surfaces.Gridding;

/// <summary>How many nodes of a grid got no value, and why.</summary>
public sealed class GridTally
{
    private readonly int nodes;

    internal GridTally(int nodes, int blankNodes, int uncoveredNodes)
    {
        this.nodes = nodes;
        BlankNodes = blankNodes;
        UncoveredNodes = uncoveredNodes;
    }

    /// <summary>The nodes that are further from the data than <see cref="GridLayout.MaxDistance"/>, or outside the boundary.</summary>
    public int BlankNodes { get; }

    /// <summary>The other nodes at which the first band has no value, such as those outside a TIN.</summary>
    public int UncoveredNodes { get; }

    /// <summary>Tells of uncovered nodes, and of a grid that is all blank.</summary>
    public IReadOnlyList<Notice> Notices => [.. FindNotices()];

    private IEnumerable<Notice> FindNotices()
    {
        if (UncoveredNodes > 0)
        {
            string count = Invariant($"{UncoveredNodes:N0}");
            yield return new(
                "grid-outside-model",
                $"{count} nodes near the data have no value, as they lie outside what the method covers."
            );
        }

        if (BlankNodes == nodes)
        {
            yield return new("grid-all-blank", "Every node of the grid is blank, as all are far from the data.")
            {
                Remedy = "Check the region.",
            };
        }
    }
}
