namespace Plumbline.Geodesy;

/// <summary>A line through points. It is closed where the last equals the first.</summary>
internal sealed record Polyline((double East, double North)[] Points)
{
    public bool IsClosed => Points.Length > 2 && Points[0] == Points[^1];

    public static Polyline Segment(double east0, double north0, double east1, double north1) =>
        new([(east0, north0), (east1, north1)]);

    /// <summary>Chaikin's corner cutting, twice. The result stays within the corners that it cuts, and keeps its ends.</summary>
    public Polyline Smoothed() => CutCorners().CutCorners();

    private Polyline CutCorners()
    {
        if (Points.Length < 3)
            return this;
        var cut = new List<(double, double)>(2 * Points.Length);
        for (int i = 1; i < Points.Length; i++)
        {
            ((double x0, double y0), (double x1, double y1)) = (Points[i - 1], Points[i]);
            cut.Add((x0 + (x1 - x0) / 4, y0 + (y1 - y0) / 4));
            cut.Add((x1 - (x1 - x0) / 4, y1 - (y1 - y0) / 4));
        }
        if (IsClosed)
            cut.Add(cut[0]);
        else
            (cut[0], cut[^1]) = (Points[0], Points[^1]);
        return new([.. cut]);
    }
}
