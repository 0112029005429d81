using Plumbline.Formats;
using Plumbline.Jobs.Results;
using Plumbline.Trajectories;

namespace Plumbline.Jobs.Trajectories;

/// <summary>The figures of a track: its plans, and with a model its axes in time and its correlations.</summary>
internal static class TrackFigures
{
    public static IEnumerable<Figure> Of(Trajectory trajectory)
    {
        if (trajectory.Model is not { } model)
            return new TrackPlans(trajectory).Draw();

        // The figures show the collocation, whichever method gave the positions.
        Trajectory collocation = trajectory.WithMethod(TrajectoryMethod.Collocation);
        IEnumerable<Figure> figures = new TrackPlans(collocation).Draw().Concat(AxisCharts.Of(collocation, model));
        return model.Correlate() is { } correlations
            ? figures.Concat(new CorrelationCharts(correlations).Draw())
            : figures;
    }

    /// <summary>So many even times, with both ends.</summary>
    public static double[] EvenTimes(double from, double to, int count) =>
        Rows.Map(count, i => from + (to - from) * i / (count - 1));
}
