using Plumbline.Collocation;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Surfaces.Gridding;

/// <summary>
/// Tells the places that the data speak for from those far from any of them. Distances are in the unit of planar
/// positions, or in metres for geographic ones.
/// </summary>
internal sealed class DataReach
{
    /// <summary>This share of the data's diagonal bridges the usual gaps of a dense survey.</summary>
    private const double DiagonalShare = 0.1;

    /// <summary>This many mean spacings bridge those between a few scattered points.</summary>
    private const double Spacings = 2;

    private readonly LocalFrame frame;
    private readonly KdTree tree;
    private readonly double meanSpacing;

    private DataReach(LocalFrame frame, KdTree tree, double diagonal, double meanSpacing)
    {
        this.frame = frame;
        this.tree = tree;
        this.meanSpacing = meanSpacing;
        Diagonal = diagonal;
    }

    /// <summary>The diagonal of the box around the data.</summary>
    public double Diagonal { get; }

    /// <summary>The distance beyond which a place is far from the data, unless the user says otherwise.</summary>
    public double Usual => Math.Max(DiagonalShare * Diagonal, Spacings * meanSpacing);

    public static DataReach Of(Locations data)
    {
        LocalFrame frame = LocalFrame.Around(data);
        Sites sites = Sites.Of(data, frame);
        double width = sites.X.Max() - sites.X.Min();
        double height = sites.Y.Max() - sites.Y.Min();
        return new(frame, sites.BuildTree(), double.Hypot(width, height), Math.Sqrt(width * height / data.Count));
    }

    public bool IsWithin(double east, double north, double distance)
    {
        Vector3D place = frame.ToLocal(east, north);
        return tree.AnyWithin(place.X, place.Y, place.Z, distance);
    }
}
