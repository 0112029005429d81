using System.Collections.Immutable;
using Plumbline.Collocation;
using Plumbline.Formats;
using Plumbline.Geodesy;
using Plumbline.Jobs.Results;
using Plumbline.Trajectories;

namespace Plumbline.Jobs.Trajectories;

/// <summary>
/// Each axis of a collocation against time, with its 95% band. On a circle the trend is taken out, since it would dwarf
/// the errors.
/// </summary>
internal static class AxisCharts
{
    /// <summary>A curve has about as many points as its figure has pixels across.</summary>
    private const int CurvePoints = 1200;

    /// <summary>More epochs than these would hide the curve, so they are thinned out.</summary>
    private const int MostEpochs = 700;

    private static readonly Enu<string> Titles = new("Easting", "Northing", "Up");

    public static IEnumerable<Figure> Of(Trajectory collocation, TrajectoryModel model)
    {
        LocalTrack track = collocation.Track;
        int stride = 1 + track.Count / MostEpochs;
        int[] epochs = Rows.Where(track.Count, i => i % stride == 0 && model.Validation?.IsOutlier(i) != true);
        double[] epochTimes = Rows.Take(track.Times, epochs);
        double[] curveTimes = TrackFigures.EvenTimes(track.Times[0], track.Times[^1], CurvePoints);
        TrackMotion motion = collocation.Predict(curveTimes);

        bool isCircle = model.Trend == TrajectoryTrend.Circle;
        (double X, double Y)[] Plot(double[] times, IEnumerable<double> positions, EnuAxis axis) =>
            [.. times.Zip(isCircle ? Less(positions, model.TrendAt(times)[axis]) : positions)];

        foreach (EnuAxis axis in TrackWording.Axes)
        {
            yield return Chart(
                isCircle ? $"{Titles[axis]}, less the trend" : Titles[axis],
                observed: Plot(epochTimes, Rows.Take(track.Positions[axis], epochs), axis),
                curve: Plot(curveTimes, motion.Positions[axis], axis),
                motion.Sigmas[axis]
            );
        }
    }

    private static IEnumerable<double> Less(IEnumerable<double> positions, ImmutableArray<double> trend) =>
        positions.Select((position, i) => position - trend[i]);

    private static Figure Chart(
        string title,
        (double X, double Y)[] observed,
        (double X, double Y)[] curve,
        ImmutableArray<double> sigmas
    )
    {
        IEnumerable<(double X, double Y)> Edge(double halfWidth) =>
            curve.Select((point, i) => (point.X, point.Y + halfWidth * sigmas[i]));

        var band = new Polyline([.. Edge(Coverage.HalfWidth), .. Edge(-Coverage.HalfWidth).Reverse()]);
        Layer[] layers =
        [
            new PointLayer("Epochs", observed, Ink.Faint),
            new AreaLayer("95% band", [band], Ink.Main),
            LineLayer.Curve("Collocation", curve, Ink.Main, width: 1),
        ];
        const string Caption = "The band is the 95% interval of the collocation; it widens in gaps.";
        return new(title, Caption, "Time from the first epoch [s]", "[m]", layers);
    }
}
