using Plumbline.Numerics;

namespace Plumbline.Trajectories;

/// <summary>The methods ranked on one epoch in every five, which is omitted from their fits.</summary>
public sealed class TrajectoryComparison
{
    /// <summary>One epoch is omitted from each run of so many.</summary>
    private const int RunLength = 5;

    /// <summary>This leaves four epochs to rank on, and enough others for a circle.</summary>
    private const int FewestEpochs = 20;

    private TrajectoryComparison(int omittedCount, IReadOnlyList<TrajectoryScore> ranking)
    {
        OmittedCount = omittedCount;
        Ranking = ranking;
    }

    /// <summary>The number of epochs that were omitted, and then predicted.</summary>
    public int OmittedCount { get; }

    /// <summary>
    /// Collocation with either estimator, straight lines, and on a circle the Kalman filter, from the smallest
    /// horizontal RMS to the largest.
    /// </summary>
    public IReadOnlyList<TrajectoryScore> Ranking { get; }

    /// <summary>Fits the track by every method, and ranks them.</summary>
    /// <param name="track">The epochs.</param>
    /// <param name="options">
    /// The options of the collocation by REML. The empirical one takes only its trend and its validation from that.
    /// </param>
    /// <param name="seed">Chooses the epochs that are omitted.</param>
    /// <param name="progress">Is told how far each fit has come.</param>
    /// <param name="cancellationToken">Stops the comparison.</param>
    /// <exception cref="ArgumentException">The options are out of range, or contradict each other.</exception>
    /// <exception cref="PlumblineException">There are fewer than 20 epochs, or a fit fails.</exception>
    public static TrajectoryComparison Run(
        LocalTrack track,
        TrajectoryOptions? options = null,
        int seed = 1,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(track);
        options ??= new();
        if (options.FindFault() is { } fault)
            throw new ArgumentException(fault, nameof(options));
        if (track.Count < FewestEpochs)
        {
            string cause = $"A comparison needs at least {FewestEpochs} epochs.";
            throw new PlumblineException(new Notice("too-few-points", cause));
        }

        int[] omitted = ChooseOmitted(track.Count, seed);
        LocalTrack kept = track.Take([.. Enumerable.Range(0, track.Count).Except(omitted)]);
        IEnumerable<TrajectoryScore> scores = Score(
            kept,
            track.Take(omitted),
            options,
            new(progress, cancellationToken)
        );
        return new(omitted.Length, [.. scores.OrderBy(score => score.HorizontalRms)]);
    }

    /// <summary>
    /// One of the inner three of each run, so that every omitted epoch lies between two that are kept.
    /// </summary>
    private static int[] ChooseOmitted(int count, int seed)
    {
        var random = new Random(seed);
        return Vectors.Build(count / RunLength, run => RunLength * run + 1 + random.Next(RunLength - 2));
    }

    private static IEnumerable<TrajectoryScore> Score(
        LocalTrack kept,
        LocalTrack omitted,
        TrajectoryOptions options,
        RunControl control
    )
    {
        Trajectory Fit(TrajectoryOptions own) => Trajectory.Fit(kept, own, control.Progress, control.Cancellation);
        TrajectoryScore ScoreOf(Trajectory entrant, Estimator? estimator = null) =>
            new(entrant.Method, estimator, TrackCheck.Of(entrant, omitted, control));

        Trajectory reml = Fit(
            options with
            {
                Method = null,
                Trend = options.RequiredTrend,
                Estimator = Estimator.Reml,
            }
        );
        Trajectory empirical = Fit(
            new()
            {
                Trend = reml.Model!.Trend,
                Estimator = Estimator.Empirical,
                Validate = options.Validate,
            }
        );

        yield return ScoreOf(reml, Estimator.Reml);
        yield return ScoreOf(empirical, Estimator.Empirical);
        yield return ScoreOf(reml.WithMethod(TrajectoryMethod.Linear));
        if (reml.Scanner is not null)
            yield return ScoreOf(reml.WithMethod(TrajectoryMethod.Kalman));
    }
}
