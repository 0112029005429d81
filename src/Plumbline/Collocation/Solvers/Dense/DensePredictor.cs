using Plumbline.Numerics;

namespace Plumbline.Collocation.Solvers.Dense;

/// <summary>What every <see cref="DensePrediction"/> from one solution shares.</summary>
/// <param name="Covariance">C.</param>
/// <param name="Trend">The fitted trend.</param>
/// <param name="Multipliers">
/// The vectors that every c is multiplied by: k, which gives the signal, and then the columns of L⁻ᵀQ.
/// </param>
/// <param name="Sweeps">The sweep from the south, and where it pays one from the north.</param>
/// <param name="Tolerance">
/// What a sweep may leave out of a variance, as a share of the target's signal variance.
/// </param>
internal sealed record DensePredictor(
    DenseCovariance Covariance,
    TrendFit Trend,
    PanelBlock Multipliers,
    Sweep[] Sweeps,
    double Tolerance
)
{
    /// <summary>What may be left out of a variance, as a share of the least noise variance.</summary>
    private const double Negligible = 1e-10;

    /// <summary>No smaller share of the signal's variance survives rounding, so none is asked for.</summary>
    private const double LeastTolerance = 1e-15;

    /// <summary>Up to this many rows, a second thread is not worth starting for one solve.</summary>
    private const int MostRowsOnOneThread = 1000;

    public static DensePredictor Prepare(
        DenseCovariance covariance,
        Cholesky factor,
        TrendFit trend,
        RunControl control
    )
    {
        CollocationProblem problem = covariance.Problem;
        double[][] whitened = [trend.WhitenedResiduals, .. trend.Qr.Q];
        var multipliers = new PanelBlock(problem.Count, whitened.Length);
        for (int r = 0; r < whitened.Length; r++)
            multipliers.SetRow(r, whitened[r]);

        // These two each need a backward solve, which uses one thread, so they run side by side.
        Sweep south = null!;
        Action[] tasks =
        [
            () => south = Sweep.Forward(problem.Sites, factor),
            () => factor.SolveBackward(multipliers, whitened.Length),
        ];
        control.ForEach(tasks.Length, () => task => tasks[task](), parallel: problem.Count > MostRowsOnOneThread);

        double tolerance = ToleranceFor(covariance);
        bool secondFactorPays = Screens(covariance, south, tolerance) && DenseSolver.HasRoomForTwo(problem.Count);
        Sweep? north = secondFactorPays ? south.Backward(covariance, control) : null;
        return new(covariance, trend, multipliers, north is null ? [south] : [south, north], tolerance);
    }

    private static double ToleranceFor(DenseCovariance covariance)
    {
        CovarianceModel model = covariance.Model;
        double share = Negligible * model.NoiseFactor * covariance.Problem.Noise.Diagonal.Min() / model.SignalVariance;
        return Math.Clamp(share, LeastTolerance, Negligible);
    }

    /// <summary>
    /// Whether near rows screen far ones well enough for a sweep to stop early. They do if the first observations,
    /// taken as targets, typically need less than half of all the rows.
    /// </summary>
    private static bool Screens(DenseCovariance covariance, Sweep south, double tolerance)
    {
        CollocationProblem problem = covariance.Problem;
        var block = new PanelBlock(problem.Count, Panel.Height);
        covariance.FillTargets(problem.Sites, first: 0, block[0]);
        double[] tolerances = Vectors.Build(Panel.Height, _ => tolerance * covariance.Model.SignalVariance);
        int median = south.Ends(block, tolerances).Order().ElementAt(Panel.Height / 2);
        return median < problem.Count / 2;
    }
}
