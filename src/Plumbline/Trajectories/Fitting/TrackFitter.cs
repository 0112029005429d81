using Plumbline.Collocation;
using Plumbline.Collocation.Estimation;
using Plumbline.Geodesy;

namespace Plumbline.Trajectories.Fitting;

/// <summary>
/// The whole collocation of a track: it chooses the trend, estimates the covariances, and seeks gross errors.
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

        RoughCircle? circle = ChooseCircle(track, options.RequiredTrend);
        SigmaScale scale = SigmaScale.Of(track);
        var fitter = new TrackFitter(WeightedTrack.Of(track, scale), options, control);
        TrackSolution solution = fitter.EstimateAndSolve(DesignOf(track, circle));
        TrackValidation? validation = options.Validate ? fitter.RemoveGrossErrors(ref solution) : null;
        return new(solution, scale, validation) { HasDoubtfulCircle = circle?.IsConvincingFor(track) == false };
    }

    /// <summary>The circle to start from; null if the trend is a line.</summary>
    private static RoughCircle? ChooseCircle(LocalTrack track, TrajectoryTrend? required)
    {
        if (required == TrajectoryTrend.Line)
            return null;

        RoughCircle? circle = track.Count >= FewestEpochsOfCircle ? CircleSearch.Find(track) : null;
        if (required is null)
            return circle?.IsConvincingFor(track) == true ? circle : null;
        if (circle is { Arm.Magnitude: > 0 })
            return circle;

        string cause = $"A circle needs at least {FewestEpochsOfCircle} epochs, on a track that turns.";
        throw new PlumblineException(new Notice("undetermined", cause));
    }

    private static TrackDesign DesignOf(LocalTrack track, RoughCircle? circle)
    {
        double middle = (track.Times[0] + track.Times[^1]) / 2;
        return new(middle, circle is null ? null : new(middle, circle.Rate, circle.Arm, circle.ShowsDrift));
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
