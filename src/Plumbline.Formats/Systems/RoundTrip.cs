namespace Plumbline.Formats.Systems;

/// <summary>A converted position, and how well it converts back.</summary>
/// <param name="East">Its easting or longitude.</param>
/// <param name="North">Its northing or latitude.</param>
/// <param name="Error">How far from its start the way back ends, in metres.</param>
internal readonly record struct RoundTrip(double East, double North, double Error);
