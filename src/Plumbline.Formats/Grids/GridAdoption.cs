using Plumbline.Formats.Points;
using Plumbline.Formats.Systems;
using Plumbline.Formats.Tables;
using Plumbline.Geodesy;

namespace Plumbline.Formats.Grids;

/// <summary>Reads the part of a grid that a run needs, and brings it into the coordinates of that run.</summary>
/// <param name="file">The grid.</param>
/// <param name="space">The coordinates of the run.</param>
/// <param name="needed">Positions that span what is needed.</param>
internal sealed class GridAdoption(InputFile file, CoordinateSpace space, Locations needed)
{
    /// <summary>A grid of up to so many nodes, or 2 MB, is not worth cutting down.</summary>
    private const int MostNodesKeptWhole = 250_000;

    /// <summary>The margin around what is needed, as a share of its size.</summary>
    private const double Margin = 0.25;

    /// <summary>A grid in another system is sampled so many times as finely as its own nodes lie, up to so many nodes.</summary>
    private const double Refinement = 2;

    /// <inheritdoc cref="Refinement"/>
    private const double MostResampledNodes = 4e6;

    private readonly NamedSystem own = GridSystems.Of(file);

    /// <summary>The grid, and a description of it.</summary>
    public (Grid Grid, string Description) Read(TableOptions table, ICollection<Notice> warnings)
    {
        Region box = needed.Bounds();
        double margin = Margin * Math.Max(box.Width, box.Height);
        GridGeometry window = Covering(box.Grown(margin, margin), step: margin > 0 ? margin / 4 : 1);
        Region? Choose(GridGeometry whole) =>
            (long)whole.Columns * whole.Rows <= MostNodesKeptWhole
                ? null
                : ToGrid(window.Nodes(0, window.Rows), whole).Bounds();

        GridFile read = GridFile.Read(
            file,
            new()
            {
                Table = table,
                Near = [needed],
                Choose = Choose,
            }
        );
        if (own.Warning is { } warning)
            warnings.Add(warning with { Message = $"{file.Name}: {warning.Message}", File = file.Name, Remedy = null });

        GridGeometry nodes = read.Grid.Geometry;
        if (SystemOf(nodes) is { } system)
            return (Resampled(read.Grid, window), $"{read.Description}; converted from {system.Name}");
        return (new(nodes with { IsGeographic = space.IsGeographic }, read.Grid.Values), read.Description);
    }

    /// <summary>The system of the nodes, if it is not that of the run. Small numbers beside a site grid are no degrees.</summary>
    private ReferenceSystem? SystemOf(GridGeometry nodes)
    {
        if (space.NeedsConversionFrom(own.Crs))
            return own.Crs;
        if (nodes.IsGeographic == space.IsGeographic || (own.Crs is null && !space.KnowsLonLat))
            return null;
        if (space.Crs is { IsProjected: true } projected)
            return nodes.IsGeographic ? projected.Geographic : projected;

        throw file.Error(
            "bad-file",
            $"its nodes are {CoordinateSpace.KindOf(nodes.IsGeographic)}, and the data are not.",
            $"Give the system of the projected ones with {file.Settings.Crs}."
        );
    }

    private Locations ToGrid(Locations at, GridGeometry nodes) =>
        SystemOf(nodes) is { } system ? space.SystemOfPositions!.ConvertTo(system, at) : at;

    private GridGeometry Covering(Region box, double step)
    {
        double south = space.IsGeographic ? Math.Max(-90, box.South) : box.South;
        int Count(double length) => 1 + (int)Math.Ceiling(length / step);
        return new(box.West, south, step, step, Count(box.Width), Count(box.North - south), space.IsGeographic);
    }

    private Grid Resampled(Grid grid, GridGeometry window)
    {
        GridGeometry nodes = grid.Geometry;
        Region theirs = ToGrid(window.Nodes(0, window.Rows), nodes).Bounds();
        double covered = theirs.Width / nodes.StepEast * theirs.Height / nodes.StepNorth;
        double count = Math.Clamp(Refinement * Refinement * covered, window.Count, MostResampledNodes);

        Region box = window.Bounds;
        GridGeometry fine = Covering(box, Math.Sqrt(box.Width * box.Height / count));
        return new(fine, new Covariate(file.Name, grid).At(ToGrid(fine.Nodes(0, fine.Rows), nodes)));
    }
}
