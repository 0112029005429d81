using Plumbline.Collocation.Solvers.StateSpace;
using Plumbline.Numerics;

namespace Plumbline.Trajectories.Standing;

/// <summary>
/// Tests whether the antenna was really still in a standstill. A scanner that gathers speed, or a fix that settles, also
/// leaves the first epochs ahead of the steady turn. The test is the score of a slope and an offset along the circle,
/// over the standstill and over shorter parts of it, since a fix may settle with a jump.
/// </summary>
internal static class Stillness
{
    /// <summary>The largest score of all parts exceeds this by chance about once in a hundred times.</summary>
    private const double Limit = 13;

    /// <summary>The parts end at so many times in the second half of the standstill.</summary>
    private const int Parts = 11;

    /// <summary>An offset that keeps less than this share of its weight beside the other parameters is only rounding.</summary>
    private const double LeastShare = 1e-6;

    /// <summary>A slope and an offset need so many epochs.</summary>
    private const int FewestEpochs = 4;

    /// <summary>The standstills in which the antenna moved.</summary>
    public static Standstill[] Failures(TurnTrials trials)
    {
        Standstill[] standstills = trials.Circle.Schedule.Observed();
        if (standstills.Length == 0 || !trials.HasNoise)
            return [];

        StateSpaceSolution solution = trials.Solve(trials.Circle.Schedule);
        double[] tangents = trials.Tangents();
        bool Fails(Standstill one) =>
            Vectors
                .Spaced(one.End - one.Duration / 2, one.End, Parts)
                .Any(end => ScoreOf(one with { End = end }, trials.Times, tangents, solution) > Limit);
        return Array.FindAll(standstills, Fails);
    }

    private static double ScoreOf(Standstill standstill, double[] times, double[] tangents, StateSpaceSolution solution)
    {
        bool IsWithin(double time) => time >= standstill.Start && time <= standstill.End;
        if (times.Count(IsWithin) < FewestEpochs)
            return 0;

        double[] Column(Func<double, double> shape) =>
            Vectors.Build(tangents.Length, row =>
                times[row % times.Length] is var t && IsWithin(t) ? shape(t) * tangents[row] : 0
            );
        double[][] columns = [Column(t => t - standstill.End), Column(_ => 1)];
        double[][] weighted = solution.ApplyWeight(columns, control: default);
        double[] weights = solution.Weights();

        // The offset is tested for what it adds to the slope.
        double slope = Vectors.Dot(columns[0], weights);
        double slopeNorm = Vectors.Dot(columns[0], weighted[0]);
        double overlap = Vectors.Dot(columns[1], weighted[0]) / slopeNorm;
        double offset = Vectors.Dot(columns[1], weights) - overlap * slope;
        double offsetNorm = Vectors.Dot(columns[1], weighted[1]) - overlap * overlap * slopeNorm;

        // Over a whole late start, the time of the start takes up any offset.
        bool offsetShows = offsetNorm > LeastShare * slopeNorm / (standstill.Duration * standstill.Duration);
        return slope * slope / slopeNorm + (offsetShows ? offset * offset / offsetNorm : 0);
    }
}
