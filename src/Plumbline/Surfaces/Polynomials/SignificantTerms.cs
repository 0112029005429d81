using Plumbline.Collocation;
using Plumbline.Collocation.Scalar;
using Plumbline.Numerics;

namespace Plumbline.Surfaces.Polynomials;

/// <summary>
/// The terms that a <see cref="Stepwise"/> polynomial keeps: line 18 of Algorithm 1 of Holst, Eling and Kuhlmann
/// (2013). Its terms are made orthonormal on the kept points, so that their estimates are uncorrelated with variance 1,
/// and each is tested alone.
/// </summary>
/// <param name="Basis">All terms of the order.</param>
/// <param name="Decorrelation">Their factorisation on the kept points.</param>
/// <param name="Indices">The orthonormal terms that are significant. The constant always is.</param>
internal sealed record SignificantTerms(PolynomialBasis Basis, ThinQr Decorrelation, int[] Indices)
{
    public static SignificantTerms Find(StepwiseProblem problem, OrderSearch search)
    {
        OrderTrial chosen = search.Chosen;
        int[] kept = Vectors.Where(problem.Count, i => chosen.Fit.IsKept[i]);
        ThinQr decorrelation = ThinQr.FactoriseInPlace([.. search.Terms.Select(column => Vectors.Take(column, kept))]);
        double[] estimates = decorrelation.Project(Vectors.Take(problem.Scaled, kept));

        // Where no order fits, the estimates scatter by the sigma that was found and not by the stated one.
        double sigma = chosen.Passes ? 1 : Math.Max(1, chosen.SigmaRatio);
        int[] indices = Vectors.Where(estimates.Length, j => j == 0 || Math.Abs(estimates[j]) > Quantiles.Z95 * sigma);
        return new(problem.BasisOf(chosen.Order), decorrelation, indices);
    }

    /// <summary>For each site, all the orthonormal terms there, significant or not.</summary>
    public double[][] AllAt(Sites sites)
    {
        double[][] design = Basis.Design(sites);
        var rows = new double[sites.Count][];
        for (int i = 0; i < rows.Length; i++)
        {
            rows[i] = Vectors.Build(design.Length, j => design[j][i]);
            Decorrelation.SolveTransposed(rows[i]);
        }
        return rows;
    }

    /// <summary>The columns of the significant terms.</summary>
    public double[][] Design(Sites sites)
    {
        double[][] rows = AllAt(sites);
        return [.. Indices.Select(j => Array.ConvertAll(rows, row => row[j]))];
    }
}
