using Plumbline.Collocation;
using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Surfaces.Polynomials;

namespace Plumbline.NetworkDesign.Planning;

/// <summary>The region of a design and its present marks, in the plane of the marks' principal axes.</summary>
internal sealed class DesignArea
{
    private readonly PrincipalAxes axes;
    private readonly int? marksInside;

    private DesignArea(PrincipalAxes axes, PlanePoint[] marks, PlaneRegion region, int? marksInside)
    {
        this.axes = axes;
        Marks = marks;
        Region = region;
        this.marksInside = marksInside;
    }

    public PlanePoint[] Marks { get; }

    public PlaneRegion Region { get; }

    /// <summary>Whether the region is one that was given, and not merely the marks' hull.</summary>
    public bool HasBoundary => marksInside is not null;

    public static DesignArea Of(Locations marks, PrincipalAxes axes, Boundary? boundary)
    {
        PlanePoint[] InPlane(Locations locations) => PointsOf(axes.ToPlane(locations));

        PlanePoint[] places = InPlane(marks);
        if (boundary is null)
            return new(axes, places, PlaneRegion.Within([PlaneRegion.HullOf(places)]), marksInside: null);

        PlaneRegion region = PlaneRegion.Within([.. boundary.Rings.Select(InPlane)]);
        int inside = places.Count(region.Contains);
        if (inside == 0)
            throw new PlumblineException(NoMarkInside());
        return new(axes, places, region, inside);
    }

    /// <summary>The indices of the positions that a boundary allows. The marks' hull does not rule any out.</summary>
    public int[] Allowed(Locations positions)
    {
        Sites sites = axes.ToPlane(positions);
        return Vectors.Where(sites.Count, i => !IsBeyondBoundary(PointAt(sites, i)));
    }

    /// <summary>Takes positions into the plane of the design.</summary>
    public PlanePoint[] ToPlane(Locations positions) => PointsOf(axes.ToPlane(positions));

    public bool IsBeyondBoundary(PlanePoint point) => HasBoundary && !Region.Contains(point);

    /// <summary>Takes places back to the coordinates of the marks.</summary>
    public Locations ToLocations(IEnumerable<PlanePoint> points) =>
        axes.FromPlane([.. points.Select(point => (point.X, point.Y))]);

    /// <summary>The region, as a plan tells of it.</summary>
    public DesignRegion Describe() => new(new Boundary(Region.Rings.Select(ToLocations)), marksInside);

    private static Notice NoMarkInside() =>
        new("outside-coverage", "No mark lies inside the boundary.") { Remedy = "Is it in the marks' coordinates?" };

    private static PlanePoint[] PointsOf(Sites sites) => Vectors.Build(sites.Count, i => PointAt(sites, i));

    private static PlanePoint PointAt(Sites sites, int index) => new(sites.X[index], sites.Y[index]);
}
