using System.Collections.Immutable;
using Plumbline.Collocation;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Trajectories;

/// <summary>
/// A trajectory against epochs that took no part in its fit. Only those within the time of the track count, and where
/// there are none, every figure is NaN. Lengths are in metres. It is immutable.
/// </summary>
public sealed class TrackCheck
{
    /// <summary>In metres. It keeps rounding from failing a track that is free of error.</summary>
    private const double Slack = 1e-9;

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
    public int Count => Predicted.Count;

    /// <summary>The trajectory at their times.</summary>
    public TrackMotion Predicted { get; }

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
        Coverage coverage = trajectory.Model is { } model ? CoverageOf(model, known, predicted, residuals) : default;

        double[] horizontal = [.. residuals.East.Zip(residuals.North, double.Hypot)];
        return new(predicted, residuals, coverage, [.. WarningsOf(coverage, known.Count, all.Count - known.Count)])
        {
            HorizontalRms = Vectors.Rms(horizontal),
            HorizontalMedian = Vectors.Median(horizontal),
            UpRms = Vectors.Rms(residuals.Up),
        };
    }

    private static ImmutableArray<double> Difference(ImmutableArray<double> known, ImmutableArray<double> predicted) =>
        Vectors.Build(known.Length, i => known[i] - predicted[i]).Freeze();

    private static Coverage CoverageOf(
        TrajectoryModel model,
        LocalTrack known,
        TrackMotion predicted,
        Enu<ImmutableArray<double>> residuals
    )
    {
        Coverage coverage = default;
        foreach (EnuAxis axis in Enu.Axes)
        {
            for (int i = 0; i < known.Count; i++)
            {
                double sigma = double.Hypot(predicted.Sigmas[axis][i], model.NoiseSigmaOf(known, axis, i));
                coverage = coverage.With(residuals[axis][i], sigma, Slack);
            }
        }
        return coverage;
    }

    private static IEnumerable<Notice> WarningsOf(Coverage coverage, int counted, int outside)
    {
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
