using System.Collections.Immutable;
using Plumbline.Collocation;
using Plumbline.Collocation.Solvers;
using Plumbline.Collocation.Solvers.StateSpace;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Trajectories.Fitting;

/// <summary>A track solved for known covariances. The errors of its three axes are independent.</summary>
internal sealed class TrackSolution
{
    private readonly Enu<Series> series;

    private TrackSolution(LocalTrack track, TrackDesign trend, Enu<CovarianceModel> covariances, Enu<Series> series)
    {
        Track = track;
        Trend = trend;
        Covariances = covariances;
        this.series = series;
    }

    public LocalTrack Track { get; }

    /// <summary>The trend's design. A circle in it has been iterated to its estimate.</summary>
    public TrackDesign Trend { get; }

    public Enu<CovarianceModel> Covariances { get; }

    public static TrackSolution Solve(
        WeightedTrack epochs,
        TrackDesign trend,
        Enu<CovarianceModel> covariances,
        RunControl control
    )
    {
        Series SolveAlone(EnuAxis axis) =>
            new(epochs.SolverOf(axis, trend.Columns(epochs.Times, axis)).Solve([covariances[axis]]), Index: 0);

        if (trend.Circle is null)
            return new(epochs.Track, trend, covariances, Enu.Build(SolveAlone));

        (CircleDesign circle, StateSpaceSolution both) = CircleIteration.Solve(
            epochs,
            trend.Circle,
            covariances,
            control
        );
        var series = new Enu<Series>(new(both, Index: 0), new(both, Index: 1), SolveAlone(EnuAxis.Up));
        return new(epochs.Track, trend with { Circle = circle }, covariances, series);
    }

    /// <summary>The estimated trend of an axis. On a circle, east and north have the same one.</summary>
    public TrendFit TrendFitOf(EnuAxis axis) => series[axis].Solution.Trend;

    public double[] TrendAt(double[] times, EnuAxis axis) => Combine(Trend.Columns(times, axis), axis);

    public double[] TrendVelocityAt(double[] times, EnuAxis axis) => Combine(Trend.RateColumns(times, axis), axis);

    /// <summary>Each epoch less the trend.</summary>
    public double[] TrendResiduals(EnuAxis axis)
    {
        ImmutableArray<double> observed = Track.Positions[axis];
        double[] trend = TrendAt(Track.Times.Unwrap(), axis);
        return Vectors.Build(Track.Count, i => observed[i] - trend[i]);
    }

    /// <summary>Each epoch against its prediction from all the others.</summary>
    public Enu<LeftOutEpochs> LeaveEachOut(RunControl control)
    {
        LeaveOneOut Compute(EnuAxis axis) => LeaveOneOut.Compute(series[axis].Solution, control);
        LeftOutEpochs PartOf(LeaveOneOut all, EnuAxis axis) =>
            new(all.Residuals, all.Variances, firstRow: series[axis].Index * Track.Count);

        LeaveOneOut east = Compute(EnuAxis.East);
        LeaveOneOut north = Trend.IsCircle ? east : Compute(EnuAxis.North);
        var all = new Enu<LeaveOneOut>(east, north, Compute(EnuAxis.Up));
        return Enu.Build(axis => PartOf(all[axis], axis));
    }

    /// <summary>The collocation at times in any order.</summary>
    public Enu<AxisMotion> Follow(double[] times, RunControl control)
    {
        int[] order = Vectors.Build(times.Length, i => i);
        double[] ascending = times;
        if (!Ascends(times))
        {
            ascending = [.. times];
            Array.Sort(ascending, order);
        }
        return Enu.BuildInParallel(axis => Follow(axis, ascending, order), "Predicting", control);
    }

    private static bool Ascends(double[] times) => times.Zip(times.Skip(1)).All(pair => pair.First <= pair.Second);

    /// <param name="axis">The axis.</param>
    /// <param name="ascending">The times, as the smoother needs them.</param>
    /// <param name="order">The place of each of them in the result.</param>
    private AxisMotion Follow(EnuAxis axis, double[] ascending, int[] order)
    {
        (StateSpaceSolution solution, int index) = series[axis];
        SeriesEstimates estimates = solution.Follow(index, ascending, Trend.Columns(ascending, axis));
        double[] trendVelocities = TrendVelocityAt(ascending, axis);

        AxisMotion motion = AxisMotion.Unknown(order.Length);
        for (int i = 0; i < order.Length; i++)
        {
            // On a circle the signal is the receiver's error, and no motion.
            double velocity = trendVelocities[i] + (Trend.IsCircle ? 0 : estimates.SignalRates[i]);
            motion.Set(order[i], estimates.Values[i], Math.Sqrt(estimates.Variances[i]), velocity);
        }
        return motion;
    }

    private double[] Combine(double[][] columns, EnuAxis axis)
    {
        double[] coefficients = TrendFitOf(axis).Coefficients;
        var sum = new double[columns[0].Length];
        for (int j = 0; j < columns.Length; j++)
            Vectors.AddScaled(sum, coefficients[j], columns[j]);
        return sum;
    }

    /// <summary>The solution that holds an axis, and the number of its series in that.</summary>
    private readonly record struct Series(StateSpaceSolution Solution, int Index);
}
