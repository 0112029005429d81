using Plumbline.Geodesy;
using Plumbline.Surfaces.Gridding;

namespace Plumbline.Velocities;

/// <summary>Velocities and strain rates, with their sigmas, on the nodes of a grid. It is immutable.</summary>
public sealed class VelocityGrid
{
    private readonly GridBands grid;

    internal VelocityGrid(GridBands grid) => this.grid = grid;

    /// <summary>The nodes.</summary>
    public GridGeometry Geometry => this[VelocityBand.East].Geometry;

    /// <summary>The nodes that got no horizontal velocity.</summary>
    public GridTally Tally => grid.Tally;

    /// <summary>One band; NaN at the nodes that are blank, and where the field does not give it.</summary>
    public Grid this[VelocityBand band] =>
        Enum.IsDefined(band) ? grid.Bands[(int)band] : throw new ArgumentOutOfRangeException(nameof(band));
}
