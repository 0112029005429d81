namespace Plumbline;

/// <summary>The state of an antenna that turns on a circle, as a <see cref="CircleFilter"/> has it.</summary>
/// <param name="Centre">The centre of the circle, in metres.</param>
/// <param name="Radius">Its radius, in metres.</param>
/// <param name="Azimuth">From the centre to the antenna, in degrees clockwise from north.</param>
/// <param name="AngularRate">In degrees a second, clockwise positive.</param>
public readonly record struct CircleState(PlanarPosition Centre, double Radius, double Azimuth, double AngularRate);
