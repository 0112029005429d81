using System.Numerics;

namespace Plumbline.Trajectories.Fitting;

/// <summary>
/// One number for each parameter of a <see cref="CircleDesign"/>, in the order of its columns: their estimates, or the
/// gradient of a function of them. The centre and the arm are those at the middle time.
/// </summary>
internal readonly record struct CircleParameters(
    double CentreEast = 0,
    double CentreNorth = 0,
    double ArmNorth = 0,
    double ArmEast = 0,
    double RateChange = 0,
    double DriftEast = 0,
    double DriftNorth = 0
)
{
    /// <summary>North + i east.</summary>
    public Complex Arm => new(ArmNorth, ArmEast);

    /// <summary>Names the coefficients of a solution. The times of any stops and starts follow these.</summary>
    public static CircleParameters From(double[] x, bool drifts) =>
        new(x[0], x[1], x[2], x[3], x[4], drifts ? x[5] : 0, drifts ? x[6] : 0);

    /// <summary>The numbers for a solution with so many coefficients, with zeros for its stops and starts.</summary>
    public double[] ToArray(int count)
    {
        double[] own = [CentreEast, CentreNorth, ArmNorth, ArmEast, RateChange, DriftEast, DriftNorth];
        Array.Resize(ref own, count);
        return own;
    }
}
