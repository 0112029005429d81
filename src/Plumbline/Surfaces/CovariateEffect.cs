using Plumbline.Numerics;

namespace Plumbline.Surfaces;

/// <summary>What one covariate does in a model, and whether the model would predict as well without it.</summary>
public sealed class CovariateEffect
{
    /// <summary>A change of the RMS below this share is none.</summary>
    private const double LeastGain = 0.01;

    private CovariateEffect(string name, Prediction coefficient, double rmsWith, double rmsWithout)
    {
        Name = name;
        Coefficient = coefficient;
        RmsWith = rmsWith;
        RmsWithout = rmsWithout;
    }

    /// <summary>The covariate's name.</summary>
    public string Name { get; }

    /// <summary>The change of the values for each unit of it.</summary>
    public Prediction Coefficient { get; }

    /// <summary>The leave-one-out RMS of the model; NaN without validation.</summary>
    public double RmsWith { get; }

    /// <summary>That of a model fitted afresh without this covariate, on the same points.</summary>
    public double RmsWithout { get; }

    /// <summary>Whether it lowers the RMS by at least a hundredth; null without validation.</summary>
    public bool? Helps => double.IsNaN(RmsWith + RmsWithout) ? null : RmsWith < (1 - LeastGain) * RmsWithout;

    /// <summary>Tests each covariate of a model, at the cost of one more fit for each.</summary>
    /// <param name="model">The model.</param>
    /// <param name="options">Those that it was fitted with.</param>
    /// <param name="progress">Is told how far the work has come.</param>
    /// <param name="cancellationToken">Stops it.</param>
    public static IReadOnlyList<CovariateEffect> Of(
        CollocationModel model,
        CollocationOptions options,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(options);
        TrendCoefficients trend = model.Coefficients;
        CovariateEffect EffectOf(Covariate covariate, int index)
        {
            int term = trend.Terms.Count - model.Covariates.Count + index;
            var coefficient = new Prediction(trend.Values[term], trend.Sigma(term));
            if (model.LeaveOneOutRms is null)
                return new(covariate.Name, coefficient, double.NaN, double.NaN);

            CollocationOptions others = options with
            {
                Covariates = [.. model.Covariates.Where(other => other != covariate)],
            };
            CollocationModel without = CollocationModel.Fit(model.Data, others, progress, cancellationToken);
            return new(covariate.Name, coefficient, model.LeaveOneOutRms.Value, RmsOver(model.Points, without.Points));
        }
        return [.. model.Covariates.Select(EffectOf)];
    }

    /// <summary>The RMS of some residuals, over the points that count in another fit.</summary>
    private static double RmsOver(IReadOnlyList<FittedPoint> counting, IReadOnlyList<FittedPoint> points) =>
        Vectors.Rms(
            counting
                .Zip(points)
                .Where(pair => pair.First is { IsInModel: true, Weight: 1, LeaveOneOutResidual: not null })
                .Select(pair => pair.Second.LeaveOneOutResidual ?? double.NaN)
        );
}
