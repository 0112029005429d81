using Plumbline.Formats;
using Plumbline.Formats.Points;
using Plumbline.Formats.Systems;
using Plumbline.Geodesy;
using Plumbline.Jobs.Requests;
using Plumbline.Jobs.Results;

namespace Plumbline.Jobs.Points;

/// <summary>How a job's coordinates are described and drawn.</summary>
internal static class SpacePresentation
{
    /// <summary>
    /// Near a pole a degree of longitude has almost no length, and a true scale would leave the map no width.
    /// </summary>
    private const double LeastLongitudeScale = 0.1;

    /// <summary>Tells the user which coordinates the job works in.</summary>
    public static void Describe(this CoordinateSpace space, InputLog log)
    {
        log.Assume("coordinates", "Coordinates", DescriptionOf(space));
        space.Crs?.DescribeDatum(log);
    }

    /// <summary>Tells the user how well a system's longitudes and latitudes are those of WGS 84.</summary>
    public static void DescribeDatum(this ReferenceSystem system, InputLog log)
    {
        bool isWorthSaying = system.ReachesWgs84 && system.ShiftAccuracy != 0;
        log.Assume(
            new(
                "datum_shift_accuracy",
                "To WGS 84",
                system.ShiftAccuracy,
                isWorthSaying ? $"by {system.ShiftPhrase}" : null
            )
        );
        log.Notices.AddRange(system.Notices);
    }

    /// <summary>A figure with equal axes.</summary>
    /// <param name="space">The coordinates of its layers.</param>
    /// <param name="title">Its title.</param>
    /// <param name="caption">Its caption.</param>
    /// <param name="region">Roughly what it shows.</param>
    /// <param name="layers">Its layers.</param>
    public static Figure Map(
        this CoordinateSpace space,
        string title,
        string caption,
        Region region,
        params Layer[] layers
    )
    {
        if (space.IsGeographic)
        {
            double scale = Math.Max(LeastLongitudeScale, Math.Cos(double.DegreesToRadians(region.CentreNorth)));
            return new(title, caption, "Longitude [°]", "Latitude [°]", layers) { XScale = scale };
        }

        string east = Figure.Labelled("Easting", space.Unit?.Name);
        string north = Figure.Labelled("Northing", space.Unit?.Name);
        return new(title, caption, east, north, layers) { XScale = 1 };
    }

    /// <summary>Positions for a map of the region, in one piece across 180°.</summary>
    public static (double X, double Y)[] Plot(this CoordinateSpace space, Locations at, Region region)
    {
        double X(int i) => space.IsGeographic ? Longitudes.Unwrap(at.East[i], region.CentreEast) : at.East[i];
        return Rows.Map(at.Count, i => (X(i), at.North[i]));
    }

    private static string DescriptionOf(CoordinateSpace space) =>
        space switch
        {
            { IsGeographic: true } => "longitude and latitude; distances are chords on GRS80",
            { Crs.IsProjected: true } => $"{space.Crs.Name}, in {space.Unit?.Name}",
            { Unit: { } unit } => $"planar, in {unit.Name}",
            _ => "planar, in any one unit (metres where a length has a unit)",
        };
}
