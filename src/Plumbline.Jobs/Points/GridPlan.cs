using Plumbline.Surfaces;

namespace Plumbline.Jobs.Points;

/// <summary>Where a job's grid lies and which of its nodes are blank. It is made before the fit, so that a bad request fails at once.</summary>
internal sealed class GridPlan
{
    private const int NodesAtOnce = 1 << 16;

    private readonly CoordinateSpace space;
    private readonly Lazy<DataReach> reach;
    private readonly double? maxDistance;
    private readonly (int Index, int Count) tile = (1, 1);

    /// <param name="request">The request.</param>
    /// <param name="space">The coordinates that the job works in.</param>
    /// <param name="data">The positions of the data, in those.</param>
    /// <param name="wasProjected">Whether they are longitudes and latitudes only by conversion, so that the step and region are meant as projected.</param>
    public GridPlan(Request request, CoordinateSpace space, Locations data, bool wasProjected = false)
    {
        this.space = space;
        reach = new(() => new(data));
        if (request.Has(CommonOptions.NoBlank))
            request.Refuse("with --no-blank", CommonOptions.MaxDistance);
        maxDistance = request.Has(CommonOptions.NoBlank)
            ? double.PositiveInfinity
            : request.Size(CommonOptions.MaxDistance, Unit.Metre) / space.MetresPerUnit;
        GridPlan? projected = wasProjected
            ? new(request, new(false, space.Crs!.Unit, space.Crs), space.Crs.Convert(data, geographic: false))
            : null;
        Region? given =
            projected is null ? ParseRegion(request, space.IsGeographic)
            : request.Has(CommonOptions.Region) ? projected.InDegrees(projected.View)
            : null;
        Region box = data.Bounds();
        double margin =
            Math.Max(box.Width, box.Height) is > 0 and var size ? 0.04 * size
            : space.IsGeographic ? 0.01
            : 1;
        View = given ?? Limited(box.Grown(margin, margin));
        if (!request.Has(CommonOptions.Grid))
            request.Refuse("without --grid", CommonOptions.Tile);
        if (request.Text(CommonOptions.Tile) is { } part)
        {
            request.Refuse("on a tile, where the lines would break at its edges", CommonOptions.Contours);
            tile =
                part.Split('/') is [var i, var n]
                && int.TryParse(i, out int index)
                && int.TryParse(n, out int count)
                && index >= 1
                && index <= count
                    ? (index, count)
                    : throw request.Bad(CommonOptions.Tile, "I/N with I from 1 to N");
        }
        if (projected?.Geometry is { } nodes)
            Geometry = projected.GeographicTwin(nodes);
        if (
            projected is not null
            || request.Size(CommonOptions.Grid, space.IsGeographic ? Unit.Degree : space.Unit) is not { } step
        )
            return;
        if (
            (space.IsGeographic && step > 90)
            || (
                Math.Max(Math.Max(box.Width, box.Height), Math.Max(given?.Width ?? 0, given?.Height ?? 0))
                    is > 0
                        and var span
                && step > 5 * span
            )
        )
        {
            throw new UsageException(
                $"--grid {step:G6} is far larger than the data, which span {box.Width:G3} by {box.Height:G3}. The step is in {(space.IsGeographic ? "degrees here, where 0.01 is about a kilometre" : "the unit of the coordinates")}."
            );
        }

        // Nodes at whole multiples of the step line up between runs.
        double Down(double x) => Math.Floor(x / step + 1e-9) * step;
        double Up(double x) => Math.Ceiling(x / step - 1e-9) * step;
        Geometry = Nodes(
            given ?? Limited(new(Down(box.West), Up(box.East), Down(box.South), Up(box.North))),
            step,
            step,
            space.IsGeographic
        );
    }

    public delegate double[][] BandSource(Locations nodes, RunControl control);

    /// <summary>The nodes of <c>--grid</c>; null if it is not given.</summary>
    public GridGeometry? Geometry { get; }

    /// <summary>What figures show: the region, or the data with a margin.</summary>
    public Region View { get; }

