using Plumbline.Geodesy;
using Plumbline.Jobs.Points;
using Plumbline.Jobs.Results;
using Plumbline.Surfaces.Contouring;

namespace Plumbline.Jobs.Fields;

/// <summary>The maps of a scalar field and of its sigma.</summary>
internal static class FieldMaps
{
    /// <summary>The steps along the longer side: a few pixels each.</summary>
    private const int Steps = 140;

    /// <summary>More markers than these would hide the map, so none are drawn.</summary>
    private const int MostDataMarkers = 5000;

    /// <inheritdoc cref="MostDataMarkers"/>
    private const int MostTargetMarkers = 400;

    /// <summary>The user's interval is drawn if it gives fewer levels than this.</summary>
    private const int MostLevels = 40;

    private const int UsualLevels = 12;

    /// <summary>With fewer levels than this there are hardly two major ones, so the others are labelled too.</summary>
    private const int FewLevels = 9;

    private const int MostLabels = 12;

    /// <summary>A contour needs more vertices than this to be long enough for a label.</summary>
    private const int ShortLine = 40;

    public static IEnumerable<Figure> Draw(Field field, FieldTargets targets, RunControl control)
    {
        IReadOnlyList<Grid> bands = targets.Plan.Overview(Steps, field.Surface.Bands, control);
        Grid values = bands[0];
        Grid sigmas = bands[1];
        Layer[] markers = Markers(field, targets.Points?.At, values.Geometry.Bounds);

        yield return ValueMap(field, values, markers, targets.Contours?.Interval);
        if (sigmas.Values.Any(double.IsFinite))
            yield return SigmaMap(field, sigmas, markers);
    }

    private static Figure ValueMap(Field field, Grid values, Layer[] markers, double? askedInterval)
    {
        var colours = ColourScale.Of(
            Figure.Labelled(field.Terms.Caption, field.UnitName),
            Palette.Values,
            values.Values
        );
        double range = colours.High - colours.Low;
        double interval =
            askedInterval is { } asked && range / asked < MostLevels ? asked : RoundNumbers.Step(range, UsualLevels);
        IReadOnlyList<Contour> contours = Contour.Trace(values.Geometry, values.Row, interval);
        Contour[] major = [.. contours.Where(contour => contour.IsMajor)];
        Layer[] layers =
        [
            new RasterLayer(values),
            Lines(contours.Where(contour => !contour.IsMajor), width: 0.35),
            Lines(major, width: 0.9),
            .. markers,
            Labels(range / interval < FewLevels ? contours : major),
        ];

        string every = $"{interval:G6} {field.UnitName}".TrimEnd();
        string caption = $"Contours every {every}. Places far from any data are blank.";
        return field.Space.Map(field.Terms.MapTitle, caption, values.Geometry.Bounds, layers) with
        {
            Colours = colours,
        };
    }

    private static Figure SigmaMap(Field field, Grid sigmas, Layer[] markers)
    {
        const string Caption =
            "The standard error of the surface, with the uncertainty of its trend and without the noise of a new "
            + "measurement.";
        var colours = ColourScale.Of(Figure.Labelled("Sigma", field.UnitName), Palette.Errors, sigmas.Values);
        Figure map = field.Space.Map("Sigma", Caption, sigmas.Geometry.Bounds, [new RasterLayer(sigmas), .. markers]);
        return map with { Colours = colours };
    }

    private static Layer[] Markers(Field field, Locations? targets, Region view)
    {
        bool IsInView((double X, double Y) p) =>
            p.X >= view.West && p.X <= view.East && p.Y >= view.South && p.Y <= view.North;
        (double X, double Y)[] Shown(Locations? at, int most) =>
            at is null || at.Count > most ? [] : [.. field.Space.Plot(at, view).Where(IsInView)];

        return
        [
            new PointLayer(field.Terms.DataLabel, Shown(field.Data, MostDataMarkers), Ink.Dark),
            new PointLayer("New points", Shown(targets, MostTargetMarkers), Ink.Alert, Marker.Triangle),
        ];
    }

    private static LineLayer Lines(IEnumerable<Contour> contours, double width) =>
        new(Name: null, [.. contours.Select(contour => contour.Line)], Ink.Dark, width);

    /// <summary>The level of each of the longest contours, at its middle.</summary>
    private static LabelLayer Labels(IEnumerable<Contour> contours)
    {
        static (double X, double Y, string Text) Label(Contour contour)
        {
            (double east, double north) = contour.Line.Points[contour.Line.Points.Length / 2];
            return (east, north, $"{contour.Level:G10}");
        }

        IEnumerable<Contour> longest = contours
            .Where(contour => contour.Line.Points.Length > ShortLine)
            .OrderByDescending(contour => contour.Line.Points.Length)
            .Take(MostLabels);
        return new([.. longest.Select(Label)], Centred: true);
    }
}
