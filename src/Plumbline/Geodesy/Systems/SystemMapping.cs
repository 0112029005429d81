using Plumbline.Geodesy.Projections;

namespace Plumbline.Geodesy.Systems;

/// <summary>The way between a system's coordinates and longitudes and latitudes from Greenwich on its own datum.</summary>
internal sealed class SystemMapping(SystemDefinition system)
{
    /// <summary>
    /// A position must come back from the other coordinates to within so many metres. The projections do far better
    /// wherever they hold, and beyond that they fold over or wrap round.
    /// </summary>
    private const double LargestRoundTripError = 0.5;

    private readonly IProjection? projection = system.Projection?.On(system.Datum.Ellipsoid);

    private readonly double centralMeridian = double.DegreesToRadians(
        system.Datum.Meridian + (system.Projection?[ProjectionParameter.Longitude] ?? 0)
    );

    public static LonLat InRadians(PlanarPosition degrees) =>
        new(double.DegreesToRadians(degrees.Easting), double.DegreesToRadians(degrees.Northing));

    public static PlanarPosition InDegrees(LonLat at) =>
        new(Longitudes.Unwrap(double.RadiansToDegrees(at.Lon), 0), double.RadiansToDegrees(at.Lat));

    /// <summary>Null where the projection does not hold.</summary>
    public LonLat? Locate(PlanarPosition coordinates)
    {
        if (projection is null)
            return InRadians(coordinates);

        PlanarPosition own = system.Projection!.FromCoordinates(coordinates);
        LonLat found = projection.Inverse(own);
        PlanarPosition back = projection.Forward(found);
        bool holds = double.Hypot(back.Easting - own.Easting, back.Northing - own.Northing) < LargestRoundTripError;
        return holds ? found with { Lon = found.Lon + centralMeridian } : null;
    }

    /// <inheritdoc cref="Locate"/>
    public PlanarPosition? Place(LonLat at)
    {
        if (projection is null)
            return InDegrees(at);

        LonLat own = at with { Lon = Math.IEEERemainder(at.Lon - centralMeridian, Math.Tau) };
        PlanarPosition found = projection.Forward(own);
        Ellipsoid ellipsoid = system.Datum.Ellipsoid;
        double error = (ellipsoid.ToCartesian(projection.Inverse(found)) - ellipsoid.ToCartesian(own)).Length;
        return error < LargestRoundTripError && Math.Abs(at.Lat) <= Math.PI / 2
            ? system.Projection!.ToCoordinates(found)
            : null;
    }
}
