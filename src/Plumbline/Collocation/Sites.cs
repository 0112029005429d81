using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Collocation;

/// <summary>
/// Where each observation or target is, by columns. To the core every row is one number, so a field of vectors has a
/// row for each component, and says in its <see cref="Attributes"/> which that is. Nothing writes to the columns.
/// </summary>
/// <param name="x">The first coordinate in a Euclidean space: local east, or time.</param>
/// <param name="y">The second: local north. In time, it is the number of the series.</param>
/// <param name="z">The third: local up. In time, it is not used.</param>
internal sealed class Sites(double[] x, double[] y, double[] z)
{
    public double[] X { get; } = x;

    public double[] Y { get; } = y;

    public double[] Z { get; } = z;

    /// <summary>
    /// What else a trend or a signal may read of each row, such as a covariate, a time or a direction.
    /// </summary>
    public AttributeColumns Attributes { get; init; } = AttributeColumns.None;

    public int Count => X.Length;

    /// <summary>The positions in a local frame, with their attributes.</summary>
    public static Sites Of(Locations locations, LocalFrame frame)
    {
        var x = new double[locations.Count];
        var y = new double[locations.Count];
        var z = new double[locations.Count];
        for (int i = 0; i < locations.Count; i++)
            (x[i], y[i], z[i]) = frame.ToLocal(locations.East[i], locations.North[i]);
        return new(x, y, z) { Attributes = locations.Attributes };
    }

    /// <summary>Places in a plane, which have no height.</summary>
    public static Sites InPlane(IReadOnlyList<PlanePoint> points)
    {
        double[] x = Vectors.Build(points.Count, i => points[i].X);
        double[] y = Vectors.Build(points.Count, i => points[i].Y);
        return new(x, y, new double[points.Count]);
    }

    public Vector3D Position(int row) => new(X[row], Y[row], Z[row]);

    /// <summary>The sites at these rows, in their order.</summary>
    public Sites Take(int[] rows) =>
        new(Vectors.Take(X, rows), Vectors.Take(Y, rows), Vectors.Take(Z, rows)) { Attributes = Attributes.Take(rows) };

    public double Distance(int i, int j)
    {
        double dx = X[i] - X[j];
        double dy = Y[i] - Y[j];
        double dz = Z[i] - Z[j];
        return Math.Sqrt(dx * dx + dy * dy + dz * dz);
    }

    public KdTree BuildTree() => new(X, Y, Z);
}
