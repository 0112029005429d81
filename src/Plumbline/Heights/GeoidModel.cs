using System.Collections.Immutable;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Heights;

/// <summary>Reads a part of a grid that is too large to be held whole, as that of a global geoid model is.</summary>
/// <param name="choose">
/// Is given the nodes of the whole grid, and returns the region that is needed, or null for all.
/// </param>
/// <returns>The nodes in and around that region.</returns>
public delegate Grid GridPartReader(Func<GridGeometry, Region?> choose);

/// <summary>
/// A gravimetric model of the geoid: its undulation N in metres on a grid, with bilinear interpolation between the
/// nodes. It is thread-safe.
/// </summary>
public sealed class GeoidModel
{
    private const string DefaultName = "geoid model";

    /// <summary>A grid of up to so many nodes, or 2 MB, is not worth cutting down.</summary>
    private const int MostNodesKeptWhole = 250_000;

    /// <summary>
    /// The margin of a part, in nodes: enough that it is seldom read again, and not too much to be saved.
    /// </summary>
    private const int LeastMargin = 20;

    /// <inheritdoc cref="LeastMargin"/>
    private const int MostMargin = 150;

    /// <summary>Two files of one model differ by less than this, in metres, though each rounds to 0.1 mm.</summary>
    private const double SameModelTolerance = 2e-4;

    private readonly GridPartReader? read;
    private readonly Lock gate = new();

    /// <summary>The nodes at hand: all of them, or the part that was read last.</summary>
    private Grid? nodes;

    /// <summary>The region that those were read for; null if they are the whole model.</summary>
    private Region? part;

    private GeoidModel(Grid? nodes, GridPartReader? read, CoordinateSystem? system, string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        this.nodes = nodes;
        this.read = read;
        CoordinateSystem = system;
        Name = name;
    }

    /// <summary>What messages and saved models call it, such as the name of its file.</summary>
    public string Name { get; }

    /// <summary>The system that takes positions to its grid, where one is projected and the other geographic.</summary>
    public CoordinateSystem? CoordinateSystem { get; }

    /// <summary>The system of its grid, where positions need more than <see cref="CoordinateSystem"/> to get there.</summary>
    public ReferenceSystem? GridSystem { get; private init; }

    /// <summary>The system of positions that are given as longitudes and latitudes.</summary>
    private ReferenceSystem SystemOfDegrees =>
        (CoordinateSystem as ReferenceSystem)?.Geographic ?? ReferenceSystem.Wgs84;

    /// <summary>A model on a grid in memory.</summary>
    /// <param name="grid">The undulations, in metres.</param>
    /// <param name="system">See <see cref="CoordinateSystem"/>.</param>
    /// <param name="name">See <see cref="Name"/>.</param>
    public static GeoidModel FromGrid(Grid grid, CoordinateSystem? system = null, string name = DefaultName)
    {
        ArgumentNullException.ThrowIfNull(grid);
        return new(grid, read: null, system, name);
    }

    /// <summary>A model of which only the part around the positions in use is read, and held.</summary>
    /// <param name="read">Reads the undulations, in metres.</param>
    /// <param name="system">See <see cref="CoordinateSystem"/>.</param>
    /// <param name="name">See <see cref="Name"/>.</param>
    public static GeoidModel FromParts(GridPartReader read, CoordinateSystem? system = null, string name = DefaultName)
    {
        ArgumentNullException.ThrowIfNull(read);
        return new(nodes: null, read, system, name);
    }

    /// <summary>The same model, with the system that its grid is in. Positions are then converted into that.</summary>
    /// <param name="system">The grid's own system. Null changes nothing.</param>
    public GeoidModel InSystem(ReferenceSystem? system)
    {
        if (system is null || !NeedsConversionTo(system))
            return this;
        return new(read is null ? nodes : null, read, CoordinateSystem, Name) { GridSystem = system };
    }

    /// <summary>The undulation at each position, in metres; NaN where the model has no value.</summary>
    /// <exception cref="PlumblineException">
    /// The positions need a projected <see cref="CoordinateSystem"/>, and lack it.
    /// </exception>
    public ImmutableArray<double> Undulations(Locations positions)
    {
        ArgumentNullException.ThrowIfNull(positions);
        if (positions.Count == 0)
            return [];

        Grid grid = NodesAround(positions);
        Locations at = InCoordinatesOf(grid.Geometry, positions);
        return Vectors.Build(at.Count, i => grid.Interpolate(at.East[i], at.North[i])).Freeze();
    }

