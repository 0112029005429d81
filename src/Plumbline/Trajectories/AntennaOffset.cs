namespace Plumbline.Trajectories;

/// <summary>An antenna's place in a scanner's own frame, which is right-handed and has z up. It is in metres.</summary>
/// <param name="X">Along the scanner's x axis.</param>
/// <param name="Y">Along its y axis.</param>
/// <param name="Z">Along its vertical axis, about which it turns.</param>
public readonly record struct AntennaOffset(double X, double Y, double Z)
{
    /// <summary>The antenna's distance from the vertical axis.</summary>
    public double Arm => double.Hypot(X, Y);
}
