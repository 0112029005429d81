using Plumbline.Collocation.Screening;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Scalar;

/// <summary>
/// Warns where leave-one-out flatters a model. A row with a twin at its own place is predicted by that twin, which says
/// nothing of the ground between the places.
/// </summary>
internal static class RepeatNotice
{
    /// <summary>Fewer twins than this share of the rows leave the RMS mostly that of the others.</summary>
    private const double LeastShare = 0.5;

    /// <summary>The sigma between the places must be so many times the RMS.</summary>
    private const double LeastRatio = 2;

    /// <summary>That sigma is the median at about so many places.</summary>
    private const int Probes = 50;

    /// <summary>Beyond so many rows the search is not worth its time, as repeats are then no handwork.</summary>
    private const int MostRows = 20_000;

    public static IEnumerable<Notice> Of(ScalarModel model, double leaveOneOutRms)
    {
        Sites sites = model.Field.Problem.Sites;
        if (sites.Count is < 2 or > MostRows || !(leaveOneOutRms >= 0))
            yield break;

        ClosePairs close = ClosePairs.Among(sites);
        double spacing = close.Spacing();
        int twins = close
            .Within(ClosePairs.ShareOfOnePlace * spacing)
            .SelectMany(pair => new[] { pair.First, pair.Second })
            .Distinct()
            .Count();
        if (twins < LeastShare * sites.Count)
            yield break;

        double between = SigmaBeside(model, spacing);
        if (!(between > LeastRatio * leaveOneOutRms))
            yield break;

        string message =
            $"{twins} of {Wording.Count(sites.Count, "row")} have another at almost the same place, which predicts them. "
            + $"So the leave-one-out RMS is that of repeats; between the places sigma is about {Wording.Number(between, digits: 2)}.";
        yield return new("repeated-places", message) { Remedy = "If they are one measurement, keep one row of each." };
    }

    /// <summary>The typical sigma one spacing away from an observation.</summary>
    private static double SigmaBeside(ScalarModel model, double spacing)
    {
        CollocationProblem problem = model.Field.Problem;
        int stride = 1 + problem.Count / Probes;
        CollocationProblem sample = problem.Take(Vectors.Build(problem.Count / stride, k => k * stride));
        var beside = new Sites(Array.ConvertAll(sample.Sites.X, x => x + spacing), sample.Sites.Y, sample.Sites.Z)
        {
            Attributes = sample.Sites.Attributes,
        };
        return Math.Sqrt(
            model.ErrorScale * Vectors.Median(model.Solution.Predict(beside, sample.Design, control: default).Variances)
        );
    }
}
