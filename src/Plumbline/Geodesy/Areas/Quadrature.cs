namespace Plumbline.Geodesy.Areas;

/// <summary>
/// Nodes and weights that integrate over an area: the centroid and the area of each cell of a lattice, as far as the
/// cell is inside. The weights sum to the exact area, and a plane is integrated exactly.
/// </summary>
/// <param name="Nodes">The centroids.</param>
/// <param name="Areas">In the square of the unit of planar positions, or in square metres for geographic ones.</param>
internal sealed record Quadrature(Locations Nodes, double[] Areas)
{
    /// <summary>
    /// The lattice is turned by the angle whose tangent is the golden ratio. Walls and ditches that run along the axes
    /// then cut its cells in every proportion, and the errors of those cells cancel.
    /// </summary>
    private static readonly PlanePoint Axis = new(0.5257311121191336, 0.8506508083520400);

    /// <summary>With about so many nodes.</summary>
    public static Quadrature Of(Boundary boundary, int count)
    {
        FlatFrame frame = FlatFrame.Over(boundary.Bounds(), boundary.IsGeographic);
        PlanePoint Turn(PlanePoint corner)
        {
            PlanePoint place = frame.ToPlane(corner.X, corner.Y);
            return new(Axis.Dot(place), Axis.Cross(place));
        }

        List<PlanePoint>[] rings = [.. boundary.Outline.Rings().Select(ring => ring.Select(Turn).ToList())];
        List<Patch> cells = Lattice.CellsWithin(rings, count);

        Locations nodes = frame.FromPlane(
            cells.ConvertAll(cell => cell.Centroid.X * Axis + cell.Centroid.Y * Axis.Left())
        );
        return new(nodes, [.. cells.Zip(nodes.North, (cell, north) => cell.Area * frame.AreaFactorAt(north))]);
    }
}