    private double BlankBeyond =>
        maxDistance
        ?? Math.Max(
            reach.Value.Usual,
            1.5 * (Geometry?.StepEast ?? 0) * (space.IsGeographic ? Grs80.MetresPerDegree : 1)
        );

    /// <summary>About this many nodes along the longer side of the view.</summary>
    public GridGeometry Overview(int nodes)
    {
        double step = Math.Max(View.Width, View.Height) / nodes;
        return Nodes(
            View,
            View.Width / Math.Ceiling(View.Width / step),
            View.Height / Math.Ceiling(View.Height / step),
            space.IsGeographic
        );
    }

    /// <summary>Gives the result its grid, and that grid as a table.</summary>
    public void AddTo(
        ResultBuilder result,
        IReadOnlyList<Band> bands,
        GridKind kind,
        BandSource source,
        RunControl control
    )
    {
        OutputGrid computed = Compute(Geometry!, bands, kind, source, control, out long blank, out long empty);
        GridGeometry g = computed.Geometry;
        result.SetGrid(
            computed,
            !space.IsGeographic && space.KnowsLonLat
                ? new(() => Compute(GeographicTwin(Geometry!), bands, kind, source, control, out _, out _))
                : null,
            blank > 0
        );
        result.Tables.Add(
            computed.ToTable(
                result.Tables.Any(table => table.Name == "predictions") ? "grid" : "predictions",
                "Grid nodes"
            )
        );
        result.Summary.Add(
            new(
                "grid_nodes",
                "Grid",
                g.Count,
                $"{g.Columns} x {g.Rows} nodes, {g.StepEast:G10} apart, over {g.West:G10}/{g.East:G10}/{g.South:G10}/{g.North:G10}"
            )
        );
        string distance = double.IsFinite(BlankBeyond)
            ? Entry.Amount(BlankBeyond * space.MetresPerUnit, space.LengthName)
            : "";
        result.Summary.Add(
            new(
                "grid_blank_nodes",
                "Blank nodes",
                (int)blank,
                blank == 0 ? null : $"{blank:N0}, further than {distance} from any data (--max-distance, --no-blank)"
            )
        );
        if (empty > blank)
            result.Warnings.Add(
                $"{empty - blank:N0} nodes near the data have no value, as they lie outside what the {(kind == GridKind.Velocity ? "blocks with stations cover" : kind == GridKind.Geoid ? "geoid model or the method covers" : "method covers")}."
                    + (
                        kind == GridKind.Geoid
                            ? " Beside such a node PROJ interpolates from the others alone, which is less accurate than sigma says."
                            : ""
                    )
            );
        if (blank == g.Count)
            result.Warnings.Add("Every node of the grid is blank, as all are far from the data. Check --region.");
    }

    /// <summary>The bands on a small grid, in memory.</summary>
    public Grid[] Sample(GridGeometry g, BandSource source, RunControl control) =>
        [.. Evaluate(g.Nodes(0, g.Rows), source, control, out _).Select(values => new Grid(g, values))];

    private static GridGeometry Nodes(Region region, double stepEast, double stepNorth, bool geographic)
    {
        double columns = Math.Floor(region.Width / stepEast + 1e-6) + 1,
            rows = Math.Floor(region.Height / stepNorth + 1e-6) + 1;
        Limits.RequireNodes(
            columns,
            rows,
            "The grid",
            $"Give a larger --grid step{(geographic ? " (it is in degrees here)" : "")} or a smaller --region."
        );
        return new(region.West, region.South, stepEast, stepNorth, (int)columns, (int)rows, geographic);
    }

    private static Region? ParseRegion(Request request, bool geographic)
    {
        if (request.Text(CommonOptions.Region) is not { } text)
            return null;
        if (
            text.Split('/').Select(part => NumberText.Plain(part)).ToArray()
            is [{ } west, { } east, { } south, { } north]
        )
        {
            if (geographic && east < west)
                east += 360;
            if (
                west < east
                && south < north
                && (!geographic || (south >= -90 && north <= 90 && west >= -360 && east - west <= 360 && west <= 360))
            )
                return new(west, east, south, north);
        }
        throw request.Bad(
            CommonOptions.Region,
            $"west/east/south/north in {(geographic ? "degrees" : "the input's coordinates")}, each pair in rising order"
        );
    }

