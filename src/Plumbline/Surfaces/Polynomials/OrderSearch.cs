using Plumbline.Collocation.Scalar;
using Plumbline.Numerics;

namespace Plumbline.Surfaces.Polynomials;

/// <summary>
/// The search for the order of a <see cref="Stepwise"/> polynomial: lines 3 to 16 of Algorithm 1 of Holst, Eling and
/// Kuhlmann (2013). The paper stops at the first order that passes. Here the order is still raised while the next fits
/// clearly better, as dropping outliers flatters the global test.
/// </summary>
/// <param name="Trials">The orders that were tried, with all their terms.</param>
/// <param name="Chosen">The one that passed, or else the least bad by leave-one-out.</param>
/// <param name="Shape">The test of its residuals, those of its outliers too.</param>
internal sealed record OrderSearch(IReadOnlyList<OrderTrial> Trials, OrderTrial Chosen, ShapeTest Shape)
{
    /// <summary>
    /// A higher order must beat one that passes at this level, which is strict as each order is a new test.
    /// </summary>
    private const double ImprovementLevel = 0.001;

    /// <summary>An order is tried only if there are so many points for each of its terms.</summary>
    private const int PointsPerTerm = 2;

    /// <summary>
    /// A term is not determined if less than this share of it is left after the earlier ones are removed.
    /// </summary>
    public const double LeastIndependence = 1e-7;

    /// <summary>A point with less redundancy than this is not checked by the others.</summary>
    public const double LeastRedundancy = 1e-6;

    public static OrderSearch Run(StepwiseProblem problem, int maxOrder, RunControl control)
    {
        // The terms are in rising degree, so one factorisation serves every order.
        double[][] terms = problem.Weighted(problem.BasisOf(maxOrder).Design(problem.Sites));
        double[][] orthonormal = ThinQr.Factorise(terms).Q;
        int highest = HighestDetermined(problem, terms, orthonormal, maxOrder);

        var trials = new List<OrderTrial>();
        OrderTrial? passed = null;
        for (int order = 0; order <= highest; order++)
        {
            control.Report("Finding the order", order / (maxOrder + 1.0));
            OrderTrial trial = problem.Try(order, orthonormal[..OrderTrial.TermsOf(order)], control);
            trials.Add(trial);
            if (passed is not null && !IsClearlyBetter(trial, passed))
                break;
            if (trial.Passes)
                passed = trial;
        }

        OrderTrial chosen = passed ?? trials.MinBy(LeaveOneOutSquares)!;
        ShapeTest shape = ShapeTest.Run(problem.Sites, orthonormal[..chosen.Parameters], chosen.Fit.Residuals);
        return new(trials.AsReadOnly(), chosen, shape);
    }

    private static int HighestDetermined(
        StepwiseProblem problem,
        double[][] terms,
        double[][] orthonormal,
        int maxOrder
    )
    {
        if (problem.IsCollinear)
            return 0;

        bool IsIndependent(int j) =>
            Vectors.Dot(orthonormal[j], terms[j]) > LeastIndependence * Math.Sqrt(Vectors.Dot(terms[j], terms[j]));

        int candidates = Math.Min(terms.Length, problem.Count / PointsPerTerm);
        int usable = Enumerable.Range(0, candidates).TakeWhile(IsIndependent).Count();
        return Enumerable.Range(0, maxOrder + 1).Last(order => order == 0 || OrderTrial.TermsOf(order) <= usable);
    }

    /// <summary>The fall in the cost is χ² on the further terms, if they are not needed.</summary>
    private static bool IsClearlyBetter(OrderTrial higher, OrderTrial lower) =>
        higher.Passes
        && Quantiles.ChiSquaredTail(lower.Cost - higher.Cost, higher.Parameters - lower.Parameters) < ImprovementLevel;

    /// <summary>Σ (vᵢ/rᵢ)² over all points, where the redundancy r of a dropped one is 1.</summary>
    private static double LeaveOneOutSquares(OrderTrial trial)
    {
        DowndatedFit fit = trial.Fit;
        double Redundancy(int i) => fit.IsKept[i] ? Math.Max(LeastRedundancy, 1 - fit.Impacts[i]) : 1;
        return Enumerable.Range(0, fit.IsKept.Length).Sum(i => Math.Pow(fit.Residuals[i] / Redundancy(i), 2));
    }
}
