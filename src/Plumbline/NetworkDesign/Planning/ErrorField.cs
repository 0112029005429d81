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
/// <remarks>
/// K starts as the model's <see cref="JointErrors"/>, whose diagonal is the square of its predicted sigma. Where few
/// marks leave the covariance in doubt, K and σ² are means over the plausible ones, and K′ is the error of the best
/// linear use of the new value.
/// </remarks>
internal sealed class ErrorField
{
    /// <summary>
    /// This share of the signal's variance is added to the noise, so that exact marks never divide by zero.
    /// </summary>
    private const double LeastNoiseShare = 1e-9;

    /// <summary>The nodes come first, and then the candidates, unless those are the nodes.</summary>
    private readonly double[][] k;

    private readonly int nodeCount;
    private readonly int firstCandidate;

    /// <summary>For each node and candidate, as it follows the ground.</summary>
    private readonly double[] noiseVariances;

    private ErrorField(double[][] k, int nodeCount, int firstCandidate, double[] noiseVariances)
    {
        this.k = k;
        this.nodeCount = nodeCount;
        this.firstCandidate = firstCandidate;
        this.noiseVariances = noiseVariances;
    }

    /// <param name="model">The collocation of the present marks.</param>
    /// <param name="nodes">The nodes.</param>
    /// <param name="candidates">The candidates; null if they are the nodes.</param>
    /// <param name="control">For progress and cancellation.</param>
    public static ErrorField Of(ScalarModel model, Locations nodes, Locations? candidates, RunControl control)
    {
        Locations all = candidates is null ? nodes : Joined(nodes, candidates);
        double[,] matrix = Exact(model, control).ErrorsAt(all, control).Covariance();
        double[][] k = Vectors.Build(all.Count, i => Vectors.Build(all.Count, j => matrix[i, j]));
        return new(
            k,
            nodes.Count,
            candidates is null ? 0 : nodes.Count,
            Vectors.Scaled(model.VarianceFactorsAt(all, control.Silent), NoiseVarianceOf(model))
        );
    }

    /// <summary>The sigma at each node, with the marks that have been added so far.</summary>
    public double[] Sigmas() => Vectors.Build(nodeCount, n => Math.Sqrt(Math.Max(0, k[n][n])));

    /// <summary>By how much a mark at a candidate would cut the sum of the variances at the nodes.</summary>
    public double GainOf(int candidate)
    {
        int c = firstCandidate + candidate;
        ReadOnlySpan<double> withNodes = k[c].AsSpan(0, nodeCount);
        return Vectors.Dot(withNodes, withNodes) / (k[c][c] + noiseVariances[c]);
    }

    public void AddMarkAt(int candidate)
    {
        int c = firstCandidate + candidate;
        double[] u = Vectors.Scaled(k[c], 1 / Math.Sqrt(k[c][c] + noiseVariances[c]));
        for (int i = 0; i < k.Length; i++)
            Vectors.AddScaled(k[i], -u[i], u);
    }

    private static Locations Joined(Locations first, Locations second) =>
        new([.. first.East, .. second.East], [.. first.North, .. second.North], first.IsGeographic);

    private static ScalarModel Exact(ScalarModel model, RunControl control)
    {
        if (model.Neighbours is null)
            return model;
        return ScalarModel.Solve(model.Field, model.Estimate, new DenseSolver(model.Field.Problem), control);
    }

    private static double NoiseVarianceOf(ScalarModel model)
    {
        static double Of(CovarianceParameters covariance) =>
            covariance.NoiseSigma * covariance.NoiseSigma + LeastNoiseShare * covariance.Signal.Variance;

        IReadOnlyList<WeightedCovariance> plausible = model.Estimate.Plausible;
        double mean =
            plausible.Count == 0 ? Of(model.Covariance) : plausible.Sum(one => one.Weight * Of(one.Covariance));
        return model.ErrorScale * mean;
    }
}
