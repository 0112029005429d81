namespace Plumbline.Numerics;

/// <summary>
/// A = Q R for a tall matrix given by columns, by Gram-Schmidt applied twice, which keeps Q orthonormal to rounding.
/// It runs in every likelihood evaluation, on the arrays that the solver already has.
/// </summary>
internal sealed class ThinQr
{
    private readonly double[][] r; // by columns

    /// <summary>Factorises a copy of the columns.</summary>
    public static ThinQr Factorise(double[][] columns) => new([.. columns.Select(column => column.ToArray())]);

    /// <summary>Takes over <paramref name="columns"/>, which become Q.</summary>
    public static ThinQr FactoriseInPlace(double[][] columns) => new(columns);

    private ThinQr(double[][] columns)
    {
        Q = columns;
        r = new double[columns.Length][];
        for (int j = 0; j < columns.Length; j++)
        {
            double before = Math.Sqrt(Vectors.Dot(Q[j], Q[j]));
            r[j] = [.. Project(Q[j], j), Math.Sqrt(Vectors.Dot(Q[j], Q[j]))];
            Independence = Math.Min(Independence, before > 0 ? r[j][j] / before : 0);
            Q[j] = Vectors.Scaled(Q[j], r[j][j] > 0 ? 1 / r[j][j] : 0);
        }
    }

    public double[][] Q { get; }

    /// <summary>The smallest share of a column's norm that the columns before it do not explain: 0 if A is singular.</summary>
    public double Independence { get; } = 1;

    /// <summary>ln det AᵀA.</summary>
    public double LogGramDeterminant => 2 * r.Sum(column => Math.Log(column[^1]));

    /// <summary>Removes from <paramref name="y"/> its part in the span of A, and returns Qᵀy.</summary>
    public double[] Project(double[] y) => Project(y, Q.Length);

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

    private double[] Project(double[] y, int columns)
    {
        var coordinates = new double[columns];
        for (int pass = 0; pass < 2; pass++)
        {
            for (int j = 0; j < columns; j++)
            {
                double c = Vectors.Dot(Q[j], y);
                Vectors.AddScaled(y, -c, Q[j]);
                coordinates[j] += c;
            }
        }
        return coordinates;
    }
}
