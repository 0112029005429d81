namespace Plumbline.Velocities.Signals;

/// <summary>
/// The rows of one place in a collocation, in their order. A station has the first two, in mm/yr. A target also has
/// their covariant derivatives, in nanostrain/yr.
/// </summary>
internal enum VelocityRow
{
    East,
    North,
    EastAlongEast,
    EastAlongNorth,
    NorthAlongEast,
    NorthAlongNorth,
}
