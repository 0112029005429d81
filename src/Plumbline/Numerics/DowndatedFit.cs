namespace Plumbline.Numerics;

/// <summary>
/// Least squares from which rows can be dropped and taken back without a refit. For n rows and u parameters, each
/// change costs n u operations. It is for one thread, and its arrays change with it.
/// </summary>
/// <remarks>
/// With an orthonormal basis Q, and N = QᵀQ over the kept rows, the hat matrix is Q N⁻¹Qᵀ. Dropping or restoring a row
/// changes N by rank one, so the formula of Sherman and Morrison gives the new N⁻¹, residuals and impacts.
/// </remarks>
internal sealed class DowndatedFit
{
    /// <summary>
    /// A residual with less variance than this is not checked by any other row, and is only rounding.
    /// </summary>
    private const double LeastRedundancy = 1e-6;

    private readonly double[][] q;

    // N⁻¹.
    private readonly double[][] inverse;

    private DowndatedFit(double[][] q, double[] residuals, double[] impacts)
    {
        this.q = q;
        inverse = Vectors.Build(q.Length, j => Vectors.Unit(q.Length, j));
        Residuals = residuals;
        Impacts = impacts;
        IsKept = Vectors.Build(residuals.Length, _ => true);
        KeptCount = residuals.Length;
    }

    public bool[] IsKept { get; }

    public int KeptCount { get; private set; }

    /// <summary>Observed less fitted, for dropped rows too.</summary>
    public double[] Residuals { get; }

    /// <summary>The variance of each fitted value: for a kept row, the diagonal of the hat matrix.</summary>
    public double[] Impacts { get; }

    /// <summary>The sum of the squared residuals of the kept rows.</summary>
    public double SumOfSquares => Residuals.Where((_, row) => IsKept[row]).Sum(v => v * v);

    /// <summary>The fit to all the rows.</summary>
    /// <param name="orthonormal">The columns Q of a basis.</param>
    /// <param name="values">The observations, with unit variance.</param>
    public static DowndatedFit Solve(double[][] orthonormal, double[] values)
    {
        double[] residuals = [.. values];
        var impacts = new double[values.Length];
        foreach (double[] column in orthonormal)
        {
            Vectors.AddScaled(residuals, -Vectors.Dot(column, residuals), column);
            for (int i = 0; i < impacts.Length; i++)
                impacts[i] += column[i] * column[i];
        }
        return new(orthonormal, residuals, impacts);
    }

    /// <summary>The square of a residual over its own variance; 0 where nothing checks the row.</summary>
    public double Squared(int row)
    {
        // A fitted value follows a kept row's own error, and is independent of a dropped row's.
        double variance = IsKept[row] ? 1 - Impacts[row] : 1 + Impacts[row];
        return variance > LeastRedundancy ? Residuals[row] * Residuals[row] / variance : 0;
    }

    /// <summary>Drops a kept row, or takes a dropped one back.</summary>
    public void Toggle(int row)
    {
        // For the row a of Q, let m = N⁻¹a. Then N⁻¹ gains scale × m mᵀ, and Q m is the row's column of the hat matrix.
        int sign = IsKept[row] ? 1 : -1;
        double scale = sign / (1 - sign * Impacts[row]);
        double[] a = [.. q.Select(column => column[row])];
        double[] m = [.. inverse.Select(line => Vectors.Dot(line, a))];
        var hat = new double[Residuals.Length];
        for (int j = 0; j < q.Length; j++)
        {
            Vectors.AddScaled(hat, m[j], q[j]);
            Vectors.AddScaled(inverse[j], scale * m[j], m);
        }

        Vectors.AddScaled(Residuals, scale * Residuals[row], hat);
        for (int i = 0; i < hat.Length; i++)
            Impacts[i] += scale * hat[i] * hat[i];
        IsKept[row] = !IsKept[row];
        KeptCount -= sign;
    }
}
