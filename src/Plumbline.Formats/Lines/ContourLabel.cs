using Plumbline.Geodesy;
using Plumbline.Surfaces.Contouring;

namespace Plumbline.Formats.Lines;

/// <summary>The level of a contour, written along it.</summary>
/// <param name="Level">The level.</param>
/// <param name="East">The middle of the text, in the coordinates of the drawing.</param>
/// <param name="North">See <paramref name="East"/>.</param>
/// <param name="Angle">Its direction, in degrees from east. It never stands on its head.</param>
/// <param name="Height">The height of its letters.</param>
internal sealed record ContourLabel(double Level, double East, double North, double Angle, double Height)
{
    /// <summary>Letters of this share of the drawing are 2.5 mm high on a sheet of A3.</summary>
    private const double HeightShare = 1.0 / 160;

    /// <summary>In the height of the letters: the distance between two labels, and the least length of a labelled line.</summary>
    private const double Apart = 70;

    /// <inheritdoc cref="Apart"/>
    private const double Shortest = 12;

    /// <summary>With fewer major levels than these, the labels could not tell the interval, so all levels get them.</summary>
    private const int FewestMajorLevels = 2;

    public static IEnumerable<ContourLabel> Of(IReadOnlyList<Contour> contours, Placement place)
    {
        if (contours.Count == 0)
            return [];

        bool labelsAll =
            contours.Where(line => line.IsMajor).DistinctBy(line => line.Level).Count() < FewestMajorLevels;
        (double Level, (double East, double North)[] Points)[] lines =
        [
            .. contours
                .Where(line => labelsAll || line.IsMajor)
                .Select(line => (line.Level, line.Line.Points.Select(at => place(at.East, at.North)).ToArray())),
        ];
        IEnumerable<(double East, double North)> all = lines.SelectMany(line => line.Points);
        Region box = new Locations(all.Select(at => at.East), all.Select(at => at.North), isGeographic: false).Bounds();
        double height = HeightShare * Math.Max(box.Width, box.Height);
        return lines.SelectMany(line => Along(line.Points, line.Level, height));
    }

    private static IEnumerable<ContourLabel> Along((double East, double North)[] points, double level, double height)
    {
        double[] steps = Rows.Map(points.Length - 1, i =>
            double.Hypot(points[i + 1].East - points[i].East, points[i + 1].North - points[i].North)
        );
        double length = steps.Sum();
        if (!(length > Shortest * height))
            yield break;

        double apart = length / Math.Ceiling(length / (Apart * height));
        double toNext = apart / 2;
        foreach ((int i, double step) in steps.Index())
        {
            (double east, double north) = (points[i + 1].East - points[i].East, points[i + 1].North - points[i].North);
            for (; toNext < step; toNext += apart)
            {
                double angle = double.RadiansToDegrees(Math.Atan(north / east));
                yield return new(
                    level,
                    points[i].East + east * toNext / step,
                    points[i].North + north * toNext / step,
                    angle,
                    height
                );
            }
            toNext -= step;
        }
    }
}
