using Plumbline.Numerics;

namespace Plumbline.Collocation;

/// <summary>
/// Generalised least squares for the trend, from the design and values after whitening by L⁻¹, where C = L Lᵀ.
/// With L⁻¹A = Q R, W = L⁻ᵀ (I − Q Qᵀ) L⁻¹; the normal equations are never formed.
/// </summary>
internal sealed class TrendFit
{
    /// <summary>Takes over both arrays.</summary>
    public TrendFit(double[][] whitenedDesign, double[] whitenedValues, double logDeterminant)
    {
        Qr = new(whitenedDesign);
        Coefficients = Qr.Solve(Qr.Project(whitenedValues));
        WhitenedResiduals = whitenedValues;
        Likelihood = new(logDeterminant + Qr.LogGramDeterminant, Vectors.Dot(whitenedValues, whitenedValues), whitenedValues.Length - whitenedDesign.Length);
    }

    public ThinQr Qr { get; }

    public double[] Coefficients { get; }

    public double[] WhitenedResiduals { get; }

    public Likelihood Likelihood { get; }

    /// <summary>The diagonal of W from that of C⁻¹ and the columns of L⁻ᵀQ.</summary>
    public static double[] WeightDiagonal(double[] inverseDiagonal, double[][] unwhitenedBasis) => Vectors.Build(inverseDiagonal.Length, i =>
    {
        double w = inverseDiagonal[i];
        foreach (double[] column in unwhitenedBasis) w -= column[i] * column[i];
        return w > 1e-10 * inverseDiagonal[i] ? w : 0;
    });

    /// <summary>Returns aᵀx̂ for one row a of a design, and writes R⁻ᵀa, whose squared norm is its variance, to g.</summary>
    public double Evaluate(double[][] design, int row, Span<double> g)
    {
        for (int j = 0; j < g.Length; j++) g[j] = design[j][row];
        double value = Vectors.Dot(g, Coefficients);
        Qr.SolveTransposed(g);
        return value;
    }
}
