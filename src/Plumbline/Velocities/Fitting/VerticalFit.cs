using Plumbline.Geodesy;

namespace Plumbline.Velocities.Fitting;

/// <summary>
/// Fits the upward velocities as a scalar field about their mean. A rotation moves nothing up or down, so the field
/// shares no parameter with the horizontal one. It has no blocks, and its covariance is always estimated.
/// </summary>
internal static class VerticalFit
{
    /// <summary>The mean, the signal's sigma and length, and the noise need a station each.</summary>
    public const int FewestStations = 4;

    /// <summary>The field, or null if too few stations have an upward velocity.</summary>
    public static CollocationModel? Run(
        StationSet stations,
        VelocityOptions options,
        List<Notice> notices,
        RunControl control
    )
    {
        VelocityStation[] known = [.. stations.Where(station => station.Up is not null)];
        if (known.Length < FewestStations)
        {
            if (known.Length > 0)
                notices.Add(VelocityNotices.TooFewVertical(known));
            return null;
        }

        var data = new ScalarData(
            Locations.From(known.Select(station => station.Position)),
            known.Select(station => station.Up!.Value),
            known.Select(station => station.SigmaUp ?? VelocityStation.DefaultSigma)
        );
        var scalar = new CollocationOptions
        {
            Trend = Trend.Constant,
            Anisotropy = Anisotropy.None,
            AllowsRegional = false,
            Solver = options.Solver,
            Neighbours = options.Neighbours,
            FollowsVariation = options.FollowsVariation,
            IsRobust = options.IsRobust,
            Validate = options.Validate,
            RejectOutliers = options.RejectOutliers,
        };

        // The stations have been screened already, by all their components.
        CollocationModel model = CollocationModel.Fit(
            data.AsScreened(),
            scalar,
            control.Progress,
            control.Cancellation
        );
        notices.AddRange(model.Notices.Select(VelocityNotices.OfVertical));
        return model;
    }
}
