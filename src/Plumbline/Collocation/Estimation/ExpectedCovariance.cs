using Plumbline.Numerics;

namespace Plumbline.Collocation.Estimation;

/// <summary>
/// What the <see cref="EmpiricalCovariance"/> would be on average if a model were true. Residuals of a fitted trend
/// have covariance P C P, with P = I − A (AᵀA)⁻¹Aᵀ, which for a long signal is nothing like C itself.
/// </summary>
internal static class ExpectedCovariance
{
    private const int MostSites = 1200;

    public static CovarianceBin[] Of(CollocationProblem problem, CovarianceModel model, SiteSpacing spacing)
    {
        double[] edges = EmpiricalCovariance.Edges(problem.Count, spacing);
        if (problem.Count > MostSites)
            problem = problem.Take([.. Vectors.Shuffled(problem.Count, 1).Take(MostSites).Order()]);
        int n = problem.Count;
        var basis = ThinQr.Factorise(problem.Design);
        double[][] c = model.SignalRows(problem.Sites);
        for (int i = 0; i < n; i++)
        {
            c[i][i] += model.NoiseFactor * problem.Noise.Diagonal[i];
            basis.Project(c[i]);
        }

        double[][] projected = Vectors.Build(n, j => Vectors.Build(n, i => c[i][j]));
        foreach (double[] column in projected)
            basis.Project(column);
        double signalAtZero = Enumerable
            .Range(0, n)
            .Average(i => projected[i][i] - model.NoiseFactor * problem.Noise.Diagonal[i] * problem.Redundancy / n);
        return
        [
            new(0, signalAtZero, n),
            .. EmpiricalCovariance.Classes(problem.Sites, edges, (i, j) => projected[i][j]).Where(bin => bin.Pairs > 0),
        ];
    }
}
