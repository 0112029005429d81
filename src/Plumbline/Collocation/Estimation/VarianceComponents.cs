using Plumbline.Collocation.Solvers;

namespace Plumbline.Collocation.Estimation;

/// <summary>
/// Helmert's iterated estimate of the noise and signal variances: Qu et al. (2019), equations 15 to 19. Each round
/// solves the <see cref="HelmertEquations"/> for a factor on either variance.
/// </summary>
/// <remarks>
/// The iteration is Fisher scoring of the restricted likelihood, so it ends where REML does for the same length. Unlike
/// the paper's, it keeps both components positive, and shortens a step that would make the likelihood worse.
/// </remarks>
internal static class VarianceComponents
{
    /// <summary>Most fits take a few rounds, but one whose component tends to zero may creep.</summary>
    private const int MostRounds = 200;

    /// <summary>The number of rounds is not known ahead. Progress shows half after this many.</summary>
    private const double RoundsAtHalf = 5;

    /// <summary>Neither component may fall further than this below the other, so that it can still come back.</summary>
    private const double WidestRatio = 1e10;

    /// <summary>The variances have settled when their relative changes add up to less than this.</summary>
    private const double SettledChange = 1e-7;

    /// <summary>
    /// If not even this share of a step gains, the likelihood is at its peak as far as rounding can tell.
    /// </summary>
    private const double ShortestStep = 0.01;

    /// <summary>A rise of the deviance by less than this is put down to rounding.</summary>
    private const double DevianceSlack = 1e-9;

    /// <param name="solver">The solver of the problem.</param>
    /// <param name="start">A model with a signal. Its correlation is kept.</param>
    /// <param name="given">The variances that are not to change.</param>
    /// <param name="control">For progress and cancellation.</param>
    public static IteratedModel Iterate(ISolver solver, CovarianceModel start, FixedVariances given, RunControl control)
    {
        if (given is { Signal: not null, Noise: not null })
            return new(start, HasSettled: true);

        CovarianceModel model = start;
        List<VarianceRound> rounds = [SigmasOf(start)];
        for (int round = 0; round < MostRounds; round++)
        {
            control.Report("Estimating variance components", round / (round + RoundsAtHalf));
            ISolution solution = solver.Solve(model, control.Silent);
            var equations = HelmertEquations.Of(solver.Problem, solution, model.NoiseFactor, control.Silent);
            VarianceFactors factors = KeepBothAlive(equations.Solve(given), model, given);
            if (Step(solver, model, factors, solution.Trend.Likelihood.Deviance, control) is not { } next)
                return new(model, HasSettled: true) { Rounds = rounds };
            model = next;
            rounds.Add(SigmasOf(model));
        }
        return new(model, HasSettled: false) { Rounds = rounds };
    }

    private static VarianceRound SigmasOf(CovarianceModel model) =>
        new(Math.Sqrt(model.SignalVariance), Math.Sqrt(model.NoiseFactor));

    private static VarianceFactors KeepBothAlive(VarianceFactors factors, CovarianceModel model, FixedVariances given)
    {
        double ratio = model.NoiseFactor * factors.Noise / (model.SignalVariance * factors.Signal);
        if (given.Noise is null && ratio < 1 / WidestRatio)
            return factors with { Noise = factors.Noise * (1 / WidestRatio / ratio) };
        if (given.Signal is null && ratio > WidestRatio)
            return factors with { Signal = factors.Signal * (ratio / WidestRatio) };
        return factors;
    }

    /// <summary>
    /// Applies the factors, halving their logarithms until the deviance falls. It gives null if nothing is gained.
    /// </summary>
    private static CovarianceModel? Step(
        ISolver solver,
        CovarianceModel model,
        VarianceFactors factors,
        double deviance,
        RunControl control
    )
    {
        double change = Math.Abs(Math.Log(factors.Noise)) + Math.Abs(Math.Log(factors.Signal));
        for (double step = 1; step >= ShortestStep && step * change >= SettledChange; step /= 2)
        {
            CovarianceModel next = model with
            {
                NoiseFactor = model.NoiseFactor * Math.Pow(factors.Noise, step),
                SignalVariance = model.SignalVariance * Math.Pow(factors.Signal, step),
            };
            if (solver.Evaluate(next, control).Deviance < deviance + DevianceSlack)
                return next;
        }
        return null;
    }
}
