using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.NetworkDesign.Planning;

/// <summary>
/// Adds marks greedily, each at the candidate with the greatest gain in an <see cref="ErrorField"/> among those
/// that stand apart from all marks. A mark is never moved once it is set, so the result need not be the best set of
/// that size.
/// </summary>
internal static class VariancePlanner
{
    /// <summary>
    /// The mean is taken over about so many nodes, which are also the candidates if none are given. More would place
    /// the marks more finely, for memory and time that grow with the square.
    /// </summary>
    private const int NodeCount = 1200;

    /// <summary>
    /// A site beside a mark is taken after all if no site that stands apart has this share of its gain, as when the
    /// other candidates lie far outside the region.
    /// </summary>
    private const double LeastShareOfGain = 0.1;

    public static VarianceDesign Plan(
        CollocationModel ground,
        DesignArea area,
        Locations? candidates,
        VarianceGoal goal,
        RunControl control
    )
    {
        Locations nodes = area.ToLocations(area.Region.Nodes(NodeCount));
        Locations sites = candidates ?? nodes;
        int[] usable = candidates is null ? Vectors.Build(nodes.Count, i => i) : Usable(candidates, area);
        if (ground.Solved.IsExact)
            throw new PlumblineException(NoCovariance());

        ErrorField errors = ErrorField.Of(ground.Solved, nodes, candidates?.Take(usable), control);
        PlanePoint[] marks = area.ToPlane(ground.KeptData.Locations);
        MarkGaps gaps = MarkGaps.Of(marks, area.ToPlane(nodes), area.ToPlane(sites.Take(usable)));
        (List<int> chosen, List<double> meanSigmas) = Choose(errors, gaps, goal, control);
        int[] taken = Vectors.Take(usable, [.. chosen]);
        MarkStatus[] statuses =
        [
            .. ground.Points.Select(point => point.IsRejected ? MarkStatus.Outlier : MarkStatus.Keep),
        ];
        return new(ground.Data.Locations, statuses, sites.Take(taken))
        {
            Region = area.Describe(),
            TargetSigma = goal.TargetSigma,
            CandidateIndices = candidates is null ? null : taken.AsReadOnly(),
            MeanSigmas = meanSigmas.AsReadOnly(),
            Nodes = nodes,
            SigmasAfter = errors.Sigmas().Freeze(),
            Notices = meanSigmas[^1] > goal.TargetSigma ? [TargetNotReached(goal.TargetSigma.Value, taken.Length)] : [],
        };
    }

    private static int[] Usable(Locations candidates, DesignArea area)
    {
        if (candidates.Count > NetworkDesigner.MostCandidates)
        {
            string given = Wording.Count(candidates.Count, "candidate");
            string limit = Wording.Count(NetworkDesigner.MostCandidates, "site");
            throw new PlumblineException(
                new Notice("too-large", $"There are {given}, and the limit is {limit}.") { Remedy = "Thin them." }
            );
        }

        candidates.Validate();
        return area.Allowed(candidates);
    }

    /// <summary>The candidates that are taken, in order, and the mean sigma before the first and after each.</summary>
    private static (List<int> Chosen, List<double> MeanSigmas) Choose(
        ErrorField errors,
        MarkGaps gaps,
        VarianceGoal goal,
        RunControl control
    )
    {
        int most = Math.Min(goal.MostMarks, gaps.CandidateCount);
        double target = goal.TargetSigma ?? 0;
        List<int> chosen = [];
        List<double> meanSigmas = [errors.Sigmas().Average()];
        while (chosen.Count < most && meanSigmas[^1] > target)
        {
            control.Report("Adding marks", (double)chosen.Count / goal.MostMarks);
            int best = Next(errors, gaps, chosen);
            gaps.AddMarkAt(best);
            errors.AddMarkAt(best);
            chosen.Add(best);
            meanSigmas.Add(errors.Sigmas().Average());
        }
        return (chosen, meanSigmas);
    }

    private static int Next(ErrorField errors, MarkGaps gaps, List<int> chosen)
    {
        double[] gains = Vectors.Build(gaps.CandidateCount, errors.GainOf);
        int best = Enumerable.Range(0, gains.Length).Except(chosen).MaxBy(candidate => gains[candidate]);
        int bestApart = gaps.Apart().Except(chosen).DefaultIfEmpty(best).MaxBy(candidate => gains[candidate]);
        return gains[bestApart] >= LeastShareOfGain * gains[best] ? bestApart : best;
    }

    private static Notice NoCovariance() =>
        new("bad-model", "The values lie exactly on their trend, so they give no covariance to design by.")
        {
            Remedy = "Fit them with a given covariance family, signal sigma, length and noise sigma.",
        };

    private static Notice TargetNotReached(double target, int added)
    {
        string sigma = Wording.Number(target, digits: 2);
        return new(
            "target-not-reached",
            $"The target of {sigma} is not reached with {Wording.Count(added, "new mark")}."
        );
    }
}