    private Region Limited(Region region) =>
        space.IsGeographic
            ? region with
            {
                South = Math.Max(-90, region.South),
                North = Math.Min(90, region.North),
                East = Math.Min(region.East, region.West + 360),
            }
            : region;

    private Region InDegrees(Region projected)
    {
        GridGeometry outline = Nodes(
            projected,
            Math.Max(projected.Width, 1e-3) / 16,
            Math.Max(projected.Height, 1e-3) / 16,
            false
        );
        return space.Crs!.Convert(outline.Nodes(0, outline.Rows), geographic: true).Bounds();
    }

    // Round steps in degrees that are no longer on the ground than the projected one.
    private GridGeometry GeographicTwin(GridGeometry g)
    {
        Region box = InDegrees(g.Bounds);
        static double Rounded(double step) =>
            Math.Floor(step * Math.Pow(10, Wording.Decimals(step, 2))) / Math.Pow(10, Wording.Decimals(step, 2));
        double degrees = g.StepEast * space.MetresPerUnit / Grs80.MetresPerDegree,
            north = Rounded(degrees),
            east = Rounded(degrees / Math.Cos(double.DegreesToRadians(box.CentreNorth)));
        return Nodes(
            new(
                Math.Floor(box.West / east) * east,
                Math.Ceiling(box.East / east) * east,
                Math.Floor(box.South / north) * north,
                Math.Ceiling(box.North / north) * north
            ),
            east,
            north,
            true
        );
    }

    private OutputGrid Compute(
        GridGeometry g,
        IReadOnlyList<Band> bands,
        GridKind kind,
        BandSource source,
        RunControl control,
        out long blank,
        out long empty
    )
    {
        if (tile.Count > g.Rows)
            throw new UsageException(
                $"--tile: the grid has {Wording.Count(g.Rows, "row")}, too few for {tile.Count} tiles."
            );
        (int first, int end) = (
            (int)((tile.Index - 1L) * g.Rows / tile.Count),
            (int)((long)tile.Index * g.Rows / tile.Count)
        );
        var grid = new OutputGrid(g with { South = g.NorthOf(first), Rows = end - first }, bands, kind, space.Crs);
        (blank, empty) = (0, 0);
        for (int row = first, rows = Math.Max(1, NodesAtOnce / g.Columns); row < end; row += rows)
        {
            Locations nodes = g.Nodes(row, Math.Min(rows, end - row));
            RunControl part = control.Part(
                "Gridding",
                (double)(row - first) / (end - first),
                Math.Min(1, (double)(row + rows - first) / (end - first))
            );
            double[][] values = Evaluate(
                g.IsGeographic == space.IsGeographic ? nodes : space.Crs!.Convert(nodes, space.IsGeographic),
                source,
                part,
                out int far
            );
            grid.Append(values);
            (blank, empty) = (blank + far, empty + values[0].Count(double.IsNaN));
        }
        return grid;
    }

    private double[][] Evaluate(Locations nodes, BandSource source, RunControl control, out int blank)
    {
        double limit = BlankBeyond;
        int[] near =
        [
            .. Enumerable
                .Range(0, nodes.Count)
                .Where(i => double.IsInfinity(limit) || reach.Value.IsWithin(nodes.East[i], nodes.North[i], limit)),
        ];
        blank = nodes.Count - near.Length;
        return
        [
            .. source(nodes.Take(near), control)
                .Select(values =>
                {
                    double[] all = Vectors.Build(nodes.Count, _ => double.NaN);
                    for (int i = 0; i < near.Length; i++)
                        all[near[i]] = values[i];
                    return all;
                }),
        ];
    }
}
