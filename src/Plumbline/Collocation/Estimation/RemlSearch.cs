using Plumbline.Numerics;

namespace Plumbline.Collocation.Estimation;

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

    /// <summary>A generalisation that is tried only if this candidate leads.</summary>
    public SignalCandidate? Elaboration { get; init; }
}

/// <summary>A candidate at its best parameters so far.</summary>
internal sealed record CandidateFit(SignalCandidate Candidate, Trial Trial)
{
    public double Score => Trial.Value + Candidate.Penalty;
}

/// <summary>
/// Restricted maximum likelihood over several candidates. A large problem is searched on the cheap stand-ins of
/// <see cref="ISolver.Stages"/> first, and only candidates that can still win are refined on the next.
/// </summary>
internal sealed class RemlSearch(ISolver solver, FixedVariances given, RunControl control)
{
    private const string Stage = "Estimating the covariance";

    private readonly double residualVariance = Math.Pow(Vectors.Rms(solver.Problem.TrendResiduals()), 2);

    public int Count => solver.Problem.Count;

    public RemlObjective Objective(SignalCandidate candidate, ISolver? on = null) =>
        new(on ?? solver, candidate.Shape, given, residualVariance, control);

    /// <summary>The candidates that stayed in the race, best first.</summary>
    public List<CandidateFit> Run(IReadOnlyList<SignalCandidate> candidates)
    {
        IReadOnlyList<ISolver> stages = solver.Stages();

        control.Report(Stage, 0);
        List<CandidateFit> fits = Explore(
            candidates,
            stages[0],
            stages[^1].Share / stages[0].Share,
            stages.Count > 1 ? 0.1 : 1e-3
        );
        for (int s = 1; s < stages.Count; s++)
        {
            // A gain of deviance grows about in proportion to the number of points, so each stage owes its share of a penalty.
            double share = stages[s - 1].Share / stages[^1].Share;
            double Standing(CandidateFit fit) => fit.Trial.Value + share * fit.Candidate.Penalty;
            double leader = fits.Min(Standing);
            fits = Race(
                [.. fits.Where(fit => Standing(fit) < leader + (share < 1 ? 25 : 25 + 0.05 * Count))],
                stages[s],
                stages[s].Share / stages[^1].Share,
                share < 1 ? 10 + 0.02 * Count * stages[s].Share : 2 + 0.001 * Count
            );
        }
        return [.. fits.OrderBy(fit => fit.Score)];
    }

    private List<CandidateFit> Explore(
        IReadOnlyList<SignalCandidate> candidates,
        ISolver on,
        double growth,
        double tolerance
    )
    {
        CandidateFit Fit(SignalCandidate candidate, double[]? from)
        {
            RemlObjective objective = Objective(candidate, on);
            Interval[] bounds = [.. objective.RatioBounds, .. candidate.Bounds];
            double[][] axes = [.. objective.RatioStarts, .. candidate.Starts];
            if (from is not null)
                axes = [.. from.Select(x => new[] { x }), .. axes[from.Length..]];
            Trial start = Minimiser.Scan(objective.Deviance, axes);
            return new(candidate, Minimiser.Refine(objective.Deviance, start, bounds, tolerance));
        }

        List<CandidateFit> fits = [.. candidates.Where(c => c.Extends is null).Select(c => Fit(c, null))];
        bool Widen(CandidateFit plain, SignalCandidate wider)
        {
            CandidateFit fit = Fit(wider, plain.Trial.X);

            // Each added variable gains about 1 by chance.
            double gain = plain.Trial.Value - fit.Trial.Value - (wider.Bounds.Length - plain.Candidate.Bounds.Length);
            if (!(gain * growth > (wider.Penalty - plain.Candidate.Penalty) / 2))
                return false;
            fits.Add(fit);
            return true;
        }
        foreach (CandidateFit plain in fits.OrderBy(fit => fit.Score).ToList())
        {
            // If the best family gains little, so will the others.
            if (
                candidates.FirstOrDefault(c => ReferenceEquals(c.Extends, plain.Candidate)) is { } wider
                && !Widen(plain, wider)
            )
                break;
        }
        if (
            fits.MinBy(fit => fit.Trial.Value + fit.Candidate.Penalty / growth) is
            { Candidate.Elaboration: { } elaboration } leader
        )
            Widen(leader, elaboration);
        return fits;
    }

    private List<CandidateFit> Race(List<CandidateFit> starts, ISolver on, double share, double expectedGain)
    {
        double Standing(CandidateFit fit) => fit.Trial.Value + share * fit.Candidate.Penalty;
        List<CandidateFit> fits =
        [
            .. starts
                .Select(fit =>
                    fit with
                    {
                        Trial = new(fit.Trial.X, Objective(fit.Candidate, on).Deviance(fit.Trial.X)),
                    }
                )
                .OrderBy(Standing),
        ];
        double best = double.PositiveInfinity;
        for (int i = 0; i < fits.Count; i++)
        {
            RemlObjective objective = Objective(fits[i].Candidate, on);
            Interval[] bounds = [.. objective.RatioBounds, .. fits[i].Candidate.Bounds];
            int evaluations = 0;
            double Deviance(double[] x)
            {
                evaluations++;
                control.Report(Stage, (i + evaluations / (evaluations + 10.0)) / fits.Count);
                return objective.Deviance(x);
            }

            // A candidate goes on while twice its last gain would take it to the lead.
            double gain = expectedGain;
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
