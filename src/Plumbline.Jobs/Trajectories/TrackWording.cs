using Plumbline.Geodesy;

namespace Plumbline.Jobs.Trajectories;

/// <summary>The words that the summary, tables and figures of a track share.</summary>
internal static class TrackWording
{
    /// <summary>The axes, in the order in which they are shown.</summary>
    public static IReadOnlyList<EnuAxis> Axes { get; } = [EnuAxis.East, EnuAxis.North, EnuAxis.Up];

    /// <summary>The names of their columns.</summary>
    public static Enu<string> Names => new("easting", "northing", "up");

    /// <summary>A position to about a tenth of a millimetre.</summary>
    public static string Place(GeodeticPosition at) =>
        $"{at.Longitude:0.000000000} E, {at.Latitude:0.000000000} N, {at.Height:0.0000} m";
}
