using Plumbline.Numerics;

namespace Plumbline.Collocation.Solvers;

/// <summary>
/// Generalised least squares for the trend, from the design and values after whitening by L⁻¹, where C = L Lᵀ.
/// With L⁻¹A = Q R, W = L⁻ᵀ (I − Q Qᵀ) L⁻¹; the normal equations are never formed.
/// </summary>
internal sealed class TrendFit
{
    /// <summary>Takes over both arrays.</summary>
    public static TrendFit Solve(double[][] whitenedDesign, double[] whitenedValues, double logDeterminant) =>
        new(whitenedDesign, whitenedValues, logDeterminant);

    private TrendFit(double[][] whitenedDesign, double[] whitenedValues, double logDeterminant)
    {
        Qr = ThinQr.FactoriseInPlace(whitenedDesign);
        Coefficients = Qr.Solve(Qr.Project(whitenedValues));
        WhitenedResiduals = whitenedValues;
        Likelihood = new(
            logDeterminant + Qr.LogGramDeterminant,
            Vectors.Dot(whitenedValues, whitenedValues),
            whitenedValues.Length - whitenedDesign.Length
        );
    }

    public ThinQr Qr { get; }

    public double[] Coefficients { get; }

    public double[] WhitenedResiduals { get; }

    public Likelihood Likelihood { get; }

    /// <summary>The diagonal of W from that of C⁻¹ and the columns of L⁻ᵀQ. Any pairs are turned from those of C⁻¹ into those of W.</summary>
    public static double[] WeightDiagonal(double[] inverseDiagonal, double[][] unwhitenedBasis, double[]? pairs) =>
        Vectors.Build(inverseDiagonal.Length, i =>
        {
            double w = inverseDiagonal[i];
            foreach (double[] column in unwhitenedBasis)
            {
                w -= column[i] * column[i];
                if (i % 2 == 1)
                    pairs?[i / 2] -= column[i - 1] * column[i];
            }
            return w > 1e-10 * inverseDiagonal[i] ? w : 0;
        });

    /// <summary>
    /// Finishes the predictions of one group of targets: value = aᵀx̂ + signal, and covariance = prior − explained + gᵀg′,
    /// with g = R⁻ᵀa − seen.
    /// </summary>
    /// <param name="design">The targets' rows of A, by columns.</param>
    /// <param name="first">The group's first target.</param>
    /// <param name="seen">For each target in turn, R⁻ᵀAᵀC⁻¹c. It is overwritten.</param>
    /// <param name="values">Holds the signal, and receives the values.</param>
    /// <param name="covariances">Holds prior − explained, and receives the covariances.</param>
    public void Complete(double[][] design, int first, Span<double> seen, Span<double> values, Span<double> covariances)
    {
        int p = design.Length,
            group = values.Length;
        Span<double> g = stackalloc double[p];
        for (int i = 0; i < group; i++)
        {
            values[i] += Evaluate(design, first + i, g);
            Vectors.AddScaled(seen.Slice(i * p, p), -1, g);
            covariances[i * group + i] = Math.Max(0, covariances[i * group + i]);
        }
        for (int k = 0; k < group * group; k++)
            covariances[k] += Vectors.Dot(seen.Slice(k / group * p, p), seen.Slice(k % group * p, p));
    }

    /// <summary>Returns aᵀx̂ for one row a of a design, and writes R⁻ᵀa, whose squared norm is its variance, to g.</summary>
    public double Evaluate(double[][] design, int row, Span<double> g)
    {
        for (int j = 0; j < g.Length; j++)
            g[j] = design[j][row];
        double value = Vectors.Dot(g, Coefficients);
        Qr.SolveTransposed(g);
        return value;
    }
}
