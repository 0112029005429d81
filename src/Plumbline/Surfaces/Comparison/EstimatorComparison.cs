namespace Plumbline.Surfaces.Comparison;

/// <summary>
/// Ranks every <see cref="Estimator"/> of a collocation's covariance, and the trend alone, by leave-one-out.
/// </summary>
public sealed class EstimatorComparison
{
    private EstimatorComparison(IReadOnlyList<EstimatorScore> ranking, IReadOnlyList<Notice> notices)
    {
        Ranking = ranking;
        Notices = notices;
    }

    /// <summary>The estimators, from the least leave-one-out RMS up. Those without one come last.</summary>
    public IReadOnlyList<EstimatorScore> Ranking { get; }

    /// <summary>Tells of the screening, and of the estimators that could not be fitted.</summary>
    public IReadOnlyList<Notice> Notices { get; }

    /// <summary>
    /// Fits a model by every estimator. None rejects outliers, so that all are judged on the same points.
    /// </summary>
    /// <param name="data">The observations.</param>
    /// <param name="options">What all hold fixed. Only REML takes the anisotropy.</param>
    /// <param name="known">Observations to check each model against. They play no part in the ranking.</param>
    /// <param name="progress">Is told how far the work has come.</param>
    /// <param name="cancellationToken">Stops it.</param>
    /// <exception cref="PlumblineException">There are no observations, or they are not numbers.</exception>
    /// <exception cref="ArgumentException">The options contradict themselves.</exception>
    public static EstimatorComparison Run(
        ScalarData data,
        CollocationOptions? options = null,
        ScalarData? known = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    ) => RunCompleting(data, options ?? new(), known, surface => surface, new(progress, cancellationToken));

    /// <summary>The same for surfaces that are only a part of what the known values measure.</summary>
    internal static EstimatorComparison RunCompleting(
        ScalarData data,
        CollocationOptions options,
        ScalarData? known,
        Func<Surface, Surface> complete,
        RunControl control
    )
    {
        ArgumentNullException.ThrowIfNull(data);
        data.ValidateForFit();
        known?.Validate();
        data = data.Screened();

        Estimator?[] entrants = [.. Enum.GetValues<Estimator>().Cast<Estimator?>(), null];
        var scores = new List<EstimatorScore>();
        var notices = new List<Notice>(data.ScreeningNotices);
        foreach ((int i, Estimator? entrant) in entrants.Index())
        {
            RunControl part = control.Part("Comparing", (double)i / entrants.Length, (i + 1.0) / entrants.Length);
            try
            {
                var model = CollocationModel.Fit(data, OptionsOf(entrant, options), part.Progress, part.Cancellation);
                SurfaceCheck? check = known is null ? null : complete(model).Check(known, null, part.Cancellation);
                scores.Add(new(entrant, model, check));
            }
            catch (PlumblineException e)
            {
                notices.Add(
                    entrant is null ? LeftOutNotice.Of("trend alone", e.Message) : LeftOutNotice.Of(entrant, e.Message)
                );
            }
        }
        return new([.. scores.OrderBy(score => score.LeaveOneOutRms ?? double.PositiveInfinity)], notices.AsReadOnly());
    }

    private static CollocationOptions OptionsOf(Estimator? entrant, CollocationOptions given)
    {
        if (entrant is not { } estimator)
            return new()
            {
                Trend = given.Trend,
                Terms = given.Terms,
                Covariance = CovarianceFamily.None,
            };
        return given with
        {
            Estimator = estimator,
            Anisotropy = estimator == Estimator.Reml ? given.Anisotropy : null,
            Validate = true,
            RejectOutliers = false,
        };
    }
}
