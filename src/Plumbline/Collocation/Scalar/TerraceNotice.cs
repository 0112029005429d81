using Plumbline.Collocation.Local;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Scalar;

/// <summary>
/// Warns of values that were rounded so coarsely that they form terraces. Neighbours then agree exactly, so nothing in
/// the data shows the error of the rounding.
/// </summary>
internal static class TerraceNotice
{
    /// <summary>Terraces have at most so many different values.</summary>
    private const int MostLevels = 20;

    /// <summary>At least this share of the points has the value of its nearest neighbour. Rounded noise has less.</summary>
    private const double LeastShare = 0.75;

    /// <summary>That share is taken over about so many points.</summary>
    private const int Probes = 500;

    public static IEnumerable<Notice> Of(CollocationProblem problem)
    {
        double[] levels = [.. problem.Values.Distinct().Take(MostLevels + 1).Order()];
        bool hasFewLevels = levels.Length is > 1 and <= MostLevels;
        if (problem.Count < Adaptation.FewestPlaces || !hasFewLevels || ShareOnTerraces(problem) < LeastShare)
            yield break;

        double step = levels.Zip(levels.Skip(1), (lower, upper) => upper - lower).Min();
        string message =
            $"The values lie on {levels.Length} exact levels. If they were rounded, the surface may be off by "
            + $"{Wording.Number(step / 2, digits: 2)}, which sigma leaves out.";
        yield return new("terraced-values", message) { Remedy = "Use the values with all their decimals." };
    }

    private static double ShareOnTerraces(CollocationProblem problem)
    {
        Sites sites = problem.Sites;
        KdTree tree = sites.BuildTree();
        bool EqualsNeighbour(int row)
        {
            var nearest = new int[2];
            tree.Nearest(sites.X[row], sites.Y[row], sites.Z[row], nearest, new double[nearest.Length]);
            return problem.Values[nearest[0]] == problem.Values[nearest[1]];
        }

        int stride = 1 + problem.Count / Probes;
        int[] rows = Vectors.Build(problem.Count / stride, k => k * stride);
        return (double)rows.Count(EqualsNeighbour) / rows.Length;
    }
}
