namespace Plumbline.Geodesy;

/// <summary>A box with sides along the coordinate axes.</summary>
internal readonly record struct Region(double West, double East, double South, double North)
{
    public double Width => East - West;

    public double Height => North - South;

    public double CentreEast => (West + East) / 2;

    public double CentreNorth => (South + North) / 2;

    public Region Grown(double east, double north) => new(West - east, East + east, South - north, North + north);
}
