using Plumbline.Collocation;
using Plumbline.Collocation.Solvers.StateSpace;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Trajectories.Fitting;

/// <summary>
/// Solves east and north for their circle by Gauss-Newton steps, each of which is a whole collocation. So the rate is
/// estimated with the correlated errors allowed for.
/// </summary>
internal static class CircleIteration
{
    /// <summary>A steady turn settles in a few steps, so one that needs more is none.</summary>
    private const int MostSteps = 40;

    /// <summary>Below this, the design's columns depend on each other, as they do on a straight track.</summary>
    private const double LeastIndependence = 1e-9;

    /// <summary>The last change of the rate turns the antenna by less than this over the track, in radians.</summary>
    private const double PhaseTolerance = 1e-4;

    /// <summary>
    /// The arm only scales the column of the rate, so it need be no nearer than this share of itself.
    /// </summary>
    private const double ArmTolerance = 0.01;

    /// <summary>
    /// The linearisation holds only nearby. So a step is at most this share of the rate itself, and of the rate that
    /// turns by <see cref="TrustedPhase"/> over the track.
    /// </summary>
    private const double TrustedShare = 0.3;

    /// <summary>
    /// The time of a stop or a start may swing for ever about an epoch, where τ has a kink. So its steps are halved
    /// again and again after so many, and it has settled once they turn the antenna by next to nothing.
    /// </summary>
    private const int FullSteps = 6;

    /// <summary>In radians: about half a turn.</summary>
    private const double TrustedPhase = 3;

    public static Outcome Solve(
        WeightedTrack epochs,
        CircleDesign circle,
        Enu<CovarianceModel> covariances,
        RunControl control
    )
    {
        double duration = epochs.Track.Duration;
        for (int step = 0; step < MostSteps; step++)
        {
            control.Cancellation.ThrowIfCancellationRequested();
            StateSpaceSolution solution = epochs.SolverOf(circle).Solve([covariances.East, covariances.North]);
            if (!(solution.Trend.Qr.Independence > LeastIndependence))
                break;

            CircleParameters estimate = circle.ParametersOf(solution.Trend);
            double[] shifts = Vectors.Scaled(
                circle.ShiftsOf(solution.Trend),
                Math.Pow(0.5, Math.Max(0, step - FullSteps))
            );
            if (
                HasSettled(circle, estimate, duration)
                && shifts.All(shift => Math.Abs(circle.Rate * shift) < PhaseTolerance)
            )
                return new(circle, solution);
            circle = Step(circle, estimate, duration) with { Schedule = circle.Schedule.Shifted(shifts) };
        }

        const string Cause = "No circle fits this track: it does not turn at a steady rate, or by too little.";
        throw new PlumblineException(new Notice("undetermined", Cause) { Remedy = "Choose the line as its trend." });
    }

    private static bool HasSettled(CircleDesign circle, CircleParameters estimate, double duration)
    {
        // On less than a radian the tolerance shrinks with the sweep.
        double sweep = Math.Abs(circle.Rate) * duration;
        return Math.Abs(estimate.RateChange) * duration < PhaseTolerance * Math.Min(1, sweep)
            && (estimate.Arm - circle.Arm).Magnitude < ArmTolerance * circle.Arm.Magnitude;
    }

    private static CircleDesign Step(CircleDesign circle, CircleParameters estimate, double duration)
    {
        double longest = TrustedShare * Math.Min(Math.Abs(circle.Rate), TrustedPhase / duration);
        double rate = circle.Rate + Math.Clamp(estimate.RateChange, -longest, longest);
        return circle with { Rate = rate, Arm = estimate.Arm };
    }

    /// <param name="Circle">The last point of linearisation.</param>
    /// <param name="Solution">The solution about it.</param>
    public sealed record Outcome(CircleDesign Circle, StateSpaceSolution Solution);
}
