using Plumbline.Collocation;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.NetworkDesign;

/// <summary>Adds marks one by one, each where it cuts the mean variance of the collocation most. That needs no values, only the covariance.</summary>
/// <param name="Chosen">The candidates taken, in order.</param>
/// <param name="MeanSigmas">Over the nodes, with none of them and after each.</param>
/// <param name="SigmasAfter">At each node.</param>
internal sealed record VarianceDesign(List<int> Chosen, List<double> MeanSigmas, double[] SigmasAfter)
{
    public const int MostCandidates = 3000;

    public static VarianceDesign Run(
        ScalarModel model,
        Locations nodes,
        Locations candidates,
        int most,
        double targetSigma,
        RunControl control
    )
    {
        (int n, int c) = (nodes.Count, candidates.Count);
        (Sites sites, double[][] design) = model.Field.Targets(
            new([.. nodes.East, .. candidates.East], [.. nodes.North, .. candidates.North], nodes.IsGeographic)
        );
        CovarianceModel covariance = model.Covariance.ToModel();
        double[][] k = new DenseSolver(model.Field.Problem).ErrorCovariance(covariance, sites, design, control);
        double noise = covariance.NoiseFactor + 1e-9 * covariance.SignalVariance;
        double[] Sigmas() => Vectors.Build(n, i => model.Estimate.Widening * Math.Sqrt(Math.Max(0, k[i][i])));
        (List<int> chosen, List<double> means) = ([], [Sigmas().Average()]);
        while (chosen.Count < Math.Min(most, c) && means[^1] > targetSigma)
        {
            control.Report("Adding marks", (double)chosen.Count / most);
            int best = Enumerable
                .Range(0, c)
                .Except(chosen)
                .MaxBy(j => Vectors.Dot(k[n + j].AsSpan(0, n), k[n + j]) / (k[n + j][n + j] + noise));
            double[] column = Vectors.Scaled(k[n + best], 1 / Math.Sqrt(k[n + best][n + best] + noise));
            for (int i = 0; i < k.Length; i++)
                Vectors.AddScaled(k[i], -column[i], column);
            chosen.Add(best);
            means.Add(Sigmas().Average());
        }
        return new(chosen, means, Sigmas());
    }
}
