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

    /// <summary>What else a trend or a signal may read of each row, such as a covariate or a time.</summary>
    public AttributeColumns Attributes { get; init; } = AttributeColumns.None;

    public double[] this[int column] => columns[column];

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

    public Vector3D Position(int row) => new(X[row], Y[row], Z[row]);

    /// <summary>The sites at these rows, in their order.</summary>
    public Sites Take(int[] rows) =>
        new([.. columns.Select(column => Vectors.Take(column, rows))]) { Attributes = Attributes.Take(rows) };

    public double Distance(int i, int j)
    {
        double dx = X[i] - X[j];
        double dy = Y[i] - Y[j];
        double dz = Z[i] - Z[j];
        return Math.Sqrt(dx * dx + dy * dy + dz * dz);
    }

    public KdTree BuildTree() => new(X, Y, Z);
}