    /// <summary>
    /// The nodes around some positions with a wide margin, or all of a small model. It is what is saved.
    /// </summary>
    /// <exception cref="PlumblineException">
    /// The positions need a projected <see cref="CoordinateSystem"/>, and lack it.
    /// </exception>
    public Grid Excerpt(Locations positions)
    {
        ArgumentNullException.ThrowIfNull(positions);
        ArgumentOutOfRangeException.ThrowIfZero(positions.Count, nameof(positions));
        Grid grid = NodesAround(positions);
        if (read is null && PartFor(positions, grid.Geometry) is { } region)
            return GridCutting.Around(grid, region);
        return grid;
    }

    /// <summary>
    /// Whether another model gives the same undulations at some positions. A correction belongs to one model: on
    /// another it would give wrong heights without a sign.
    /// </summary>
    public bool AgreesWith(GeoidModel other, Locations positions)
    {
        ArgumentNullException.ThrowIfNull(other);
        var pairs = Undulations(positions).Zip(other.Undulations(positions));
        return pairs.All(pair => Math.Abs(pair.First - pair.Second) < SameModelTolerance);
    }

    private Grid NodesAround(Locations positions)
    {
        lock (gate)
        {
            if (nodes is not null && PartHolds(positions, nodes.Geometry))
                return nodes;

            Region? chosen = null;
            Region? Choose(GridGeometry whole)
            {
                chosen = PartFor(positions, whole);
                return chosen;
            }

            nodes = read!(Choose);
            part = chosen;
            return nodes;
        }
    }

    /// <summary>The box of the positions, with a margin about as wide as they are spread; null for all nodes.</summary>
    private Region? PartFor(Locations positions, GridGeometry whole)
    {
        Region box = InCoordinatesOf(whole, positions).Bounds();
        if ((long)whole.Columns * whole.Rows <= MostNodesKeptWhole)
            return null;

        double spread = Math.Max(box.Width, box.Height);
        double margin = Math.Clamp(spread, LeastMargin * whole.StepNorth, MostMargin * whole.StepNorth);
        return box.Grown(margin, margin);
    }

    private bool PartHolds(Locations positions, GridGeometry geometry)
    {
        if (part is not { } held)
            return true;

        Region box = InCoordinatesOf(geometry, positions).Bounds();
        double centre = geometry.IsGeographic ? Longitudes.Unwrap(box.CentreEast, held.CentreEast) : box.CentreEast;
        bool holdsEastings = Math.Abs(centre - held.CentreEast) <= (held.Width - box.Width) / 2;
        return holdsEastings && box.South >= held.South && box.North <= held.North;
    }

    private Locations InCoordinatesOf(GridGeometry geometry, Locations positions)
    {
        if (GridSystem is { } ofGrid && ofGrid.IsProjected != geometry.IsGeographic)
            return InGridSystem(ofGrid, positions);
        if (geometry.IsGeographic == positions.IsGeographic)
            return positions;
        if (CoordinateSystem is { IsProjected: true } system)
            return geometry.IsGeographic ? system.ToGeographic(positions) : system.ToProjected(positions);
        throw Clash(geometry.IsGeographic);
    }

    /// <summary>Where no way between two datums is known, the longitudes and latitudes are taken as they are.</summary>
    private bool NeedsConversionTo(ReferenceSystem ofGrid)
    {
        var own = CoordinateSystem as ReferenceSystem;
        if (ofGrid.IsProjected)
            return own?.IsEquivalentTo(ofGrid) != true;
        return ofGrid.ReachesWgs84 && own?.ReachesWgs84 != false && !SystemOfDegrees.IsEquivalentTo(ofGrid);
    }

    /// <summary>Planar positions of no known system are taken to be in that of a projected grid.</summary>
    private Locations InGridSystem(ReferenceSystem ofGrid, Locations positions)
    {
        if (CoordinateSystem is ReferenceSystem own && own.IsProjected != positions.IsGeographic)
            return own.ConvertTo(ofGrid, positions);

        Locations degrees = CoordinateSystem?.ToGeographic(positions) ?? positions;
        if (ofGrid.IsProjected)
            return ofGrid.ToProjected(degrees);
        return degrees.IsGeographic ? SystemOfDegrees.ConvertTo(ofGrid, degrees) : throw Clash(isGridGeographic: true);
    }

    private PlumblineException Clash(bool isGridGeographic)
    {
        string clash = isGridGeographic
            ? "in degrees and the points are projected"
            : "projected and the points are in degrees";
        var notice = new Notice("bad-model", $"{Name}: the geoid model is {clash}.");
        return new(notice with { Remedy = "Give the projected system." });
    }
}
