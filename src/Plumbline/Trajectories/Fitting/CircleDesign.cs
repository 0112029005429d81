using System.Numerics;
using Plumbline.Geodesy;

namespace Plumbline.Trajectories.Fitting;

/// <summary>
/// The design matrix of a steady turn. With z = north + i east and t from the middle time, z = c + d t + a exp(iωt). It
/// is linearised in ω about a present estimate (a₀, ω₀), with u = exp(iω₀t):
/// <code>z ≈ c + d t + a u + δω i a₀ t u</code>
/// Harmening, Paffenholz and Alkhatib (section 3.1) fit a sine to each of east and north. Here they share one.
/// </summary>
/// <param name="Middle">The middle time of the track.</param>
/// <param name="Rate">ω₀, in radians a second, clockwise.</param>
/// <param name="Arm">a₀, in metres.</param>
/// <param name="Drifts">Whether d is a parameter. If not, it is zero.</param>
internal sealed record CircleDesign(double Middle, double Rate, Complex Arm, bool Drifts)
{
    /// <summary>The columns of the east or the north, in the order of <see cref="CircleParameters"/>.</summary>
    public double[][] Columns(double[] times, EnuAxis axis) => InOrder(Fill(times, axis, FactorsOfPosition), axis);

    /// <summary>The columns' rates of change.</summary>
    public double[][] RateColumns(double[] times, EnuAxis axis) => InOrder(Fill(times, axis, FactorsOfVelocity), axis);

    /// <summary>
    /// The columns for the east or the north on its own, as its covariance is estimated. On few turns one axis cannot
    /// tell the rate from the rest, so it is held.
    /// </summary>
    public double[][] ColumnsAlone(double[] times, EnuAxis axis)
    {
        AxisColumns own = Fill(times, axis, FactorsOfPosition);
        if (!Drifts)
            return [own.Centre, own.ArmNorth, own.ArmEast];
        return [own.Centre, own.ArmNorth, own.ArmEast, own.Drift, own.RateChange];
    }

    private static double Along(EnuAxis axis, Complex z) => axis == EnuAxis.East ? z.Imaginary : z.Real;

    private Factors FactorsOfPosition(double t)
    {
        Complex u = Complex.FromPolarCoordinates(1, Rate * t);
        return new(Centre: 1, Arm: u, RateChange: Complex.ImaginaryOne * Arm * (t * u), Drift: t);
    }

    private Factors FactorsOfVelocity(double t)
    {
        Complex u = Complex.FromPolarCoordinates(1, Rate * t);
        Complex du = Complex.ImaginaryOne * Rate * u;
        return new(Centre: 0, Arm: du, RateChange: Complex.ImaginaryOne * Arm * (t * du + u), Drift: 1);
    }

    private AxisColumns Fill(double[] times, EnuAxis axis, Func<double, Factors> factorsAt)
    {
        double[] Column() => new double[times.Length];
        var own = new AxisColumns(Column(), Column(), Column(), Column(), Drifts ? Column() : []);
        for (int i = 0; i < times.Length; i++)
        {
            Factors factors = factorsAt(times[i] - Middle);
            own.Centre[i] = factors.Centre;
            own.ArmNorth[i] = Along(axis, factors.Arm);
            own.ArmEast[i] = Along(axis, Complex.ImaginaryOne * factors.Arm);
            own.RateChange[i] = Along(axis, factors.RateChange);
            if (Drifts)
                own.Drift[i] = factors.Drift;
        }
        return own;
    }

    /// <summary>Adds zeros for the centre and the drift of the other axis.</summary>
    private double[][] InOrder(AxisColumns own, EnuAxis axis)
    {
        var zeros = new double[own.Centre.Length];
        double[][] EastAndNorth(double[] column) => axis == EnuAxis.East ? [column, zeros] : [zeros, column];

        double[][] steady = [.. EastAndNorth(own.Centre), own.ArmNorth, own.ArmEast, own.RateChange];
        return Drifts ? [.. steady, .. EastAndNorth(own.Drift)] : steady;
    }

    /// <summary>What multiplies c, a, δω and d at one time.</summary>
    private readonly record struct Factors(double Centre, Complex Arm, Complex RateChange, double Drift);

    /// <summary>The columns of the parameters that one axis depends on.</summary>
    private sealed record AxisColumns(
        double[] Centre,
        double[] ArmNorth,
        double[] ArmEast,
        double[] RateChange,
        double[] Drift
    );
}
