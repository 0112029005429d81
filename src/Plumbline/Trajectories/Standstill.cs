namespace Plumbline.Trajectories;

/// <summary>A time in which a scanner did not turn, in seconds from the first epoch.</summary>
/// <param name="Start">When it stopped; the first epoch if it started late.</param>
/// <param name="End">When it went on; the last epoch if it never did.</param>
public readonly record struct Standstill(double Start, double End)
{
    /// <summary>In seconds.</summary>
    public double Duration => End - Start;
}
