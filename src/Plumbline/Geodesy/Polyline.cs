using System.Collections.Immutable;

namespace Plumbline.Geodesy;

/// <summary>A line through points, in planar coordinates or in degrees. It is immutable.</summary>
/// <param name="points">Its corners, in order.</param>
public sealed class Polyline(IEnumerable<(double East, double North)> points)
{
    /// <summary>Its corners, in order.</summary>
    public ImmutableArray<(double East, double North)> Points { get; } = points.ToImmutableArray();

    /// <summary>Whether it ends where it starts.</summary>
    public bool IsClosed => Points.Length > 2 && Points[0] == Points[^1];

    /// <summary>
    /// The line with rounded corners, by two passes of Chaikin's corner cutting. It stays within the corners that it
    /// cuts, and keeps its ends.
    /// </summary>
    public Polyline Smoothed() => CutCorners().CutCorners();

    /// <summary>Keeps the middle half of each side.</summary>
    private Polyline CutCorners()
    {
        if (Points.Length < 3)
            return this;

        var cut = new List<(double East, double North)>(2 * Points.Length);
        for (int i = 1; i < Points.Length; i++)
        {
            (double x0, double y0) = Points[i - 1];
            (double x1, double y1) = Points[i];
            cut.Add((x0 + (x1 - x0) / 4, y0 + (y1 - y0) / 4));
            cut.Add((x1 - (x1 - x0) / 4, y1 - (y1 - y0) / 4));
        }

        if (IsClosed)
        {
            cut.Add(cut[0]);
        }
        else
        {
            cut[0] = Points[0];
            cut[^1] = Points[^1];
        }
        return new(cut);
    }
}
