using Plumbline.Numerics;

namespace Plumbline.Collocation.Estimation;

/// <summary>The variances that the user gave, which estimation holds fixed.</summary>
internal readonly record struct FixedVariances(double? Signal, double? Noise)
{
    /// <summary>Whether a common factor on C is left to the data.</summary>
    public bool ScaleIsFree => Signal is null && Noise is null or 0;

    /// <summary>Whether the ratio of noise to signal is left to the data.</summary>
    public bool RatioIsFree => Noise is null || (Signal is null && Noise > 0);
}

/// <summary>
/// The restricted deviance −2 ln L of any kind of signal, as a function for <see cref="Minimiser"/>. Its variables
/// are t = ln(noise / signal variance) where that ratio is free, then those of the signal's shape. A free common
/// scale is profiled out. The problem's noise should have a typical diagonal of 1.
/// </summary>
internal sealed class RemlObjective
{
    private readonly ISolver solver;
    private readonly Func<double[], ISignalCorrelation> shape;
    private readonly FixedVariances given;
    private readonly RunControl control;

    public RemlObjective(
        ISolver solver,
        Func<double[], ISignalCorrelation> shape,
        FixedVariances given,
        double residualVariance,
        RunControl control
    )
    {
        (this.solver, this.shape, this.given, this.control) = (solver, shape, given, control);

        // With one variance given, t = centre is where the other one equals the scatter about the trend.
        double scatter = Math.Max(residualVariance, 1e-12 * (given.Signal ?? given.Noise ?? 0));
        double least = Math.Log(100 * DenseSolver.NoiseFloor);
        if (!given.RatioIsFree)
            return;
        if (given.Noise is { } noise)
        {
            double centre = Math.Log(noise / scatter);
            (RatioBounds, RatioPrior, RatioStarts) = (
                [new(centre - 20, centre + 12)],
                [new(centre - 5, centre + 3)],
                [
                    [centre - 7, centre - 3, centre, centre + 2],
                ]
            );
        }
        else
        {
            double centre = given.Signal is { } signal ? Math.Max(0, Math.Log(scatter / signal)) : 0;
            (RatioBounds, RatioPrior, RatioStarts) = (
                [new(least, centre + 8)],
                [new(-9, centre + 1)],
                [
                    [-16, -10, -6, -3, centre],
                ]
            );
        }
    }

    /// <summary>The bounds of t; empty where it is no variable, as are the next two.</summary>
    public Interval[] RatioBounds { get; } = [];

    /// <summary>The range of t that is usual in practice.</summary>
    public Interval[] RatioPrior { get; } = [];

    public double[][] RatioStarts { get; } = [];

    /// <summary>The model without a signal, and its deviance.</summary>
    public static (CovarianceModel Model, double Deviance) NoiseOnly(
        ISolver solver,
        double? noise,
        RunControl control
    ) => Score(solver, new(null, 0, noise ?? 1), noise is null, control);

    public double Deviance(double[] x) => Resolve(x).Deviance;

    public (CovarianceModel Model, double Deviance) Resolve(double[] x)
    {
        control.Cancellation.ThrowIfCancellationRequested();
        double ratio = given.RatioIsFree ? Math.Exp(x[0]) : 0;
        double signal = given.Signal ?? (given.Noise > 0 ? given.Noise.Value / ratio : 1);
        var model = new CovarianceModel(shape(x[RatioBounds.Length..]), signal, given.Noise ?? ratio * signal);
        return Score(solver, model, given.ScaleIsFree, control);
    }

    private static (CovarianceModel, double) Score(
        ISolver solver,
        CovarianceModel model,
        bool profile,
        RunControl control
    )
    {
        Likelihood likelihood = solver.Evaluate(model, control);
        double deviance = profile ? likelihood.ProfiledDeviance : likelihood.Deviance;
        return (
            profile ? model.Scaled(likelihood.BestScale) : model,
            double.IsFinite(deviance) ? deviance : double.PositiveInfinity
        );
    }
}
