using Plumbline.Collocation.Solvers;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Estimation;

/// <summary>
/// The restricted deviance of one candidate, as a function for the <see cref="Minimiser"/>:
/// −2 ln L = ln det C + ln det AᵀC⁻¹A + lᵀW l (restricted maximum likelihood, Patterson and Thompson 1971).
/// </summary>
/// <remarks>
/// Its variables are t = ln(noise / signal variance) where that ratio is free, and then those of the signal's shape. A
/// free common scale is no variable: its best value is lᵀW l over the redundancy, and is put in. The problem's noise
/// should have a typical diagonal of 1, so that t means what it says.
/// </remarks>
/// <param name="solver">Gives the likelihood.</param>
/// <param name="candidate">The kind of signal.</param>
/// <param name="given">The variances that are held fixed.</param>
/// <param name="ratio">The range of t, or null where it is no variable.</param>
/// <param name="control">For cancellation.</param>
internal sealed class RemlObjective(
    ISolver solver,
    SignalCandidate candidate,
    FixedVariances given,
    NoiseRatioRange? ratio,
    RunControl control
)
{
    /// <summary>The range of t, or null where it is no variable.</summary>
    public NoiseRatioRange? Ratio => ratio;

    /// <summary>The bounds of all the variables.</summary>
    public Interval[] Bounds => ratio is null ? candidate.Bounds : [ratio.Bounds, .. candidate.Bounds];

    /// <summary>For each variable, the values to scan for a start.</summary>
    public double[][] Starts => ratio is null ? candidate.Starts : [ratio.Starts, .. candidate.Starts];

    /// <summary>The model without a signal.</summary>
    /// <param name="solver">Gives the likelihood.</param>
    /// <param name="noise">The noise's variance, or null to estimate it.</param>
    /// <param name="control">For cancellation.</param>
    public static ScoredModel NoiseOnly(ISolver solver, double? noise, RunControl control) =>
        noise is { } variance
            ? Score(solver, CovarianceModel.NoiseOnly(variance), control)
            : ScoreAtBestScale(solver, CovarianceModel.NoiseOnly(1), control);

    public double Deviance(double[] x) => Resolve(x).Deviance;

    /// <summary>The model that these variables stand for, and its deviance.</summary>
    public ScoredModel Resolve(double[] x)
    {
        control.Cancellation.ThrowIfCancellationRequested();
        CovarianceModel model = ModelAt(x);
        return given.ScaleIsFree ? ScoreAtBestScale(solver, model, control) : Score(solver, model, control);
    }

    private static ScoredModel Score(ISolver solver, CovarianceModel model, RunControl control) =>
        new(model, FiniteOrWorst(solver.Evaluate(model, control).Deviance));

    private static ScoredModel ScoreAtBestScale(ISolver solver, CovarianceModel model, RunControl control)
    {
        Likelihood likelihood = solver.Evaluate(model, control);
        return new(model.Scaled(likelihood.BestScale), FiniteOrWorst(likelihood.ProfiledDeviance));
    }

    private static double FiniteOrWorst(double deviance) =>
        double.IsFinite(deviance) ? deviance : double.PositiveInfinity;

    /// <summary>Where the scale is free, this model has a signal variance of 1.</summary>
    private CovarianceModel ModelAt(double[] x)
    {
        double noiseOverSignal = ratio is null ? 0 : Math.Exp(x[0]);
        double[] shape = ratio is null ? x : x[1..];
        double signal = given.Signal ?? (given.Noise > 0 ? given.Noise.Value / noiseOverSignal : 1);
        double noise = given.Noise ?? noiseOverSignal * signal;
        return new(candidate.Shape(shape), signal, noise);
    }
}
