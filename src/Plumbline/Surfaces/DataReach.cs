using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Surfaces;

/// <summary>Tells the places that the data speak for from those far from any of them.</summary>
internal sealed class DataReach
{
    private readonly LocalFrame frame;
    private readonly KdTree tree;

    public DataReach(Locations data)
    {
        frame = LocalFrame.Around(data);
        Vector3D[] local = Vectors.Build(data.Count, i => frame.ToLocal(data.East[i], data.North[i]));
        double[] x = [.. local.Select(p => p.X)],
            y = [.. local.Select(p => p.Y)];
        tree = new(x, y, [.. local.Select(p => p.Z)]);
        double width = x.Max() - x.Min(),
            height = y.Max() - y.Min();
        Diagonal = double.Hypot(width, height);
        Usual = Math.Max(0.1 * Diagonal, 2 * Math.Sqrt(width * height / data.Count));
    }

    /// <summary>Of the box around the data; in metres for geographic positions, as are all distances here.</summary>
    public double Diagonal { get; }

    /// <summary>The default for "far": a tenth of the diagonal, or twice the mean spacing if that is more.</summary>
    public double Usual { get; }

    public bool IsWithin(double east, double north, double distance)
    {
        Vector3D p = frame.ToLocal(east, north);
        return tree.AnyWithin(p.X, p.Y, p.Z, distance);
    }
}
