using Plumbline.Formats;
using Plumbline.Formats.Grids;
using Plumbline.Formats.Points;
using Plumbline.Geodesy;
using Plumbline.Jobs.Requests;
using Plumbline.Surfaces.Gridding;

namespace Plumbline.Jobs.Points;

/// <summary>
/// The grid that a request asks for, and the overviews of its figures. It is read before the fit, so that a bad request
/// fails at once.
/// </summary>
internal sealed class GridPlan
{
    private readonly CoordinateSpace space;
    private readonly GridSettings settings;

    /// <summary>
    /// The whole grid of <c>--grid</c>, or without one an overview. Every overview is blank where it is.
    /// </summary>
    private readonly Lazy<GridLayout> layout;

    private GridPlan(CoordinateSpace space, GridSettings settings, Lazy<GridLayout> layout)
    {
        this.space = space;
        this.settings = settings;
        this.layout = layout;
    }

    /// <summary>All nodes of <c>--grid</c>, if it is given.</summary>
    public GridLayout Layout => layout.Value;

    /// <param name="request">The request.</param>
    /// <param name="space">The coordinates that the job works in.</param>
    /// <param name="data">The positions of the data, in those.</param>
    /// <param name="measuredIn">
    /// The system of data that are geographic only by conversion. The step and the region are meant in it.
    /// </param>
    /// <param name="boundary">What the grid is to keep to, if anything.</param>
    public static GridPlan Read(
        Request request,
        CoordinateSpace space,
        Locations data,
        ReferenceSystem? measuredIn = null,
        Boundary? boundary = null
    )
    {
        GridSettings settings = GridSettings.From(request, space, measuredIn);
        settings = settings with { Options = settings.Options with { Boundary = boundary } };

        // Without a grid only the region and the blanking of the layout matter, as each overview lays its own nodes.
        if (settings.Step is not { } step)
            return new(space, settings, new(() => GridLayout.Overview(data, steps: 1, settings.Options)));

        Locations measured = measuredIn?.ToProjected(data) ?? data;
        if (step > GridLayout.LargestStep(data, settings.Options))
            throw StepTooLarge(step, measured);
        GridLayout whole = NamingOptions(measured.IsGeographic, () =>
            GridLayout.Covering(data, step, settings.Options)
        );
        return new(space, settings, new(whole));
    }

    /// <summary>The bands on the nodes of <c>--grid</c>; null if it is not given.</summary>
    public ComputedGrid? Compute(IReadOnlyList<Band> bands, GridKind kind, BandSource source, RunControl control)
    {
        if (settings.Step is null)
            return null;

        ComputedGrid On(GridLayout whole) =>
            ComputedGrid.Of(TileOf(whole), bands, kind, space, source, control) with
            {
                HasBoundary = settings.Options.Boundary is not null,
            };
        GridLayout Twin() => NamingOptions(inDegrees: true, () => layout.Value.ToGeographic(space.Crs!));

        ComputedGrid grid = On(layout.Value);
        if (space.IsGeographic || !space.KnowsLonLat)
            return grid;
        return grid with { Geographic = new(() => On(Twin()).Grid) };
    }

    /// <summary>Nodes with so many steps along the longer side of the region or the data.</summary>
    public GridLayout OverviewLayout(int steps) => layout.Value.ToOverview(steps);

    /// <summary>The bands in memory, with so many steps along the longer side of the region or the data.</summary>
    public IReadOnlyList<Grid> Overview(int steps, BandSource source, RunControl control) =>
        layout.Value.ToOverview(steps).Compute(source, control.Progress, control.Cancellation).Bands;

    private static UsageException StepTooLarge(double step, Locations data)
    {
        Region box = data.Bounds();
        string unit = data.IsGeographic
            ? "degrees here, where 0.01 is about a kilometre"
            : "the unit of the coordinates";
        return new(
            $"--grid {step:G6} is far larger than the data, which span {box.Width:G3} by {box.Height:G3}. "
                + $"The step is in {unit}."
        );
    }

    /// <summary>Lays out nodes, and names the options that help if they are too many.</summary>
    private static GridLayout NamingOptions(bool inDegrees, Func<GridLayout> layOut)
    {
        try
        {
            return layOut();
        }
        catch (PlumblineException e) when (e.Notice.Code == "too-large")
        {
            string hint = inDegrees ? " (it is in degrees here)" : "";
            string remedy = $"Give a larger --grid step{hint} or a smaller --region.";
            throw new PlumblineException(e.Notice with { Remedy = remedy }, e);
        }
    }

    private GridLayout TileOf(GridLayout whole)
    {
        int rows = whole.Geometry.Rows;
        int tiles = settings.Tile.Count;
        if (tiles > rows)
            throw new UsageException($"--tile: the grid has {Wording.Count(rows, "row")}, too few for {tiles} tiles.");
        return whole.Tile(settings.Tile.Index, tiles);
    }
}
