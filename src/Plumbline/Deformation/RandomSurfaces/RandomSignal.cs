using MathNet.Numerics.Distributions;
using Plumbline.Collocation;
using Plumbline.Collocation.Signals;
using Plumbline.Collocation.Solvers.Dense;
using Plumbline.Numerics;

namespace Plumbline.Deformation.RandomSurfaces;

/// <summary>
/// The R of Wiśniewski and Kamiński (2020): R Rᵀ is the covariance of the random heights of the marks and of any
/// further points. It is held as the Cholesky factor of their correlation.
/// </summary>
internal sealed class RandomSignal
{
    /// <summary>
    /// The paper's ρmin after its equation 59: the correlation of the two points that are furthest apart.
    /// </summary>
    private const double CorrelationAcross = 0.01;

    /// <summary>
    /// A Gaussian correlation matrix is numerically singular, so this share of the variance is independent.
    /// </summary>
    private const double IndependentShare = 1e-10;

    private readonly Cholesky factor;

    private RandomSignal(Cholesky factor, double? length)
    {
        this.factor = factor;
        Length = length;
    }

    public int Count => factor.Size;

    /// <summary>The correlation length; null if the points are uncorrelated.</summary>
    public double? Length { get; }

    public static RandomSignal Uncorrelated(int count)
    {
        DenseSolver.RequireMemory(count);
        var matrix = new Cholesky(count);
        matrix.Fill((_, _, panel) => panel.Clear(), control: default);
        return new(Factorised(matrix), length: null);
    }

    /// <param name="sites">The places of the points.</param>
    /// <param name="family">The family; the paper's is the Gaussian.</param>
    /// <param name="length">Its length; null for the paper's.</param>
    public static RandomSignal At(Sites sites, CovarianceFamily family, double? length)
    {
        DenseSolver.RequireMemory(sites.Count);
        double across = LargestDistance(sites);
        if (family == CovarianceFamily.None || !(across > 0))
            return Uncorrelated(sites.Count);

        length ??= across / Math.Sqrt(-Math.Log(CorrelationAcross));
        var signal = new StationarySignal(family, length.Value, Anisotropy.None);
        var matrix = new Cholesky(sites.Count);
        matrix.Fill(FillPanel, control: default);
        return new(Factorised(matrix), length);

        void FillPanel(int first, int columns, Span<double> panel)
        {
            panel.Clear();
            signal.FillPanel(sites, first, sites, columns, 1 - IndependentShare, panel);
        }
    }

    /// <summary>So many independent standard normal numbers.</summary>
    public static double[] Draw(Random random, int count) => Vectors.Build(count, _ => Normal.Sample(random, 0, 1));

    /// <summary>R z, for a signal with this sigma.</summary>
    public double[] Times(double[] z, double sigma)
    {
        var product = new double[Count];
        for (int i = 0; i < Count; i++)
        {
            double sum = 0;
            for (int j = 0; j <= i; j++)
                sum += factor[i, j] * z[j];
            product[i] = sigma * sum;
        }
        return product;
    }

    private static double LargestDistance(Sites sites)
    {
        double largest = 0;
        for (int i = 0; i < sites.Count; i++)
        {
            for (int j = 0; j < i; j++)
                largest = Math.Max(largest, sites.Distance(i, j));
        }
        return largest;
    }

    /// <summary>Gives a matrix of correlations its diagonal of ones, and factorises it in place.</summary>
    private static Cholesky Factorised(Cholesky matrix)
    {
        for (int i = 0; i < matrix.Size; i++)
            matrix[i, i] = 1;
        if (matrix.Factorise(minimumPivot: 0, control: default))
            return matrix;

        const string Message = "The signal's covariance matrix is singular.";
        throw new PlumblineException(new Notice("bad-value", Message) { Remedy = "Give a shorter length." });
    }
}
