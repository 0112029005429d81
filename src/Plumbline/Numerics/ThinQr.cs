namespace Plumbline.Numerics;

/// <summary>
/// A = Q R for a tall matrix given by columns, by modified Gram-Schmidt applied twice, which keeps Q orthonormal to
/// rounding. Unlike Householder's method it gives Q itself, in the arrays that a solver already has.
/// </summary>
internal sealed class ThinQr
{
    /// <summary>
    /// One pass leaves a trace of the earlier columns where A is badly conditioned. A second removes it.
    /// </summary>
    private const int Passes = 2;

    // By columns, each down to the diagonal.
    private readonly double[][] r;

    private ThinQr(double[][] q, double[][] r, double independence)
    {
        Q = q;
        this.r = r;
        Independence = independence;
    }

    /// <summary>The orthonormal columns. One of which nothing is left is zero.</summary>
    public double[][] Q { get; }

    /// <summary>
    /// The least share of a column's norm that the columns before it do not explain: 0 if A is singular.
    /// </summary>
    public double Independence { get; }

    /// <summary>ln det AᵀA.</summary>
    public double LogGramDeterminant => 2 * r.Sum(column => Math.Log(column[^1]));

    /// <summary>Factorises a copy of the columns.</summary>
    public static ThinQr Factorise(double[][] columns) =>
        FactoriseInPlace([.. columns.Select(column => column.ToArray())]);

    /// <summary>Factorises columns that the caller has no further use for. They are overwritten.</summary>
    public static ThinQr FactoriseInPlace(double[][] columns)
    {
        var r = new double[columns.Length][];
        double independence = 1;
        for (int j = 0; j < columns.Length; j++)
        {
            double before = Norm(columns[j]);
            double[] explained = RemoveSpan(columns.AsSpan(0, j), columns[j]);
            double left = Norm(columns[j]);
            r[j] = [.. explained, left];
            independence = Math.Min(independence, before > 0 ? left / before : 0);
            columns[j] = Vectors.Scaled(columns[j], left > 0 ? 1 / left : 0);
        }
        return new(columns, r, independence);
    }

    /// <summary>How many leading columns each keep more than this share of their norm beside the earlier.</summary>
    public int CountIndependent(double leastShare) =>
        r.TakeWhile(column => column[^1] > leastShare * Norm(column)).Count();

    /// <summary>Removes from <paramref name="y"/> its part in the span of A, and returns Qᵀy.</summary>
    public double[] Project(double[] y) => RemoveSpan(Q, y);

    /// <summary>R⁻¹y.</summary>
    public double[] Solve(double[] y)
    {
        double[] x = [.. y];
        for (int j = x.Length - 1; j >= 0; j--)
        {
            x[j] /= r[j][j];
            for (int i = 0; i < j; i++)
                x[i] -= r[j][i] * x[j];
        }
        return x;
    }

    /// <summary>y ← R⁻ᵀy.</summary>
    public void SolveTransposed(Span<double> y)
    {
        for (int j = 0; j < y.Length; j++)
            y[j] = (y[j] - Vectors.Dot(y[..j], r[j])) / r[j][j];
    }

    private static double Norm(double[] x) => Math.Sqrt(Vectors.Dot(x, x));

    /// <summary>
    /// Removes from y its part along each of some orthonormal columns, and returns those coordinates.
    /// </summary>
    private static double[] RemoveSpan(ReadOnlySpan<double[]> basis, double[] y)
    {
        var coordinates = new double[basis.Length];
        for (int pass = 0; pass < Passes; pass++)
        {
            for (int j = 0; j < basis.Length; j++)
            {
                double coordinate = Vectors.Dot(basis[j], y);
                Vectors.AddScaled(y, -coordinate, basis[j]);
                coordinates[j] += coordinate;
            }
        }
        return coordinates;
    }
}
