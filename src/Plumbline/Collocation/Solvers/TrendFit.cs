using Plumbline.Numerics;

namespace Plumbline.Collocation.Solvers;

/// <summary>
/// Generalised least squares for the trend, x̂ = (AᵀC⁻¹A)⁻¹AᵀC⁻¹l, from the design and the values after whitening by
/// L⁻¹, where C = L Lᵀ. With L⁻¹A = Q R, W = L⁻ᵀ (I − Q Qᵀ) L⁻¹; the normal equations are never formed.
/// </summary>
/// <remarks>
/// The trend adds hᵀh′ to the covariance of two targets' errors. Here h = R⁻ᵀ(a − AᵀC⁻¹c) is a target's
/// <em>loading</em>: how its error depends on the parameters' errors, once R has made those independent.
/// </remarks>
internal sealed class TrendFit
{
    /// <summary>
    /// Wᵢᵢ is a difference. Where less than this share of (C⁻¹)ᵢᵢ is left, it is taken for the rounding of a true zero.
    /// </summary>
    private const double LeastWeightShare = 1e-10;

    private TrendFit(ThinQr qr, double[] coefficients, double[] whitenedResiduals, Likelihood likelihood)
    {
        Qr = qr;
        Coefficients = coefficients;
        WhitenedResiduals = whitenedResiduals;
        Likelihood = likelihood;
    }

    /// <summary>L⁻¹A = Q R.</summary>
    public ThinQr Qr { get; }

    /// <summary>x̂.</summary>
    public double[] Coefficients { get; }

    /// <summary>L⁻¹(l − A x̂).</summary>
    public double[] WhitenedResiduals { get; }

    public Likelihood Likelihood { get; }

    /// <summary>Fits the trend. It takes over both arrays, which become Q and the residuals.</summary>
    /// <param name="whitenedDesign">L⁻¹A, by columns.</param>
    /// <param name="whitenedValues">L⁻¹l.</param>
    /// <param name="logDeterminant">ln det C. It enters only the likelihood.</param>
    public static TrendFit Solve(double[][] whitenedDesign, double[] whitenedValues, double logDeterminant)
    {
        ThinQr qr = ThinQr.FactoriseInPlace(whitenedDesign);
        double[] coefficients = qr.Solve(qr.Project(whitenedValues));
        var likelihood = new Likelihood(
            LogDeterminant: logDeterminant + qr.LogGramDeterminant,
            Quadratic: Vectors.Dot(whitenedValues, whitenedValues),
            Redundancy: whitenedValues.Length - whitenedDesign.Length
        );
        return new(qr, coefficients, whitenedValues, likelihood);
    }

    /// <summary>The diagonal of W = C⁻¹ − Z Zᵀ.</summary>
    /// <param name="inverse">The diagonal of C⁻¹. Its pairs are taken over.</param>
    /// <param name="z">The columns of Z = L⁻ᵀQ.</param>
    public static DiagonalBlocks WeightDiagonal(DiagonalBlocks inverse, double[][] z)
    {
        var diagonal = new double[inverse.Diagonal.Length];
        for (int i = 0; i < diagonal.Length; i++)
        {
            double w = inverse.Diagonal[i];
            foreach (double[] column in z)
                w -= column[i] * column[i];
            diagonal[i] = w > LeastWeightShare * inverse.Diagonal[i] ? w : 0;
        }

        double[] pairs = inverse.Pairs;
        foreach (double[] column in z)
        {
            for (int i = 0; i < pairs.Length; i++)
                pairs[i] -= column[2 * i] * column[2 * i + 1];
        }
        return new(diagonal, pairs);
    }

    /// <summary>Returns aᵀx̂ for one row a of a design.</summary>
    /// <param name="design">The design, by columns.</param>
    /// <param name="row">The row.</param>
    /// <param name="g">Receives R⁻ᵀa, whose squared norm is the variance of the result.</param>
    public double Evaluate(double[][] design, int row, Span<double> g)
    {
        for (int j = 0; j < g.Length; j++)
            g[j] = design[j][row];
        double value = Vectors.Dot(g, Coefficients);
        Qr.SolveTransposed(g);
        return value;
    }

    /// <summary>R⁻ᵀa for one row a of a design: the loading of a target about which the signal says nothing.</summary>
    public double[] Loading(double[][] design, int row)
    {
        var loading = new double[design.Length];
        Evaluate(design, row, loading);
        return loading;
    }

    /// <summary>The standard error of a function of the parameters with this gradient, which is overwritten.</summary>
    public double StandardError(double[] gradient)
    {
        Qr.SolveTransposed(gradient);
        return Math.Sqrt(Vectors.Dot(gradient, gradient));
    }

    /// <summary>The same as <see cref="Loading"/> for a weighted sum of all the rows of a design.</summary>
    public double[] LoadingOfSum(double[][] design, double[] weights)
    {
        double[] loading = Vectors.Build(design.Length, j => Vectors.Dot(design[j], weights));
        Qr.SolveTransposed(loading);
        return loading;
    }

    /// <summary>
    /// Adds the trend to the predicted signals of one group of targets, and hᵀh′ to their covariances.
    /// </summary>
    /// <param name="design">The targets' rows of A, by columns.</param>
    /// <param name="first">The group's first target.</param>
    /// <param name="seen">R⁻ᵀAᵀC⁻¹c for each target in turn. It is overwritten.</param>
    /// <param name="values">Holds the signals, and receives the values.</param>
    /// <param name="covariances">Holds K − cᵀC⁻¹c′ by rows, and receives the covariances of the errors.</param>
    public void Complete(double[][] design, int first, Span<double> seen, Span<double> values, Span<double> covariances)
    {
        int p = design.Length;
        int group = values.Length;
        Span<double> g = stackalloc double[p];
        for (int i = 0; i < group; i++)
        {
            values[i] += Evaluate(design, first + i, g);

            // This leaves −h, and the sign cancels in the products below.
            Vectors.AddScaled(seen.Slice(i * p, p), -1, g);

            // At an observation without noise, rounding can leave the variance just below zero.
            covariances[i * group + i] = Math.Max(0, covariances[i * group + i]);
        }
        for (int i = 0; i < group; i++)
        {
            for (int j = 0; j < group; j++)
                covariances[i * group + j] += Vectors.Dot(seen.Slice(i * p, p), seen.Slice(j * p, p));
        }
    }
}
