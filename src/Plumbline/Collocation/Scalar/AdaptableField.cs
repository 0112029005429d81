using Plumbline.Collocation.Local;
using Plumbline.Collocation.Solvers;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Scalar;

/// <summary>Estimates and solves a scalar field, as often as its <see cref="Adaptation"/> asks.</summary>
/// <param name="field">The observations.</param>
/// <param name="solver">The solver of their problem.</param>
/// <param name="options">What is given.</param>
/// <param name="control">For progress and cancellation.</param>
internal sealed class AdaptableField(ScalarField field, ISolver solver, CollocationOptions options, RunControl control)
    : IAdaptable<ScalarModel>
{
    public ScalarModel Run()
    {
        bool adapts =
            options.MayAdapt && !field.Sorted.HasCorrelatedNoise && field.Problem.Count >= Adaptation.FewestPlaces;

        // Whoever holds the noise at zero wants the surface through every point.
        bool isRobust = options is { IsRobust: true, NoiseSigma: not 0 };
        return new Adaptation(adapts && isRobust, adapts && options.FollowsVariation).Fit(this, control);
    }

    public ScalarModel Fit(IReadOnlyList<Blunder> blunders, bool mayBeAnisotropic)
    {
        CollocationOptions asked = mayBeAnisotropic ? options : options with { Anisotropy = Anisotropy.None };
        if (blunders.Count == 0)
            return ScalarModel.Solve(field, new ScalarEstimation(field, asked, control).Run(solver), solver, control);

        ScalarField sound = field.Without(blunders.Select(blunder => blunder.Row));
        return Solve(new ScalarEstimation(sound, asked, control).Run(solver.For(sound.Problem)), blunders);
    }

    public ScalarModel Reweigh(ScalarModel model, IReadOnlyList<Blunder> blunders) => Solve(model.Estimate, blunders);

    public LocalData? LocalDataOf(ScalarModel model) => model.IsExact ? null : model.ForLocalSolves();

    public Anisotropy? ChosenAnisotropyOf(ScalarModel model) =>
        options.Anisotropy is null ? model.Covariance.Anisotropy : null;

    public ScalarModel With(ScalarModel model, LocalModel local) => model.With(local);

    private ScalarModel Solve(CovarianceEstimate estimate, IReadOnlyList<Blunder> blunders)
    {
        double[] weights = Vectors.Build(field.Problem.Count, _ => 1.0);
        foreach (Blunder blunder in blunders)
        {
            double noise = Math.Pow(estimate.Parameters.NoiseSigma, 2) * field.Problem.Noise.Diagonal[blunder.Row];
            weights[blunder.Row] = blunder.WeightBeside(noise);
        }

        ScalarField weighted = field.Weighted(weights);
        return ScalarModel.Solve(weighted, estimate, solver.For(weighted.Problem), control);
    }
}
