using NetTopologySuite.Operation.OverlayNG;
using Plumbline.Geodesy.Areas;

namespace Plumbline.Geodesy;

/// <summary>
/// The outline of a piece of ground: one or more rings. A place is inside if an odd number of them surround it, so a
/// ring within another is a hole. It is immutable.
/// </summary>
public sealed class Boundary
{
    private readonly Lazy<Outline> outline;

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
        outline = new(() => Outline.Of(this));
    }

    /// <summary>The corners of each ring.</summary>
    public IReadOnlyList<Locations> Rings { get; }

    /// <summary>Whether the coordinates are longitudes and latitudes.</summary>
    public bool IsGeographic => Rings[0].IsGeographic;

    internal Outline Outline => outline.Value;

    /// <summary>
    /// The concave hull of some points, which follows their outermost ones and leaves out empty bays. It is null if they
    /// lie on one line.
    /// </summary>
    public static Boundary? HullOf(Locations points)
    {
        ArgumentNullException.ThrowIfNull(points);
        points.Validate();
        return points.Count == 0 ? null : Hull.Of(points);
    }

    /// <summary>The ground that lies within any of some boundaries, which may touch or overlap.</summary>
    /// <inheritdoc cref="Bounds" path="/exception"/>
    public static Boundary Union(IReadOnlyList<Boundary> parts)
    {
        ArgumentNullException.ThrowIfNull(parts);
        if (parts is [Boundary only])
            return only;
        return Outline.BoundaryOf(
            OverlayNGRobust.Union(parts.Select(part => part.Outline.Shape)),
            parts[0].IsGeographic
        );
    }

    /// <summary>The ground that also lies within another boundary; null if there is none.</summary>
    /// <inheritdoc cref="Bounds" path="/exception"/>
    public Boundary? Intersect(Boundary other)
    {
        ArgumentNullException.ThrowIfNull(other);
        var shared = OverlayNGRobust.Overlay(Outline.Shape, other.Outline.Shape, OverlayNG.INTERSECTION);
        return shared.Area > 0 ? Outline.BoundaryOf(shared, IsGeographic) : null;
    }

    /// <summary>The smallest box around it.</summary>
    /// <exception cref="PlumblineException">A ring crosses itself, or nothing is inside.</exception>
    public Region Bounds() => Outline.Box;

    /// <summary>Whether a place is inside, or on a ring.</summary>
    /// <inheritdoc cref="Bounds" path="/exception"/>
    public bool Contains(double east, double north) => Outline.Contains(east, north);

    /// <summary>The stretches of a line that are inside, in its direction.</summary>
    /// <inheritdoc cref="Bounds" path="/exception"/>
    public IReadOnlyList<Polyline> Clip(Polyline line)
    {
        ArgumentNullException.ThrowIfNull(line);
        return Outline.Clip(line);
    }

    /// <summary>Whether all of another boundary's ground lies within this one.</summary>
    /// <inheritdoc cref="Bounds" path="/exception"/>
    public bool Covers(Boundary other)
    {
        ArgumentNullException.ThrowIfNull(other);
        return Outline.Shape.Covers(other.Outline.Shape);
    }
}
