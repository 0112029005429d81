using Plumbline.Geodesy;

namespace Plumbline.NetworkDesign;

/// <summary>The piece of ground that a plan covers.</summary>
public sealed class DesignRegion
{
    internal DesignRegion(Boundary outline, int? marksInside)
    {
        Outline = outline;
        MarksInside = marksInside;
    }

    /// <summary>
    /// The boundary that was given, or else the marks' convex hull. Each ring ends at its first corner.
    /// </summary>
    public Boundary Outline { get; }

    /// <summary>How many of the present marks lie inside the boundary; null if none was given.</summary>
    public int? MarksInside { get; }
}
