using System.Collections.Immutable;
using Plumbline.Formats.Grids;
using Plumbline.Formats.Points;
using Plumbline.Geodesy;
using Plumbline.Jobs.Results;
using Plumbline.Surfaces.Gridding;

namespace Plumbline.Jobs.Points;

/// <summary>The grid of <c>--grid</c>, ready to be presented.</summary>
/// <param name="Grid">Its bands.</param>
/// <param name="Tally">The nodes without a value.</param>
/// <param name="BlankBeyond">The distance from the data beyond which they are blank, in words.</param>
internal sealed record ComputedGrid(OutputGrid Grid, GridTally Tally, string BlankBeyond)
{
    /// <summary>The same bands on nodes of longitude and latitude, where the grid's are projected.</summary>
    public Lazy<OutputGrid>? Geographic { get; init; }

    /// <summary>Whether the nodes outside a boundary are blank too.</summary>
    public bool HasBoundary { get; init; }

    public static ComputedGrid Of(
        GridLayout layout,
        IReadOnlyList<Band> bands,
        GridKind kind,
        CoordinateSpace space,
        BandSource source,
        RunControl control
    )
    {
        var grid = new OutputGrid(layout.Geometry, bands, kind, space.Crs);
        void Append(IReadOnlyList<ImmutableArray<double>> rows) => grid.Append(rows);

        GridTally tally = layout.Stream(source, Append, control.Progress, control.Cancellation);
        double metres = layout.MaxDistance * space.MetresPerUnit;
        return new(grid, tally, double.IsFinite(metres) ? Entry.Amount(metres, space.LengthName) : "");
    }

    /// <summary>Adds the grid, its table, its summary and its warnings.</summary>
    /// <param name="result">The result.</param>
    /// <param name="besidePoints">
    /// Whether the points of <c>--at</c> have the table "predictions". Else the grid has.
    /// </param>
    public void AddTo(ResultBuilder result, bool besidePoints)
    {
        result.SetGrid(Grid, Geographic, hasBlanks: Tally.BlankNodes > 0);
        result.AddTable(Grid.ToTable(besidePoints ? "grid" : "predictions", "Grid nodes"));
        result.AddSummary(NodesEntry(Grid.Geometry), BlankEntry());
        result.AddNotices(Tally.Notices.Select(Reworded));
    }

    private static Entry NodesEntry(GridGeometry g)
    {
        string bounds = $"{g.West:G10}/{g.East:G10}/{g.South:G10}/{g.North:G10}";
        string text = $"{g.Columns} x {g.Rows} nodes, {g.StepEast:G10} apart, over {bounds}";
        return new("grid_nodes", "Grid", g.Count, text);
    }

    private Entry BlankEntry()
    {
        int blank = Tally.BlankNodes;
        string? far =
            BlankBeyond.Length > 0 ? $"further than {BlankBeyond} from any data (--max-distance, --no-blank)" : null;
        string?[] causes = [HasBoundary ? "outside the boundary" : null, far];
        string text = $"{blank:N0}, {string.Join(" or ", causes.OfType<string>())}";
        return new("grid_blank_nodes", "Blank nodes", blank, blank == 0 ? null : text);
    }

    private Notice Reworded(Notice notice)
    {
        string opening = $"{Tally.UncoveredNodes:N0} nodes near the data have no value, as they lie outside what the";
        return (notice.Code, Grid.Kind) switch
        {
            ("grid-all-blank", _) => notice with { Remedy = "Check --region." },
            ("grid-outside-model", GridKind.Velocity) => notice with
            {
                Message = $"{opening} blocks with stations cover.",
            },
            ("grid-outside-model", GridKind.Geoid) => notice with
            {
                Message =
                    $"{opening} geoid model or the method covers. Beside such a node PROJ interpolates from the "
                    + "others alone, which is less accurate than sigma says.",
            },
            _ => notice,
        };
    }
}
