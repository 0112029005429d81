using Plumbline.Velocities;

namespace Plumbline.Jobs.Velocities;

/// <summary>A velocity to be drawn at a place on a map.</summary>
/// <param name="X">The longitude, as the map has it.</param>
/// <param name="Y">The latitude.</param>
/// <param name="Velocity">The velocity.</param>
/// <param name="Sigma">Its sigmas; zero for no ellipse.</param>
/// <param name="Correlation">The correlation of its two errors.</param>
internal readonly record struct VelocityArrow(
    double X,
    double Y,
    HorizontalVelocity Velocity,
    HorizontalVelocity Sigma = default,
    double Correlation = 0
)
{
    public double Speed => Velocity.Magnitude;
}
