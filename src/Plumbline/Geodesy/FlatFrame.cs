namespace Plumbline.Geodesy;

/// <summary>
/// A plane in which lines and polygons keep their course, and that can be left again exactly. Planar positions are only
/// shifted. Degrees are scaled to metres at the centre, so a line that is straight in them stays so.
/// </summary>
/// <param name="East">The easting or longitude of its origin.</param>
/// <param name="North">The northing or latitude of its origin.</param>
/// <param name="IsGeographic">Whether the positions are longitudes and latitudes.</param>
internal sealed record FlatFrame(double East, double North, bool IsGeographic)
{
    private readonly PlanePoint scale = ScaleAt(North, IsGeographic);

    public static FlatFrame Around(Locations positions) => Over(positions.Bounds(), positions.IsGeographic);

    public static FlatFrame Over(Region box, bool isGeographic) => new(box.CentreEast, box.CentreNorth, isGeographic);

    public PlanePoint ToPlane(double east, double north)
    {
        double across = IsGeographic ? Longitudes.Unwrap(east - East, 0) : east - East;
        return new(across * scale.X, (north - North) * scale.Y);
    }

    public PlanePoint[] ToPlane(Locations positions) => [.. positions.East.Zip(positions.North, ToPlane)];

    public Locations FromPlane(IReadOnlyList<PlanePoint> points) =>
        new(
            points.Select(point => East + point.X / scale.X),
            points.Select(point => North + point.Y / scale.Y),
            IsGeographic
        );

    /// <summary>The area on the ground of a unit of the plane's area, at a northing or a latitude.</summary>
    public double AreaFactorAt(double north)
    {
        PlanePoint there = ScaleAt(north, IsGeographic);
        return there.X * there.Y / (scale.X * scale.Y);
    }

    /// <summary>The lengths of a unit of each coordinate.</summary>
    private static PlanePoint ScaleAt(double north, bool isGeographic)
    {
        if (!isGeographic)
            return new(1, 1);

        (double eastward, double northward) = Grs80.Curvatures(north);
        double degree = double.DegreesToRadians(1);
        return new(degree * Math.Cos(double.DegreesToRadians(north)) / eastward, degree / northward);
    }
}
