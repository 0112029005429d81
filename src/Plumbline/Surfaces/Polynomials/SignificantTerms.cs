using Plumbline.Collocation;
using Plumbline.Collocation.Scalar;
using Plumbline.Numerics;

namespace Plumbline.Surfaces.Polynomials;

/// <summary>
/// The terms that a <see cref="Stepwise"/> polynomial keeps: line 18 of Algorithm 1 of Holst, Eling and Kuhlmann
/// (2013). Its terms are made orthonormal on the kept points, so that their estimates are uncorrelated with variance 1,
/// and each is tested alone.
/// </summary>
/// <param name="Basis">All terms of the order, and those of the higher orders that sigma allows for.</param>
/// <param name="Decorrelation">Their factorisation on the kept points.</param>
/// <param name="Estimates">The coefficient of each orthonormal term.</param>
/// <param name="OwnCount">How many of the terms are of the polynomial's own order. They come first.</param>
/// <param name="Indices">Those of them that are significant. The constant always is.</param>
internal sealed record SignificantTerms(
    PolynomialBasis Basis,
    ThinQr Decorrelation,
    double[] Estimates,
    int OwnCount,
    int[] Indices
)
{
    /// <summary>The higher terms may bring all the terms up to this share of the kept points.</summary>
    private const double MostTermsPerPoint = 0.75;

    public static SignificantTerms Find(StepwiseProblem problem, OrderTrial chosen, int higherOrders)
    {
        int[] kept = Vectors.Where(problem.Count, i => chosen.Fit.IsKept[i]);
        int own = chosen.Parameters;
        int room = problem.IsCollinear ? own : Math.Max(own, (int)(MostTermsPerPoint * kept.Length));
        PolynomialBasis basis = problem.BasisOf(chosen.Order + higherOrders).Leading(room);

        double[][] columns = problem.WeightedDesign(basis, kept);
        ThinQr decorrelation = ThinQr.FactoriseInPlace(columns);
        int usable = Math.Max(own, decorrelation.CountIndependent(OrderSearch.LeastIndependence));
        double[] estimates = decorrelation.Project(Vectors.Take(problem.Scaled, kept))[..usable];

        // Where no order fits, the estimates scatter by the sigma that was found and not by the stated one.
        double sigma = chosen.Passes ? 1 : Math.Max(1, chosen.SigmaRatio);
        int[] indices = Vectors.Where(own, j => j == 0 || Math.Abs(estimates[j]) > Quantiles.Z95 * sigma);
        return new(basis.Leading(usable), decorrelation, estimates, own, indices);
    }

    /// <summary>For each site, all the orthonormal terms there, significant or not.</summary>
    public double[][] AllAt(Sites sites) => Orthonormal(Basis.Design(sites));

    /// <summary>The basis of the polynomial's own order.</summary>
    public PolynomialBasis OwnBasis => Basis.Leading(OwnCount);

    /// <summary>The columns of the significant terms.</summary>
    public double[][] Design(Sites sites)
    {
        double[][] rows = Orthonormal(OwnBasis.Design(sites));
        return [.. Indices.Select(j => Array.ConvertAll(rows, row => row[j]))];
    }

    /// <summary>Each row of a design of the leading terms, in the orthonormal ones.</summary>
    public double[][] Orthonormal(double[][] design)
    {
        var rows = new double[design[0].Length][];
        for (int i = 0; i < rows.Length; i++)
        {
            rows[i] = Vectors.Build(design.Length, j => design[j][i]);
            Decorrelation.SolveTransposed(rows[i]);
        }
        return rows;
    }
}
