using System.Numerics;
using Plumbline.Collocation.Solvers;
using Plumbline.Geodesy;
using Plumbline.Trajectories.Standing;

namespace Plumbline.Trajectories.Fitting;

/// <summary>
/// The design matrix of a steady turn. With z = north + i east, and with the time t and the turning time τ counted from
/// their middles, z = c + d t + a exp(iωτ). It is linearised about a present estimate (a₀, ω₀), with u = exp(iω₀τ), and
/// in the time b of each stop and start:
/// <code>z ≈ c + d t + a u + δω i a₀ τ u + Σ δb i ω₀ a₀ u ∂τ/∂b</code>
/// Harmening, Paffenholz and Alkhatib (section 3.1) fit a sine to each of east and north. Here they share one.
/// </summary>
/// <param name="Middle">The middle time of the track.</param>
/// <param name="Rate">ω₀, in radians a second, clockwise.</param>
/// <param name="Arm">a₀, in metres.</param>
/// <param name="Drifts">Whether d is a parameter. If not, it is zero.</param>
internal sealed record CircleDesign(double Middle, double Rate, Complex Arm, bool Drifts)
{
    /// <summary>When the scanner stood still.</summary>
    public required TurnSchedule Schedule { get; init; }

    /// <summary>The turning time at which the arm is a.</summary>
    public required double TurnMiddle { get; init; }

    public CircleParameters ParametersOf(TrendFit fit) => CircleParameters.From(fit.Coefficients, Drifts);

    /// <summary>The δb of each of the schedule's changes.</summary>
    public double[] ShiftsOf(TrendFit fit) => fit.Coefficients[^Schedule.Changes.Length..];

    /// <summary>α = arg a + ω τ at the first epoch, in radians.</summary>
    public Prediction StartAzimuth(TrendFit fit)
    {
        CircleParameters x = ParametersOf(fit);
        double squaredRadius = Math.Pow(x.Arm.Magnitude, 2);
        var gradient = new CircleParameters(
            ArmNorth: -x.ArmEast / squaredRadius,
            ArmEast: x.ArmNorth / squaredRadius,
            RateChange: -TurnMiddle
        );
        return new(
            x.Arm.Phase - (Rate + x.RateChange) * TurnMiddle,
            fit.StandardError(gradient.ToArray(fit.Coefficients.Length))
        );
    }

    /// <summary>dz/dτ: the velocity while the scanner turns.</summary>
    public Complex TangentAt(double time) => Complex.ImaginaryOne * Rate * Arm * FactorsOfPosition(time).Arm;

    /// <summary>The columns of the east or the north, in the order of <see cref="CircleParameters"/>.</summary>
    public double[][] Columns(double[] times, EnuAxis axis) => InOrder(Fill(times, axis, FactorsOfPosition), axis);

    /// <summary>The columns' rates of change.</summary>
    public double[][] RateColumns(double[] times, EnuAxis axis) => InOrder(Fill(times, axis, FactorsOfVelocity), axis);

    /// <summary>
    /// The columns for the east or the north on its own, as its covariance is estimated. On few turns one axis cannot
    /// tell the rate from the rest, so it is held. So are the standstills.
    /// </summary>
    public double[][] ColumnsAlone(double[] times, EnuAxis axis)
    {
        AxisColumns own = Fill(times, axis, FactorsOfPosition);
        if (!Drifts)
            return [own.Centre, own.ArmNorth, own.ArmEast];
        return [own.Centre, own.ArmNorth, own.ArmEast, own.Drift, own.RateChange];
    }

    private static double Along(EnuAxis axis, Complex z) => axis == EnuAxis.East ? z.Imaginary : z.Real;

    private Factors FactorsOfPosition(double time)
    {
        double tau = Schedule.TurningTime(time) - TurnMiddle;
        Complex u = Complex.FromPolarCoordinates(1, Rate * tau);
        return new(Centre: 1, Arm: u, RateChange: Complex.ImaginaryOne * Arm * (tau * u), Drift: time - Middle);
    }

    private Factors FactorsOfVelocity(double time)
    {
        double tau = Schedule.TurningTime(time) - TurnMiddle;
        Complex u = Schedule.IsTurning(time) ? Complex.FromPolarCoordinates(1, Rate * tau) : 0;
        Complex du = Complex.ImaginaryOne * Rate * u;
        return new(Centre: 0, Arm: du, RateChange: Complex.ImaginaryOne * Arm * (tau * du + u), Drift: 1);
    }

    private AxisColumns Fill(double[] times, EnuAxis axis, Func<double, Factors> factorsAt)
    {
        TurnSchedule.Change[] changes = Schedule.Changes;
        double[] Column() => new double[times.Length];
        var own = new AxisColumns(
            Column(),
            Column(),
            Column(),
            Column(),
            Drifts ? Column() : [],
            Array.ConvertAll(changes, _ => Column())
        );
        for (int i = 0; i < times.Length; i++)
        {
            Factors factors = factorsAt(times[i]);
            own.Centre[i] = factors.Centre;
            own.ArmNorth[i] = Along(axis, factors.Arm);
            own.ArmEast[i] = Along(axis, Complex.ImaginaryOne * factors.Arm);
            own.RateChange[i] = Along(axis, factors.RateChange);
            if (Drifts)
                own.Drift[i] = factors.Drift;
            for (int k = 0; k < changes.Length; k++)
                own.Changes[k][i] =
                    changes[k].EffectAt(times[i]) * Along(axis, Complex.ImaginaryOne * Rate * Arm * factors.Arm);
        }
        return own;
    }

    /// <summary>Adds zeros for the centre and the drift of the other axis.</summary>
    private double[][] InOrder(AxisColumns own, EnuAxis axis)
    {
        var zeros = new double[own.Centre.Length];
        double[][] EastAndNorth(double[] column) => axis == EnuAxis.East ? [column, zeros] : [zeros, column];

        double[][] steady = [.. EastAndNorth(own.Centre), own.ArmNorth, own.ArmEast, own.RateChange];
        return [.. steady, .. Drifts ? EastAndNorth(own.Drift) : [], .. own.Changes];
    }

    /// <summary>What multiplies c, a, δω and d at one time.</summary>
    private readonly record struct Factors(double Centre, Complex Arm, Complex RateChange, double Drift);

    /// <summary>The columns of the parameters that one axis depends on.</summary>
    private sealed record AxisColumns(
        double[] Centre,
        double[] ArmNorth,
        double[] ArmEast,
        double[] RateChange,
        double[] Drift,
        double[][] Changes
    );
}
