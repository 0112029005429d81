using Plumbline.Collocation.Estimation;
using Plumbline.Collocation.Solvers;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Scalar;

/// <summary>
/// The search of Qu et al. (2019), equations 9 to 14, for the scale factor R = C(d_max) / C(0). For their Gaussian,
/// length² = −d_max² / ln R, so the search runs over the length, and serves any family.
/// </summary>
/// <remarks>
/// The paper picks R by the check points, which flatters the RMS that it then reports for them. This picks it by
/// leave-one-out.
/// </remarks>
/// <param name="solver">The solver of the problem.</param>
/// <param name="modelAt">The model to try for a length.</param>
/// <param name="control">For progress and cancellation.</param>
internal sealed class ScaleFactorScan(ISolver solver, Func<double, IteratedModel> modelAt, RunControl control)
{
    /// <summary>The lengths of the first scan. Each length costs a solution and its leave-one-out.</summary>
    private const int ScannedLengths = 11;

    /// <summary>How often the step about the best length is halved, with one trial on either side each time.</summary>
    private const int Halvings = 4;

    private const double AllTrials = ScannedLengths + 2 * Halvings;

    /// <summary>
    /// The ends of d_max are sought among this many sites, those furthest out, as all their pairs are tried.
    /// </summary>
    private const int OutermostSites = 6000;

    private readonly List<Attempt> tried = [];

    /// <summary>The model with the least leave-one-out RMS so far.</summary>
    public IteratedModel Best => BestAttempt.Model;

    private Attempt BestAttempt => tried.MinBy(attempt => attempt.Rms)!;

    /// <summary>
    /// Scans from half the spacing to the extent, in equal ratios, and then closes in on the best length.
    /// </summary>
    public void Search(SiteSpacing spacing)
    {
        double[] logLengths = Vectors.Spaced(Math.Log(spacing.Nearest / 2), Math.Log(spacing.Extent), ScannedLengths);
        foreach (double logLength in logLengths)
            Try(Math.Exp(logLength));

        double step = logLengths[1] - logLengths[0];
        for (int i = 0; i < Halvings; i++)
        {
            step /= 2;
            double centre = BestAttempt.Length;
            Try(centre / Math.Exp(step));
            Try(centre * Math.Exp(step));
        }
    }

    public void Try(double length)
    {
        control.Report("Searching the scale factor", tried.Count / AllTrials);
        IteratedModel model = modelAt(length);
        ISolution solution = solver.Solve(model.Model, control.Silent);
        double rms = Vectors.Rms(LeaveOneOut.Compute(solution, control.Silent).Residuals);
        tried.Add(new(length, double.IsNaN(rms) ? double.MaxValue : rms, model));
    }

    /// <summary>What was tried, by rising length, in the paper's terms.</summary>
    public ScaleFactorTrial[] Trials(CovarianceFamily family)
    {
        double farthest = LargestDistance(solver.Problem.Sites);
        ScaleFactorTrial TrialOf(Attempt attempt) => new(family.LogAt(farthest / attempt.Length), attempt.Rms);
        return [.. tried.OrderBy(attempt => attempt.Length).Select(TrialOf)];
    }

    private static double LargestDistance(Sites sites)
    {
        // The frame's origin is the centroid.
        double FromCentroid(int i) => double.Hypot(sites.X[i], sites.Y[i]);
        Sites outer = sites.Take([
            .. Enumerable.Range(0, sites.Count).OrderByDescending(FromCentroid).Take(OutermostSites),
        ]);

        double largest = 0;
        for (int i = 0; i < outer.Count; i++)
        {
            for (int j = 0; j < i; j++)
                largest = Math.Max(largest, outer.Distance(i, j));
        }
        return largest;
    }

    private sealed record Attempt(double Length, double Rms, IteratedModel Model);
}
