using Plumbline.Collocation.Local;
using Plumbline.Numerics;
using Plumbline.Velocities.Signals;

namespace Plumbline.Velocities.Fitting;

/// <summary>Estimates and solves the horizontal velocities, as often as their <see cref="Adaptation"/> asks.</summary>
internal sealed class AdaptableStations(StationLayout layout, VelocityOptions options, RunControl control)
    : IAdaptable<AdaptableStations.Outcome>
{
    public Outcome Run()
    {
        bool adapts = options.MayAdapt && layout.Sorted.Count >= Adaptation.FewestPlaces;
        bool isRobust = options is { IsRobust: true, NoiseSigma: not 0 };
        return new Adaptation(adapts && isRobust, adapts && options.FollowsVariation).Fit(this, control);
    }

    public Outcome Fit(IReadOnlyList<Blunder> blunders, bool mayBeAnisotropic)
    {
        VelocityOptions asked = mayBeAnisotropic ? options : options with { Anisotropy = Anisotropy.None };
        return Solve(VelocityEstimator.Estimate(Without(blunders), asked, control), blunders);
    }

    public Outcome Reweigh(Outcome model, IReadOnlyList<Blunder> blunders) => Solve(model.Estimate, blunders);

    public LocalData? LocalDataOf(Outcome model) =>
        model.Estimate.IsExact || model.Estimate.Covariance.IsRigid ? null : model.Model.ForLocalSolves();

    public Anisotropy? ChosenAnisotropyOf(Outcome model) =>
        options.Anisotropy is null ? model.Estimate.Covariance.Anisotropy : null;

    public Outcome With(Outcome model, LocalModel local) => model with { Model = model.Model.With(local) };

    private static int StationOf(Blunder blunder) => blunder.Row / VelocityRows.PerStation;

    private Outcome Solve(VelocityEstimate estimate, IReadOnlyList<Blunder> blunders)
    {
        StationLayout weighted =
            blunders.Count == 0 ? layout : layout with { Weights = WeightsOf(blunders, estimate.Covariance) };
        return new(HorizontalModel.Solve(weighted, estimate.Covariance, options.SolverFor, control), estimate);
    }

    private StationLayout Without(IReadOnlyList<Blunder> blunders)
    {
        if (blunders.Count == 0)
            return layout;
        StationSet sound = layout.Sorted.Take([
            .. Enumerable.Range(0, layout.Sorted.Count).Except(blunders.Select(StationOf)),
        ]);
        return layout.With(sound.WithoutLoneStations(options.Blocks));
    }

    /// <summary>A station with a blunder in one component is not trusted in the other.</summary>
    private double[] WeightsOf(IReadOnlyList<Blunder> blunders, VelocityCovariance covariance)
    {
        double[] variances = layout.Noise(covariance.East.NoiseScale, covariance.North.NoiseScale).Diagonal;
        double[] weights = Vectors.Build(layout.Sorted.Count, _ => 1.0);
        foreach (Blunder blunder in blunders)
            weights[StationOf(blunder)] = Math.Min(
                weights[StationOf(blunder)],
                blunder.WeightBeside(variances[blunder.Row])
            );
        return weights;
    }

    /// <summary>The solution, and the estimate that it is for.</summary>
    internal sealed record Outcome(HorizontalModel Model, VelocityEstimate Estimate);
}
