using Plumbline.NetworkDesign;

namespace Plumbline.Jobs.Design;

/// <summary><c>design --method progressive</c>.</summary>
internal static class ProgressiveMethod
{
    public static readonly OptionSpec Threshold = new(
        "--threshold",
        "SIZE",
        "Densify where a second difference is larger. A straight line between two nodes errs by about an eighth of it."
    );

    public static void Run(DesignSite site)
    {
        double threshold = site.Request.Size(Threshold, site.Data.Unit)
            ?? throw new UsageException(
                "Give the largest second difference to accept, with --threshold: eight times the error that you can allow midway between nodes."
            );
        var grid = new ProgressiveSampling(site.Observations);
        (double East, double North)[] added = grid.Densify(threshold);
        site.AddPoints(
            [.. Vectors.Build(site.At.Count, _ => MarkStatus.Keep), .. added.Select(_ => MarkStatus.Add)],
            new([.. added.Select(p => p.East)], [.. added.Select(p => p.North)], site.At.IsGeographic),
            null,
            [site.Column("second_difference", i => i < site.At.Count ? grid.SecondDifferences[i] : double.NaN)]
        );
        site.Result.Lead.Add(
            $"At {grid.SecondDifferences.Count(bend => bend > threshold):N0} of {site.At.Count:N0} nodes the second difference is above {site.Amount(threshold)}. Measure {Wording.Count(added.Length, "more point")} around them, at half the spacing."
        );
    }
}
