using System.Collections.Immutable;
using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Trajectories.Fitting;

namespace Plumbline.Trajectories;

/// <summary>
/// A GNSS track as a function of time: positions, sigmas and velocities between its epochs, and the pose of a scanner
/// that turned the antenna on a circle. It is immutable and thread-safe.
/// </summary>
/// <remarks>
/// It is the collocation of Harmening, Paffenholz and Alkhatib, "Analysis of High Resolution 3D Trajectories for
/// Geo-referencing Purposes": each axis is a trend, a signal that is correlated in time, and white noise (their
/// equation 1). They solve it densely. Here the signal is Markov in time, so a Kalman smoother gives the same values in
/// linear time. East and north share one circle, and sigma is that of the error, not that of the estimate (their 13 and
/// 14).
/// </remarks>
/// <example>
/// <code>
/// Trajectory trajectory = Trajectory.Fit(track);
/// TrackMotion motion = trajectory.Predict([12.425, 12.505]);
/// Prediction? azimuth = trajectory.Scanner?.StartAzimuth;
/// </code>
/// </example>
public sealed class Trajectory
{
    private Trajectory(LocalTrack track, TrajectoryMethod method, IReadOnlyList<Notice> notices)
    {
        Track = track;
        Method = method;
        Notices = notices;
    }

    /// <summary>The epochs, with the frame of all positions and the clock of all times.</summary>
    public LocalTrack Track { get; }

    /// <summary>How positions are found between the epochs.</summary>
    public TrajectoryMethod Method { get; }

    /// <summary>The trend, the covariances and the gross errors; null for straight lines.</summary>
    public TrajectoryModel? Model { get; private init; }

    /// <summary>The scanner's centre and start azimuth; null unless the trend is a circle.</summary>
    public ScannerPose? Scanner { get; private init; }

    /// <summary>The warnings: those of the <see cref="Track"/>, and then those of the fit.</summary>
    public IReadOnlyList<Notice> Notices { get; }

    /// <summary>
    /// Fits a track with every choice left to the data. To give options, fit what its <c>ToLocal</c> returns.
    /// </summary>
    /// <exception cref="PlumblineException">The epochs cannot give a result.</exception>
    public static Trajectory Fit(Track track)
    {
        ArgumentNullException.ThrowIfNull(track);
        return Fit(track.ToLocal());
    }

    /// <summary>Fits a track.</summary>
    /// <param name="track">The epochs.</param>
    /// <param name="options">What to fit. If null, every choice is left to the data.</param>
    /// <param name="progress">Is told how far the fit has come.</param>
    /// <param name="cancellationToken">Stops the fit.</param>
    /// <exception cref="ArgumentException">The options are out of range, or contradict each other.</exception>
    /// <exception cref="PlumblineException">
    /// There are too few epochs, or the circle that is asked for does not fit.
    /// </exception>
    public static Trajectory Fit(
        LocalTrack track,
        TrajectoryOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(track);
        options ??= new();
        if (options.FindFault() is { } fault)
            throw new ArgumentException(fault, nameof(options));
        if (track.Count < 2)
            throw new PlumblineException(new Notice("too-few-points", "A track needs at least two epochs."));

        if (options.Method == TrajectoryMethod.Linear)
            return new(track, TrajectoryMethod.Linear, track.Notices);

        bool mayBeLinear = options.Method is null && options.Trend != TrajectoryTrend.Circle;
        if (mayBeLinear && track.Count < TrackFitter.FewestEpochs)
            return new(track, TrajectoryMethod.Linear, [.. track.Notices, TrajectoryNotices.FewEpochs(track.Count)]);

        return Collocate(track, options, new(progress, cancellationToken));
    }

    /// <summary>The positions, sigmas and velocities at some times.</summary>
    /// <param name="times">
    /// In seconds from the first epoch, in any order. <see cref="TrackClock.Align"/> gives them for recorded times.
    /// </param>
    /// <param name="progress">Is told how far the prediction has come.</param>
    /// <param name="cancellationToken">Stops the prediction.</param>
    /// <exception cref="ArgumentException">A time is not a finite number.</exception>
    public TrackMotion Predict(
        IEnumerable<double> times,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ImmutableArray<double> at = FiniteTimes(times);
        Enu<AxisMotion> motion = Follow(at.Unwrap(), new(progress, cancellationToken));
        foreach (EnuAxis axis in Enu.Axes)
            motion[axis].Widen(Model?.Widening ?? 1);
        return TrackMotion.Of(Track, at, motion, Scanner?.CorrelatedSigmas);
    }

    /// <summary>Compares the trajectory with epochs that took no part in its fit.</summary>
    /// <param name="known">
    /// The epochs, as <see cref="LocalTrack.Adopt"/> of this <see cref="Track"/> gives them.
    /// </param>
    /// <param name="progress">Is told how far the check has come.</param>
    /// <param name="cancellationToken">Stops the check.</param>
    /// <exception cref="ArgumentException">The epochs have a frame or a clock of their own.</exception>
    public TrackCheck Check(
        LocalTrack known,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(known);
        if (known.Frame != Track.Frame || known.Clock != Track.Clock)
            throw new ArgumentException("The epochs must first be adopted by the fitted track.", nameof(known));
        return TrackCheck.Of(this, known, new(progress, cancellationToken));
    }

    /// <summary>The same fit with another method between the epochs. Nothing is estimated again.</summary>
    /// <exception cref="InvalidOperationException">The method needs a model or a circle, and this has none.</exception>
    public Trajectory WithMethod(TrajectoryMethod method)
    {
        if (!Enum.IsDefined(method))
            throw new ArgumentOutOfRangeException(nameof(method));
        if (method == TrajectoryMethod.Linear)
            return new(Track, method, Track.Notices);
        if (Model is null)
            throw new InvalidOperationException("Straight lines have no model to use.");
        if (method == TrajectoryMethod.Kalman && Scanner is null)
            throw new InvalidOperationException("The Kalman filter needs a circle as its trend.");
        return new(Track, method, Notices) { Model = Model, Scanner = Scanner };
    }

    internal static ImmutableArray<double> FiniteTimes(IEnumerable<double> times)
    {
        ArgumentNullException.ThrowIfNull(times);
        ImmutableArray<double> all = times.ToImmutableArray();
        if (!all.All(double.IsFinite))
            throw new ArgumentException("Every time must be a finite number.", nameof(times));
        return all;
    }

    private Enu<AxisMotion> Follow(double[] times, RunControl control) =>
        Method switch
        {
            TrajectoryMethod.Linear => StraightLines.Follow(Track, times),
            TrajectoryMethod.Kalman => ForwardFilter.Follow(Model!, Scanner!, times, control),
            _ => Model!.Solution.Follow(times, control),
        };

    private static Trajectory Collocate(LocalTrack track, TrajectoryOptions options, RunControl control)
    {
        TrajectoryModel model = TrackFitter.Fit(track, options, control);
        ScannerPose? scanner = model.Trend == TrajectoryTrend.Circle ? PoseEstimator.Estimate(model) : null;
        IReadOnlyList<Notice> notices = [.. track.Notices, .. TrajectoryNotices.OfFit(model, scanner)];
        return new(track, options.Method ?? TrajectoryMethod.Collocation, notices) { Model = model, Scanner = scanner };
    }
}
