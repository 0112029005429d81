namespace Plumbline.Geodesy;

/// <summary>
/// The outline of a piece of ground: one or more rings. A place is inside if an odd number of them surround it, so a
/// ring within another is a hole. It is immutable.
/// </summary>
public sealed class Boundary
{
    /// <summary>Creates the boundary from its rings.</summary>
    /// <param name="rings">
    /// The corners of each ring, in either direction. The first need not be repeated at the end.
    /// </param>
    /// <exception cref="ArgumentException">There is no ring, or they differ in their kind of position.</exception>
    /// <exception cref="PlumblineException">A coordinate is not a usable number.</exception>
    public Boundary(params IEnumerable<Locations> rings)
    {
        ArgumentNullException.ThrowIfNull(rings);
        Rings = [.. rings];
        if (Rings.Count == 0 || Rings.Any(ring => ring is null))
            throw new ArgumentException("There must be at least one ring, and none may be null.", nameof(rings));
        if (Rings.Any(ring => ring.IsGeographic != IsGeographic))
            throw new ArgumentException("All rings must have the same kind of position.", nameof(rings));

        foreach (Locations ring in Rings)
            ring.Validate();
    }

    /// <summary>The corners of each ring.</summary>
    public IReadOnlyList<Locations> Rings { get; }

    /// <summary>Whether the coordinates are longitudes and latitudes.</summary>
    public bool IsGeographic => Rings[0].IsGeographic;
}
