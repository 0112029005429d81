using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Solvers.Neighbours;

/// <summary>
/// Chooses how many places a prediction draws on: the fewest that add under 0.4% to the variance. What fewer neighbours
/// add to the variance is the mean square of their difference from the exact prediction, so that difference stays
/// within about a sixteenth of sigma.
/// </summary>
internal static class NeighbourhoodSize
{
    private const double AcceptedVarianceRatio = 1.004;

    /// <summary>Larger data come with larger grids, and are held to smaller neighbourhoods.</summary>
    private const int MostRowsOfSmallData = 20_000;

    /// <summary>The number of trial targets: enough for a mean, and cheap beside any grid.</summary>
    private const int Trials = 48;

    /// <summary>
    /// A trial target is as far from an observation as this many places reach, so as not to sit on the data.
    /// </summary>
    private const int PlacesWithinOffset = 12;

    public static int Choose(NeighbourPredictor predictor)
    {
        CoarseToFine data = predictor.Data;
        int[] ranks = Vectors.Build(Trials, k => (int)((k + 0.5) * data.Count / Trials));
        Sites targets = TargetsNear(ranks, predictor);
        double[][] design = Vectors.Build(data.Width - 1, DesignColumn);

        // Half as many again as the most that may be chosen stand in for the exact prediction.
        int[] choices = ChoicesFor(predictor);
        double[] best = Variances(3 * choices[^1] / 2);
        foreach (int places in choices[..^1])
        {
            double ratio = Variances(places).Zip(best, (own, least) => own / least).Average();
            if (ratio < AcceptedVarianceRatio)
                return places;
        }
        return choices[^1];

        double[] DesignColumn(int j) => Vectors.Build(Trials, k => data.Data[ranks[k] * data.Width + j]);

        double[] Variances(int places) =>
            predictor.Predict(targets, design, group: 1, places, control: default).Variances;
    }

    /// <summary>The numbers to try, ascending. A target costs the cube of its rows, and a station has two.</summary>
    private static int[] ChoicesFor(NeighbourPredictor predictor)
    {
        if (predictor.RowsPerPlace > 1)
            return [48, 64];
        if (predictor.Data.Count <= MostRowsOfSmallData)
            return [64, 96, 128, 192, 256];
        return [64, 96, 128];
    }

    /// <summary>A target beside each of some observations. The k-th is off in the direction of k radians.</summary>
    private static Sites TargetsNear(int[] ranks, NeighbourPredictor predictor)
    {
        Sites sites = predictor.Data.Sites;
        Sites targets = sites.Take(ranks);
        var nearest = new int[PlacesWithinOffset * predictor.RowsPerPlace];
        var squaredDistances = new double[nearest.Length];
        for (int k = 0; k < ranks.Length; k++)
        {
            Vector3D at = predictor.Trees.Locate(targets, k);
            predictor.Trees[0].Nearest(at.X, at.Y, at.Z, nearest, squaredDistances);
            double reach = sites.Distance(ranks[k], nearest.Last(rank => rank >= 0));
            targets.X[k] += reach * Math.Cos(k);
            targets.Y[k] += reach * Math.Sin(k);
        }
        return targets;
    }
}
