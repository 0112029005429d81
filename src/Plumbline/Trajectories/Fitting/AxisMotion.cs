namespace Plumbline.Trajectories.Fitting;

/// <summary>One axis of a trajectory at some times, while it is being computed.</summary>
/// <param name="Positions">In metres.</param>
/// <param name="Sigmas">In metres.</param>
/// <param name="Velocities">In metres a second.</param>
internal sealed record AxisMotion(double[] Positions, double[] Sigmas, double[] Velocities)
{
    /// <summary>Columns of NaN, which stays wherever a method gives nothing.</summary>
    public static AxisMotion Unknown(int count) => new(Blank(count), Blank(count), Blank(count));

    public void Set(int index, double position, double sigma, double velocity)
    {
        Positions[index] = position;
        Sigmas[index] = sigma;
        Velocities[index] = velocity;
    }

    public void Widen(double factor)
    {
        for (int i = 0; i < Sigmas.Length; i++)
            Sigmas[i] *= factor;
    }

    private static double[] Blank(int count)
    {
        var column = new double[count];
        Array.Fill(column, double.NaN);
        return column;
    }
}
