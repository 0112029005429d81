using System.Collections.Immutable;
using Plumbline.Formats;
using Plumbline.Geodesy;
using Plumbline.Jobs.Results;
using Plumbline.Trajectories;

namespace Plumbline.Jobs.Trajectories;

/// <summary>A track seen from above: its epochs, and what the methods make of them.</summary>
/// <param name="trajectory">A collocation, or straight lines.</param>
internal sealed class TrackPlans(Trajectory trajectory)
{
    /// <summary>
    /// More turns would hide each other, so only the first is drawn if it is less than this share of the track.
    /// </summary>
    private const double LargestShareOfTurn = 0.9;

    /// <summary>With more epochs than these, a plan no longer shows them singly, and a close-up follows.</summary>
    private const int MostEpochsOfOnePlan = 300;

    /// <summary>A vehicle moves far between epochs, so its close-up has few.</summary>
    private const int CloseUpOfVehicle = 20;

    /// <summary>A scanner moves less than its noise, so its close-up has many, up to an eighth of the track.</summary>
    private const int CloseUpOfScanner = 400;

    /// <summary>A curve has more points than its figure has pixels across.</summary>
    private const int CurvePoints = 2000;

    private LocalTrack Track => trajectory.Track;

    public IEnumerable<Figure> Draw()
    {
        double period = trajectory.Scanner?.Period ?? double.PositiveInfinity;
        string caption = period < LargestShareOfTurn * Track.Duration ? "The first turn." : "The whole track.";
        yield return Plan("Plan", caption, Track.Times[0], Math.Min(Track.Times[^1], Track.Times[0] + period));
        if (Track.Count <= MostEpochsOfOnePlan)
            yield break;

        int first = Track.Count / 2;
        int steps = trajectory.Scanner is null ? CloseUpOfVehicle : Math.Min(CloseUpOfScanner, Track.Count / 8);
        const string Caption = "A short stretch from the middle.";
        yield return Plan("Plan, close up", Caption, Track.Times[first], Track.Times[first + steps]);
    }

    private static LineLayer Path(string name, Enu<ImmutableArray<double>> positions, Ink ink, double width) =>
        LineLayer.Curve(name, positions.East.Zip(positions.North), ink, width);

    private Figure Plan(string title, string caption, double from, double to)
    {
        int[] epochs = Rows.Where(Track.Count, i => Track.Times[i] >= from && Track.Times[i] <= to);
        List<Layer> layers =
        [
            new PointLayer("Epochs", Places(epochs.Where(i => !IsOutlier(i))), Ink.Faint),
            .. Paths(TrackFigures.EvenTimes(from, to, CurvePoints)),
        ];

        // A gross error can lie far outside a scanner's circle, which would shrink to a dot beside it.
        if (trajectory.Scanner is null)
            layers.Add(new PointLayer("Gross errors", Places(epochs.Where(IsOutlier)), Ink.Alert, Marker.Cross));
        return new(title, caption, "East [m]", "North [m]", layers) { XScale = 1 };
    }

    private IEnumerable<Layer> Paths(double[] times)
    {
        if (trajectory.Model is not { } model)
        {
            yield return Path("Straight lines", trajectory.Predict(times).Positions, Ink.Main, width: 1.2);
            yield break;
        }

        if (trajectory.Scanner is not null)
        {
            TrackMotion filtered = trajectory.WithMethod(TrajectoryMethod.Kalman).Predict(times);
            yield return Path("Kalman filter", filtered.Positions, Ink.Good, width: 0.9);
            yield return Path("Trend", model.TrendAt(times), Ink.Dark, width: 1);
        }
        yield return Path("Collocation", trajectory.Predict(times).Positions, Ink.Main, width: 1.3);
    }

    private bool IsOutlier(int epoch) => trajectory.Model?.Validation?.IsOutlier(epoch) == true;

    private (double X, double Y)[] Places(IEnumerable<int> epochs) =>
        [.. epochs.Select(i => (Track.Positions.East[i], Track.Positions.North[i]))];
}
