using System.Numerics;
using Plumbline.Collocation;
using Plumbline.Collocation.Solvers.StateSpace;
using Plumbline.Numerics;
using Plumbline.Trajectories.Fitting;

namespace Plumbline.Trajectories.Standing;

/// <summary>Solves a fitted circle again with other standstills, and with its covariances held.</summary>
internal sealed class TurnTrials
{
    /// <summary>A trial takes about so many epochs at even steps, which bounds its cost on a long track.</summary>
    private const int MostEpochs = 10_000;

    /// <summary>It also takes all of so many epochs from the start of the turn, as those show a late start.</summary>
    private const int EpochsAtStart = 1000;

    /// <summary>In metres. On a track without noise, rounding would otherwise count.</summary>
    private const double LeastScatter = 1e-6;

    /// <summary>Each gap that is tested for a pause costs three passes over the epochs.</summary>
    private const int MostGaps = 5;

    private readonly WeightedTrack epochs;
    private readonly CovarianceModel[] covariances;

    private TurnTrials(WeightedTrack epochs, CircleDesign circle, CovarianceModel[] covariances)
    {
        this.epochs = epochs;
        this.covariances = covariances;
        Circle = circle;
    }

    /// <summary>The circle as it was fitted.</summary>
    public CircleDesign Circle { get; }

    /// <summary>The times of the epochs that a trial takes.</summary>
    public double[] Times => epochs.Times;

    /// <summary>Whether the epochs scatter by more than rounding.</summary>
    public bool HasNoise => Scatter > LeastScatter;

    /// <summary>The seconds in which the antenna moves by the sigma of one epoch.</summary>
    public double SecondsOfOneSigma => Scatter / (Circle.Arm.Magnitude * Math.Abs(Circle.Rate));

    private double Scatter => Math.Sqrt(covariances.Max(one => one.SignalVariance + one.NoiseFactor));

    public static TurnTrials Of(WeightedTrack all, TrackSolution solution)
    {
        CircleDesign circle = solution.Trend.Circle!;
        int count = all.Track.Count;
        int stride = 1 + count / MostEpochs;
        int start = all.Track.EpochBefore(circle.Schedule.LateStart ?? all.Times[0]);
        int[] taken = Vectors.Where(count, i =>
            i % stride == 0 || Math.Abs(i - start) < EpochsAtStart || i == count - 1
        );
        return new(all.Take(taken), circle, [solution.Covariances.East, solution.Covariances.North]);
    }

    public StateSpaceSolution Solve(TurnSchedule schedule) =>
        epochs.SolverOf(Circle with { Schedule = schedule }).Solve(covariances);

    /// <summary>
    /// The velocity that the antenna has, or would have if it turned, at each row of a solution: those of the east, and
    /// then those of the north.
    /// </summary>
    public double[] Tangents()
    {
        Complex[] tangents = Array.ConvertAll(Times, Circle.TangentAt);
        return [.. tangents.Select(z => z.Imaginary), .. tangents.Select(z => z.Real)];
    }

    /// <summary>The same with zeros in the standstills.</summary>
    public double[] Velocities() =>
        [.. Tangents().Select((value, row) => Circle.Schedule.IsTurning(Times[row % Times.Length]) ? value : 0)];

    /// <summary>The epochs that follow the longest gaps.</summary>
    public IEnumerable<int> AfterGaps() =>
        Enumerable
            .Range(1, Times.Length - 1)
            .OrderByDescending(i => Times[i] - Times[i - 1])
            .Take(MostGaps)
            .Where(i => epochs.Track.HasGapAt((Times[i] + Times[i - 1]) / 2));
}
