using Plumbline.Numerics;

namespace Plumbline.Collocation;

/// <summary>
/// Where each observation or target is, by columns. The first three are coordinates in a Euclidean space: local
/// east, north and up, or time and two of zeros. A signal may read more columns, as a vector field reads the
/// direction of each component: to the core, every row is one number.
/// </summary>
internal sealed class Sites(params double[][] columns)
{
    public int Count => X.Length;

    public int Width => columns.Length;

    public double[] X { get; } = columns[0];

    public double[] Y { get; } = columns[1];

    public double[] Z { get; } = columns[2];

    public double[] this[int column] => columns[column];

    public static Sites Of(Locations locations, LocalFrame frame)
    {
        double[] x = new double[locations.Count],
            y = new double[locations.Count],
            z = new double[locations.Count];
        for (int i = 0; i < locations.Count; i++)
            (x[i], y[i], z[i]) = frame.ToLocal(locations.East[i], locations.North[i]);
        return new(x, y, z);
    }

    public Sites Take(int[] rows) => new([.. columns.Select(column => Vectors.Take(column, rows))]);

    public double Distance(int i, int j)
    {
        double dx = X[i] - X[j],
            dy = Y[i] - Y[j],
            dz = Z[i] - Z[j];
        return Math.Sqrt(dx * dx + dy * dy + dz * dz);
    }

    public KdTree BuildTree() => new(X, Y, Z);
}
