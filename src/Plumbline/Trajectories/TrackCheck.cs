using System.Collections.Immutable;
using Plumbline.Collocation;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Trajectories;

/// <summary>
/// A trajectory against epochs that took no part in its fit. Only those within the time of the track count, unless
/// they are its own. Where there are none, every figure is NaN. Lengths are in metres. It is immutable.
/// </summary>
public sealed class TrackCheck
{
    /// <summary>In metres. It keeps rounding from failing a track that is free of error.</summary>
    private const double Slack = 1e-9;

    /// <summary>In metres. An epoch of the track may differ from itself by this, once it has been written out.</summary>
    private const double SamePosition = 1e-4;

    private TrackCheck(
        TrackMotion predicted,
        Enu<ImmutableArray<double>> residuals,
        Coverage coverage,
        IReadOnlyList<Notice> notices
    )
    {
        Predicted = predicted;
        Residuals = residuals;
        Coverage = coverage;
        Notices = notices;
    }

    /// <summary>The number of epochs that count.</summary>
    public int Count { get; private init; }

    /// <summary>The trajectory at the times of all check epochs within the track.</summary>
    public TrackMotion Predicted { get; }

    /// <summary>For each of them, whether it is an epoch of the fit, and so does not count.</summary>
    public IReadOnlyList<bool> IsInFit { get; private init; } = [];

    /// <summary>Known minus predicted, for each of them.</summary>
    public Enu<ImmutableArray<double>> Residuals { get; }

    /// <summary>The root mean square of the horizontal errors, in metres.</summary>
    public double HorizontalRms { get; private init; }

    /// <summary>The median of the horizontal errors, in metres.</summary>
    public double HorizontalMedian { get; private init; }

    /// <summary>The root mean square of the vertical errors, in metres.</summary>
    public double UpRms { get; private init; }

    /// <summary>
    /// How many of the coordinates lie within their 95% intervals, with the white noise of the known epoch allowed for.
    /// Straight lines give no sigma, and so count none.
    /// </summary>
    public Coverage Coverage { get; }

    /// <summary>The warnings about epochs that do not count, and about sigmas that are too small.</summary>
    public IReadOnlyList<Notice> Notices { get; }

    internal static TrackCheck Of(Trajectory trajectory, LocalTrack all, RunControl control)
    {
        LocalTrack known = all.Take(Vectors.Where(all.Count, i => trajectory.Track.Covers(all.Times[i])));
        TrackMotion predicted = trajectory.Predict(known.Times, control.Progress, control.Cancellation);
        Enu<ImmutableArray<double>> residuals = Enu.Build(axis =>
            Difference(known.Positions[axis], predicted.Positions[axis])
        );
        bool[] inFit = Vectors.Build(known.Count, i => IsEpochOf(trajectory.Track, known, i));
        int[] scored = Vectors.Where(known.Count, i => !inFit[i]);
        Coverage coverage = trajectory.Model is { } model
            ? CoverageOf(model, known, predicted, residuals, scored)
            : default;

        double[] horizontal = Array.ConvertAll(scored, i => double.Hypot(residuals.East[i], residuals.North[i]));
        Notice[] notices =
        [
            .. WarningsOf(coverage, scored.Length, all.Count - known.Count, known.Count - scored.Length),
        ];
        return new(predicted, residuals, coverage, notices)
        {
            Count = scored.Length,
            IsInFit = inFit.AsReadOnly(),
            HorizontalRms = Vectors.Rms(horizontal),
            HorizontalMedian = Vectors.Median(horizontal),
            UpRms = Vectors.Rms(scored.Select(i => residuals.Up[i])),
        };
    }

    private static bool IsEpochOf(LocalTrack fitted, LocalTrack known, int epoch)
    {
        int own = fitted.EpochBefore(known.Times[epoch] + LocalTrack.TimeTolerance);
        bool Agrees(EnuAxis axis) =>
            Math.Abs(fitted.Positions[axis][own] - known.Positions[axis][epoch]) <= SamePosition;
        return own >= 0 && known.Times[epoch] - fitted.Times[own] <= LocalTrack.TimeTolerance && Enu.Axes.All(Agrees);
    }

    private static ImmutableArray<double> Difference(ImmutableArray<double> known, ImmutableArray<double> predicted) =>
        Vectors.Build(known.Length, i => known[i] - predicted[i]).Freeze();

    private static Coverage CoverageOf(
        TrajectoryModel model,
        LocalTrack known,
        TrackMotion predicted,
        Enu<ImmutableArray<double>> residuals,
        int[] scored
    )
    {
        Coverage coverage = default;
        foreach (EnuAxis axis in Enu.Axes)
        {
            foreach (int i in scored)
            {
                double sigma = double.Hypot(predicted.Sigmas[axis][i], model.NoiseSigmaOf(known, axis, i));
                coverage = coverage.With(residuals[axis][i], sigma, Slack);
            }
        }
        return coverage;
    }

    private static IEnumerable<Notice> WarningsOf(Coverage coverage, int counted, int outside, int inFit)
    {
        if (inFit > 0)
        {
            string message = $"Also in the fit, and so not scored: {Wording.Count(inFit, "check epoch")}.";
            yield return new("check-in-fit", message) { Remedy = "To check at them, take them out of the track." };
        }

        if (outside > 0)
        {
            string epochs = Wording.Count(outside, "check epoch");
            yield return new("check-epochs-outside", $"Outside the track, and so not counted: {epochs}.");
        }

        if (coverage.FallsShortAmong(counted))
        {
            string share = FormattableString.Invariant($"{100 * coverage.Share:0}%");
            string message =
                $"Only {share} of the check values lie within their 95% intervals. "
                + "Sigma is the error of the interpolation, and leaves out any lasting error of the track itself.";
            yield return new("low-check-coverage", message);
        }
    }
}
