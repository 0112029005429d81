using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Velocities.Fitting;

namespace Plumbline.Velocities;

/// <summary>
/// A part of the crust with a rotation of its own, whose deformation is not correlated with that beyond its border. Its
/// edges are straight in longitude and latitude. It is immutable.
/// </summary>
public sealed class CrustalBlock
{
    private const int FewestCorners = 3;

    private readonly PlaneRegion area;

    private CrustalBlock(string name, IReadOnlyList<Locations> rings, PlaneRegion area)
    {
        Name = name;
        Rings = rings;
        this.area = area;
    }

    /// <summary>Its name.</summary>
    public string Name { get; }

    /// <summary>Its outlines and those of its holes, as given.</summary>
    public IReadOnlyList<Locations> Rings { get; }

    /// <summary>Makes a block from its outlines.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="rings">
    /// Longitudes and latitudes of corners. A place inside an odd number of rings is in the block. An edge goes the
    /// short way round, and a ring that goes once round the Earth holds the nearer pole.
    /// </param>
    /// <exception cref="ArgumentException">There is no ring, or one is planar or has fewer than 3 corners.</exception>
    /// <exception cref="PlumblineException">A corner is impossible, or a ring has no area.</exception>
    public static CrustalBlock FromRings(string name, params IEnumerable<Locations> rings)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(rings);
        Locations[] all = [.. rings];
        if (all.Length == 0 || !all.All(ring => ring is { IsGeographic: true, Count: >= FewestCorners }))
            throw new ArgumentException("A block needs rings of three or more geographic corners.", nameof(rings));
        if (!all.All(ring => ring.East.All(double.IsFinite) && ring.North.All(double.IsFinite)))
            throw new PlumblineException(VelocityNotices.BadCorner(name));

        double meridian = all[0].East[0];
        PlaneRegion area = PlaneRegion.Within([.. all.Select(ring => Unrolled(ring, meridian))]);
        return new(name, all.AsReadOnly(), area);
    }

    /// <summary>Whether a place lies in the block or on its border.</summary>
    public bool Contains(GeographicPosition position) =>
        area.Contains(new(Longitudes.Unwrap(position.Longitude, area.Box.CentreEast), position.Latitude));

    /// <summary>The ring on a plane where longitude runs on across the date line, starting near a meridian.</summary>
    private static PlanePoint[] Unrolled(Locations ring, double meridian)
    {
        double start = Longitudes.Unwrap(ring.East[0], meridian);
        double longitude = start;
        List<PlanePoint> corners = [new(start, ring.North[0])];
        for (int i = 1; i < ring.Count; i++)
        {
            longitude = RunsAlongPole(ring, i)
                ? longitude + ring.East[i] - ring.East[i - 1]
                : Longitudes.Unwrap(ring.East[i], longitude);
            corners.Add(new(longitude, ring.North[i]));
        }

        bool goesRoundTheEarth = Math.Abs(longitude - start) > 180;
        if (goesRoundTheEarth)
        {
            double nearerPole = Math.CopySign(90, ring.North.Unwrap().Sum());
            corners.Add(new(longitude, nearerPole));
            corners.Add(new(start, nearerPole));
        }
        return [.. corners];
    }

    /// <summary>Whether the edge to a corner is the whole top or bottom of the map, as a GIS closes a cap.</summary>
    private static bool RunsAlongPole(Locations ring, int corner) =>
        Math.Abs(ring.East[corner] - ring.East[corner - 1]) == 360
        && ring.North[corner] == ring.North[corner - 1]
        && Math.Abs(ring.North[corner]) == 90;
}
