using Plumbline.Numerics;

namespace Plumbline.Collocation.Estimation;

/// <summary>
/// What the <see cref="EmpiricalCovariance"/> would be on average if a model were true. Residuals of a fitted trend
/// have the covariance P C P, with P = I − A (AᵀA)⁻¹Aᵀ, which for a long signal is nothing like C itself.
/// </summary>
internal static class ExpectedCovariance
{
    /// <summary>
    /// The matrices are dense, so a sample of this many sites stands for more. Each then takes 12 MB.
    /// </summary>
    private const int MostSites = 1200;

    /// <summary>The sample is the same in every run.</summary>
    private const int Seed = 1;

    /// <summary>The signal's part at distance zero, and then the classes that hold any pairs.</summary>
    public static CovarianceBin[] Of(CollocationProblem problem, CovarianceModel model, SiteSpacing spacing)
    {
        CollocationProblem sample = Sample(problem);
        double[][] covariance = OfResiduals(sample, model);
        double[] edges = DistanceClasses.UpperEdges(problem.Count, spacing);
        CovarianceBin[] bins = DistanceClasses.Average(sample.Sites, edges, (i, j) => covariance[i][j]);
        return [SignalAtZero(sample, model, covariance), .. bins.Where(bin => bin.Pairs > 0)];
    }

    private static CollocationProblem Sample(CollocationProblem problem)
    {
        if (problem.Count <= MostSites)
            return problem;
        return problem.Take([.. Vectors.Shuffled(problem.Count, Seed).Take(MostSites).Order()]);
    }

    /// <summary>P C P, with the noise taken as independent.</summary>
    private static double[][] OfResiduals(CollocationProblem problem, CovarianceModel model)
    {
        int n = problem.Count;
        ThinQr trend = ThinQr.Factorise(problem.Design);
        double[][] rows = model.SignalRows(problem.Sites);
        for (int i = 0; i < n; i++)
        {
            rows[i][i] += model.NoiseFactor * problem.Noise.Diagonal[i];
            trend.Project(rows[i]);
        }

        var columns = new double[n][];
        for (int j = 0; j < n; j++)
        {
            columns[j] = Vectors.Build(n, i => rows[i][j]);
            trend.Project(columns[j]);
        }
        return columns;
    }

    /// <summary>
    /// The mean variance of the residuals, less the noise. Of that, P leaves the share redundancy / n.
    /// </summary>
    private static CovarianceBin SignalAtZero(CollocationProblem problem, CovarianceModel model, double[][] covariance)
    {
        int n = problem.Count;
        double Signal(int i) =>
            covariance[i][i] - model.NoiseFactor * problem.Noise.Diagonal[i] * problem.Redundancy / n;
        return new(Distance: 0, Enumerable.Range(0, n).Average(Signal), Pairs: n);
    }
}
