namespace Plumbline.Numerics;

/// <summary>Least squares from which rows can be dropped and taken back, each in O(n u) and without a refit.</summary>
internal sealed class DowndatedFit
{
    private readonly double[][] q;

    // The inverse of QᵀQ over the kept rows.
    private readonly double[][] inverse;

    /// <param name="orthonormal">The columns Q of a basis.</param>
    /// <param name="values">The observations, with unit variance.</param>
    public static DowndatedFit Solve(double[][] orthonormal, double[] values) => new(orthonormal, values);

    private DowndatedFit(double[][] orthonormal, double[] values)
    {
        (q, inverse, Residuals, Impacts) = (
            orthonormal,
            Vectors.Build(orthonormal.Length, j => Vectors.Unit(orthonormal.Length, j)),
            [.. values],
            new double[values.Length]
        );
        (IsKept, KeptCount) = (Vectors.Build(values.Length, _ => true), values.Length);
        foreach (double[] column in q)
        {
            Vectors.AddScaled(Residuals, -Vectors.Dot(column, Residuals), column);
            for (int i = 0; i < values.Length; i++)
                Impacts[i] += column[i] * column[i];
        }
    }

    public bool[] IsKept { get; }

    public int KeptCount { get; private set; }

    /// <summary>Observed less fitted, for dropped rows too.</summary>
    public double[] Residuals { get; }

    /// <summary>The variance of each fitted value: for a kept row, the diagonal of the hat matrix.</summary>
    public double[] Impacts { get; }

    public double SumOfSquares => Residuals.Where((_, i) => IsKept[i]).Sum(v => v * v);

    /// <summary>The square of a residual over its own variance; 0 where nothing checks the row.</summary>
    public double Squared(int row) =>
        (IsKept[row] ? 1 - Impacts[row] : 1 + Impacts[row]) is > 1e-6 and var variance
            ? Residuals[row] * Residuals[row] / variance
            : 0;

    /// <summary>Drops a kept row, or takes a dropped one back.</summary>
    public void Toggle(int row)
    {
        double sign = IsKept[row] ? 1 : -1,
            scale = sign / (1 - sign * Impacts[row]);
        double[] own = [.. q.Select(column => column[row])],
            m = [.. inverse.Select(line => Vectors.Dot(line, own))],
            hat = new double[Residuals.Length];
        for (int j = 0; j < q.Length; j++)
        {
            Vectors.AddScaled(hat, m[j], q[j]);
            Vectors.AddScaled(inverse[j], scale * m[j], m);
        }
        Vectors.AddScaled(Residuals, scale * Residuals[row], hat);
        for (int i = 0; i < hat.Length; i++)
            Impacts[i] += scale * hat[i] * hat[i];
        (IsKept[row], KeptCount) = (!IsKept[row], KeptCount - (int)sign);
    }
}
