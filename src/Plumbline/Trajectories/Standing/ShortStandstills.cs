using Plumbline.Collocation.Solvers.StateSpace;
using Plumbline.Numerics;

namespace Plumbline.Trajectories.Standing;

/// <summary>
/// Finds the standstills that only stand out once the correlated errors are allowed for, and drops any that do not.
/// </summary>
/// <remarks>
/// A short pause of D seconds at the time p sets every later epoch back by D times its velocity. With that column d, the
/// estimate of D is dᵀW l / dᵀW d. The numerator is a running sum over p. The denominator changes slowly, and is
/// interpolated between a few times, among which are the gaps.
/// </remarks>
internal static class ShortStandstills
{
    /// <summary>A pause must lower the deviance by this. Chance does so in about one track in a hundred.</summary>
    private const double GainOfPause = 20;

    /// <summary>The same for a late start, which is sought in one place only.</summary>
    private const double GainOfLateStart = 9;

    /// <summary>The times at which dᵀW d is computed lie at these shares of the epochs, from either end.</summary>
    private static readonly double[] SharesFromEnd = [0, 0.001, 0.01, 0.05, 0.2, 0.5];

    /// <summary>A pause within so many sigmas of an epoch from the start cannot be told from a late start.</summary>
    private const double SigmasOfLateStart = 3;

    /// <summary>A better schedule than the one that was fitted; null if there is none.</summary>
    public static TurnSchedule? Improve(TurnTrials trials) =>
        trials.HasNoise ? WithoutWeakest(trials) ?? WithLateStart(trials) ?? WithPause(trials) : null;

    private static TurnSchedule? WithoutWeakest(TurnTrials trials)
    {
        TurnSchedule fitted = trials.Circle.Schedule;
        if (fitted.Standstills.Length == 0)
            return null;

        double DevianceOf(TurnSchedule schedule) => trials.Solve(schedule).Trend.Likelihood.Quadratic;
        double limit = DevianceOf(fitted) + GainOfLateStart / 2;
        IEnumerable<TurnSchedule> fewer = fitted.Standstills.Select(one =>
            fitted.With(fitted.Standstills.Except([one]))
        );
        return fewer.FirstOrDefault(schedule => DevianceOf(schedule) < limit);
    }

    private static TurnSchedule? WithLateStart(TurnTrials trials)
    {
        TurnSchedule fitted = trials.Circle.Schedule;
        if (fitted.LateStart is not null)
            return null;

        StartProfile profile = StartProfile.Of(trials);
        bool isLate = profile.Prompt.Deviance - profile.Best.Deviance > GainOfLateStart;
        return isLate ? fitted.StartingAt(trials.Times[0] + profile.Best.Delay) : null;
    }

    private static TurnSchedule? WithPause(TurnTrials trials)
    {
        TurnSchedule fitted = trials.Circle.Schedule;
        StateSpaceSolution solution = trials.Solve(fitted);
        double[] velocities = trials.Velocities();
        double[] scores = Scores(velocities, solution.Weights());
        double[] norms = Norms(velocities, solution, trials.AfterGaps());
        double GainAt(int epoch) =>
            scores[epoch] > 0 && norms[epoch] > 0 ? scores[epoch] * scores[epoch] / norms[epoch] : 0;

        int best = Enumerable.Range(1, scores.Length - 1).MaxBy(GainAt);
        if (!(GainAt(best) > GainOfPause))
            return null;

        double duration = scores[best] / norms[best];
        double start = (trials.Times[best - 1] + trials.Times[best] - duration) / 2;
        bool isAtStart = fitted.TurningTime(start) < SigmasOfLateStart * trials.SecondsOfOneSigma;
        TurnSchedule paused = isAtStart
            ? fitted.StartingAt((fitted.LateStart ?? trials.Times[0]) + duration)
            : fitted.With([.. fitted.Standstills, new(start, start + duration)]);
        double gain = solution.Trend.Likelihood.Quadratic - trials.Solve(paused).Trend.Likelihood.Quadratic;
        return gain > GainOfPause ? paused : null;
    }

    /// <summary>dᵀW l for a pause just before each epoch.</summary>
    private static double[] Scores(double[] velocities, double[] weights)
    {
        int count = velocities.Length / 2;
        var scores = new double[count];
        double sum = 0;
        for (int i = count - 1; i >= 0; i--)
        {
            sum -= velocities[i] * weights[i] + velocities[count + i] * weights[count + i];
            scores[i] = sum;
        }
        return scores;
    }

    /// <summary>dᵀW d for the same.</summary>
    private static double[] Norms(double[] velocities, StateSpaceSolution solution, IEnumerable<int> afterGaps)
    {
        int count = velocities.Length / 2;
        double NormAt(int epoch)
        {
            double[] column = Vectors.Build(velocities.Length, row => row % count >= epoch ? velocities[row] : 0);
            return Vectors.Dot(column, solution.ApplyWeight([column], control: default)[0]);
        }

        IEnumerable<int> fromStart = SharesFromEnd.Select(share => 1 + (int)(share * (count - 2)));
        IEnumerable<int> atGaps = afterGaps
            .SelectMany(epoch => Enumerable.Range(epoch - 1, 3))
            .Where(epoch => epoch > 0 && epoch < count);
        int[] knots = [.. fromStart.Union(fromStart.Select(epoch => count - epoch)).Union(atGaps).Order()];
        var line = MathNet.Numerics.Interpolate.Linear(knots.Select(epoch => (double)epoch), knots.Select(NormAt));
        return Vectors.Build(count, epoch => line.Interpolate(epoch));
    }
}
