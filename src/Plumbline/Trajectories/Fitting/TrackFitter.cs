using Plumbline.Collocation;
using Plumbline.Collocation.Estimation;
using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Trajectories.Standing;

namespace Plumbline.Trajectories.Fitting;

/// <summary>
/// The whole collocation of a track: it chooses the trend, estimates the covariances, and seeks standstills and
/// gross errors.
/// </summary>
internal sealed class TrackFitter
{
    /// <summary>A line has two parameters, and a covariance up to three.</summary>
    public const int FewestEpochs = 5;

    /// <summary>With fewer, each axis has too little redundancy to tell a circle from chance.</summary>
    private const int FewestEpochsOfCircle = 12;

    /// <summary>Each round costs a solution, and takes one epoch from each burst of gross errors.</summary>
    private const int MostRounds = 6;

    /// <summary>
    /// The first rounds find the errors that spoilt the covariance, so it is estimated again after them. Later ones
    /// find only the errors that stood beside those.
    /// </summary>
    private const int RoundsThatEstimate = 2;

    /// <summary>Each standstill brings two parameters. A track with more than these is no scanner's.</summary>
    private const int MostStandstills = 12;

    /// <summary>Each round adds or drops one standstill, and estimates the covariances again.</summary>
    private const int MostStandstillRounds = 6;

    private readonly WeightedTrack epochs;
    private readonly TrajectoryOptions options;
    private readonly RunControl control;

    private TrackFitter(WeightedTrack epochs, TrajectoryOptions options, RunControl control)
    {
        this.epochs = epochs;
        this.options = options;
        this.control = control;
    }

    public static TrajectoryModel Fit(LocalTrack track, TrajectoryOptions options, RunControl control)
    {
        if (track.Count < FewestEpochs)
            throw TooFewEpochs(track.Count);

        RoughCircle? circle = ChooseCircle(track, options);
        SigmaScale scale = SigmaScale.Of(track);
        var fitter = new TrackFitter(WeightedTrack.Of(track, scale), options, control);
        TrackSolution solution = fitter.EstimateAndSolve(DesignOf(track, circle));
        solution = fitter.WithStandstills(solution);
        TrackValidation? validation = options.Validate ? fitter.RemoveGrossErrors(ref solution) : null;

        // Gross errors make the noise seem large, and so hide short standstills.
        if (validation is { Outliers.Count: > 0 })
            solution = fitter.WithStandstills(solution);

        TurnTrials? trials =
            options.SeeksStandstills && circle is not null ? TurnTrials.Of(fitter.epochs, solution) : null;
        return new(solution, scale, validation)
        {
            HasDoubtfulCircle = circle?.IsConvincingFor(track) == false,
            IsScaleEstimated = options.Given.ScaleIsFree,
            Start = trials is { HasNoise: true } ? StartProfile.Of(trials) : null,
            Restless = trials is null ? [] : Stillness.Failures(trials),
        };
    }

    /// <summary>The circle to start from; null if the trend is a line.</summary>
    private static RoughCircle? ChooseCircle(LocalTrack track, TrajectoryOptions options)
    {
        TrajectoryTrend? required = options.RequiredTrend;
        if (required == TrajectoryTrend.Line)
            return null;

        RoughCircle? circle = track.Count >= FewestEpochsOfCircle ? FindCircle(track, options) : null;
        if (required is null)
            return circle?.IsConvincingFor(track) == true ? circle : null;
        if (circle is { Arm.Magnitude: > 0 })
            return circle;

        string cause = $"A circle needs at least {FewestEpochsOfCircle} epochs, on a track that turns.";
        throw new PlumblineException(new Notice("undetermined", cause));
    }

    /// <summary>The turn with the standstills that are plain to see, if it is convincing; else a steady one.</summary>
    private static RoughCircle FindCircle(LocalTrack track, TrajectoryOptions options)
    {
        TurnSchedule steady = TurnSchedule.Steady(track.Times.Unwrap());
        TurnSchedule paused = options.SeeksStandstills ? steady.With(LongStandstills.Find(track)) : steady;
        bool isUsable =
            paused.Standstills.Length is > 0 and <= MostStandstills
            && track.Times.Count(paused.IsTurning) >= FewestEpochsOfCircle;
        if (isUsable && CircleSearch.Find(track, paused) is { } circle && circle.IsConvincingFor(track))
            return circle;
        return CircleSearch.Find(track, steady);
    }

    private static TrackDesign DesignOf(LocalTrack track, RoughCircle? rough)
    {
        double middle = (track.Times[0] + track.Times[^1]) / 2;
        if (rough is null)
            return new(middle, Circle: null);

        var circle = new CircleDesign(middle, rough.Rate, rough.Arm, rough.ShowsDrift)
        {
            Schedule = rough.Schedule,
            TurnMiddle = rough.TurnMiddle,
        };
        return new(middle, circle);
    }

    private static PlumblineException TooFewEpochs(int count)
    {
        string cause = $"Too few epochs: {count} given, and a collocation needs at least {FewestEpochs}.";
        return new(new Notice("too-few-points", cause) { Remedy = "The linear method needs two." });
    }

    private TrackSolution EstimateAndSolve(TrackDesign trend)
    {
        CovarianceModel Estimate(EnuAxis axis) =>
            TrackCovariance.Estimate(epochs, trend, axis, options, control.Silent);
        Enu<CovarianceModel> covariances = Enu.BuildInParallel(Estimate, RemlSearch.Activity, control);
        return TrackSolution.Solve(epochs, trend, covariances, control);
    }

    private TrackSolution WithStandstills(TrackSolution solution)
    {
        if (!options.SeeksStandstills || solution.Trend.Circle is not { } first)
            return solution;

        // The covariances so far were estimated with the standstills only roughly in place.
        if (first.Schedule.Standstills.Length > 0)
            solution = EstimateAndSolve(solution.Trend);
        for (int round = 0; round < MostStandstillRounds; round++)
        {
            TurnTrials trials = TurnTrials.Of(epochs, solution);
            if (
                ShortStandstills.Improve(trials) is not { } better
                || TrySolve(solution, trials.Circle with { Schedule = better }) is not { } next
            )
                break;
            solution = EstimateAndSolve(next.Trend);
        }
        return solution;
    }

    /// <summary>Null if the circle does not settle.</summary>
    private TrackSolution? TrySolve(TrackSolution last, CircleDesign circle)
    {
        try
        {
            return TrackSolution.Solve(epochs, last.Trend with { Circle = circle }, last.Covariances, control);
        }
        catch (PlumblineException e) when (e.Notice.Code == "undetermined")
        {
            return null;
        }
    }

    /// <param name="solution">
    /// It is replaced in each round, so that no earlier one of a long track stays in memory.
    /// </param>
    private TrackValidation RemoveGrossErrors(ref TrackSolution solution)
    {
        var search = new GrossErrorSearch(epochs);
        for (int round = 0; ; round++)
        {
            Enu<LeftOutEpochs> leftOut = solution.LeaveEachOut(control);
            if (round == MostRounds || !search.DownWeigh(leftOut, solution.Covariances))
                return search.Conclude(leftOut);

            solution =
                round < RoundsThatEstimate
                    ? EstimateAndSolve(solution.Trend)
                    : TrackSolution.Solve(epochs, solution.Trend, solution.Covariances, control);
        }
    }
}
