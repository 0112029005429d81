using Plumbline.Collocation;
using Plumbline.Collocation.Scalar;
using Plumbline.Collocation.Solvers.Dense;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.NetworkDesign.Planning;

/// <summary>
/// The joint error covariance K of a collocation at the nodes of a region and at candidate sites, as marks are added. A
/// new mark at site c, with the noise variance σ² of a usual observation, changes it whatever value is measured there:
/// <code>K′ = K − K[·,c] K[c,·] / (K[c,c] + σ²)</code>
/// So the sum of the variances at the nodes falls by Σₙ K[n,c]² / (K[c,c] + σ²).
/// </summary>
internal sealed class ErrorField
{
    /// <summary>
    /// This share of the signal's variance is added to the noise, so that exact marks never divide by zero.
    /// </summary>
    private const double LeastNoiseShare = 1e-9;

    /// <summary>The nodes come first, and then the candidates.</summary>
    private readonly double[][] k;

    private readonly int nodeCount;
    private readonly double noiseVariance;
    private readonly double widening;

    private ErrorField(double[][] k, int nodeCount, double noiseVariance, double widening)
    {
        this.k = k;
        this.nodeCount = nodeCount;
        this.noiseVariance = noiseVariance;
        this.widening = widening;
    }

    public static ErrorField Of(ScalarModel model, Locations nodes, Locations candidates, RunControl control)
    {
        var all = new Locations(
            [.. nodes.East, .. candidates.East],
            [.. nodes.North, .. candidates.North],
            nodes.IsGeographic
        );
        (Sites sites, double[][] design) = model.Field.Targets(all);
        CovarianceModel covariance = model.Covariance.ToModel();
        double[][] k = new DenseSolver(model.Field.Problem).ErrorCovariance(covariance, sites, design, control);

        double noiseVariance = covariance.NoiseFactor + LeastNoiseShare * covariance.SignalVariance;
        return new(k, nodes.Count, noiseVariance, model.Estimate.Widening);
    }

    /// <summary>The sigma at each node, with the marks that have been added so far.</summary>
    public double[] Sigmas() => Vectors.Build(nodeCount, n => widening * Math.Sqrt(Math.Max(0, k[n][n])));

    /// <summary>By how much a mark at a candidate would cut the sum of the variances at the nodes.</summary>
    public double GainOf(int candidate)
    {
        int c = nodeCount + candidate;
        ReadOnlySpan<double> withNodes = k[c].AsSpan(0, nodeCount);
        return Vectors.Dot(withNodes, withNodes) / (k[c][c] + noiseVariance);
    }

    public void AddMarkAt(int candidate)
    {
        int c = nodeCount + candidate;
        double[] u = Vectors.Scaled(k[c], 1 / Math.Sqrt(k[c][c] + noiseVariance));
        for (int i = 0; i < k.Length; i++)
            Vectors.AddScaled(k[i], -u[i], u);
    }
}
