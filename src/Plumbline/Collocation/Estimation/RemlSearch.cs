using Plumbline.Numerics;

namespace Plumbline.Collocation;

/// <summary>One kind of signal that a search may choose, such as "anisotropic Matérn 3/2".</summary>
/// <param name="Shape">Makes the signal from its shape variables.</param>
/// <param name="Bounds">The bounds of those variables.</param>
/// <param name="Starts">For each variable, the values to scan for a start.</param>
internal sealed record SignalCandidate(Func<double[], ISignalCorrelation> Shape, Interval[] Bounds, double[][] Starts)
{
    /// <summary>The deviance that it must gain before it is preferred.</summary>
    public double Penalty { get; init; }

    /// <summary>Its weight among the <see cref="PlausibleModels"/>, before the data are seen. It plays no part in the choice of the best.</summary>
    public double Prior { get; init; } = 1;

    /// <summary>The candidate that this one generalises by further variables, and equals where those are 0.</summary>
    public SignalCandidate? Extends { get; init; }
}

/// <summary>A candidate at its best parameters so far.</summary>
internal sealed record CandidateFit(SignalCandidate Candidate, Trial Trial)
{
    public double Score => Trial.Value + Candidate.Penalty;
}

/// <summary>
/// Restricted maximum likelihood over several candidates. An exact likelihood costs n³/3, so a large problem is
/// searched on subsamples first, and only candidates that can still win are refined on all the data. The winner's
/// parameters always maximise the likelihood of all the data.
/// </summary>
internal sealed class RemlSearch(ISolver solver, Func<CollocationProblem, ISolver> newSolver, FixedVariances given, RunControl control)
{
    private const int FirstSample = 480;
    private const string Stage = "Estimating the covariance";

    private readonly double residualVariance = Math.Pow(Vectors.Rms(solver.Problem.TrendResiduals()), 2);

    public int Count => solver.Problem.Count;

    public RemlObjective Objective(SignalCandidate candidate, ISolver? on = null) => new(on ?? solver, candidate.Shape, given, residualVariance, control);

    /// <summary>The candidates that stayed in the race, best first.</summary>
    public List<CandidateFit> Run(IReadOnlyList<SignalCandidate> candidates)
    {
        int n = solver.Problem.Count;
        var stages = new List<ISolver>();
        for (int size = FirstSample; size * 1.5 < n; size *= 4)
        {
            CollocationProblem part = solver.Problem.Take(Subsample.Rows(solver.Problem.Sites, size));
            if (part.DeterminesTrend) stages.Add(newSolver(part));
        }
        stages.Add(solver);

        control.Report(Stage, 0);
        List<CandidateFit> fits = Explore(candidates, stages[0], (double)n / stages[0].Problem.Count);
        for (int s = 1; s < stages.Count; s++)
        {
            // A gain of deviance grows about in proportion to the number of points, so each stage owes its share of a penalty.
            double share = (double)stages[s - 1].Problem.Count / n;
            double Standing(CandidateFit fit) => fit.Trial.Value + share * fit.Candidate.Penalty;
            double leader = fits.Min(Standing);
            fits = Race([.. fits.Where(fit => Standing(fit) < leader + 25)], stages[s], (double)stages[s].Problem.Count / n);
        }
        return [.. fits.OrderBy(fit => fit.Score)];
    }

    private List<CandidateFit> Explore(IReadOnlyList<SignalCandidate> candidates, ISolver on, double growth)
    {
        CandidateFit Fit(SignalCandidate candidate, double[]? from)
        {
            RemlObjective objective = Objective(candidate, on);
            Interval[] bounds = [.. objective.RatioBounds, .. candidate.Bounds];
            double[][] axes = [.. objective.RatioStarts, .. candidate.Starts];
            if (from is not null) axes = [.. from.Select(x => new[] { x }), .. axes[from.Length..]];
            Trial start = Minimiser.Scan(objective.Deviance, axes);
            return new(candidate, Minimiser.Refine(objective.Deviance, start, bounds, growth > 1 ? 0.1 : 1e-3));
        }

        List<CandidateFit> fits = [.. candidates.Where(c => c.Extends is null).Select(c => Fit(c, null))];
        foreach (CandidateFit plain in fits.OrderBy(fit => fit.Score).ToList())
        {
            if (candidates.FirstOrDefault(c => ReferenceEquals(c.Extends, plain.Candidate)) is not { } wider) continue;
            CandidateFit fit = Fit(wider, plain.Trial.X);

            // Each added variable gains about 1 by chance. If the best family gains little more, so will the others.
            double gain = plain.Trial.Value - fit.Trial.Value - (wider.Bounds.Length - plain.Candidate.Bounds.Length);
            if (!(gain * growth > (wider.Penalty - plain.Candidate.Penalty) / 2)) break;
            fits.Add(fit);
        }
        return fits;
    }

    private List<CandidateFit> Race(List<CandidateFit> starts, ISolver on, double share)
    {
        double Standing(CandidateFit fit) => fit.Trial.Value + share * fit.Candidate.Penalty;
        List<CandidateFit> fits = [.. starts.Select(fit => fit with { Trial = new(fit.Trial.X, Objective(fit.Candidate, on).Deviance(fit.Trial.X)) }).OrderBy(Standing)];
        double best = double.PositiveInfinity;
        for (int i = 0; i < fits.Count; i++)
        {
            RemlObjective objective = Objective(fits[i].Candidate, on);
            Interval[] bounds = [.. objective.RatioBounds, .. fits[i].Candidate.Bounds];
            int evaluations = 0;
            double Deviance(double[] x)
            {
                evaluations++;
                control.Report(Stage, share * (i + evaluations / (evaluations + 10.0)) / fits.Count);
                return objective.Deviance(x);
            }

            // A candidate goes on while twice its last gain would take it to the lead.
            double gain = 10 + 0.02 * on.Problem.Count;
            for (int step = 0; step < 30 && gain > 0.5 && Standing(fits[i]) - 2 * gain < best; step++)
            {
                Trial next = Minimiser.Refine(Deviance, fits[i].Trial, bounds, 0.05, maxIterations: 1);
                gain = fits[i].Trial.Value - next.Value;
                fits[i] = fits[i] with { Trial = next };
            }
            best = Math.Min(best, Standing(fits[i]));
        }
        return fits;
    }
}
