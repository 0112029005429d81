using Plumbline.Geodesy;
using Plumbline.Jobs.Points;
using Plumbline.Jobs.Results;
using Plumbline.Surfaces.Contouring;
using Plumbline.Surfaces.Gridding;

namespace Plumbline.Jobs.Fields;

/// <summary>The maps of a scalar field and of its sigma.</summary>
internal static class FieldMaps
{
    /// <summary>The steps along the longer side: a few pixels each.</summary>
    private const int Steps = 140;

    /// <summary>Along breaklines they are a pixel or two, so that a wall or a ditch shows.</summary>
    private const int StepsWithBreaklines = 350;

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
        int steps = field.Breaklines.Count > 0 ? StepsWithBreaklines : Steps;
        GridLayout layout = targets.Plan.OverviewLayout(steps).Within(boundary: null);
        SurfaceGrid grid = field.Surface.Grid(layout, control.Progress, control.Cancellation);
        Region view = layout.Geometry.Bounds;
        Layer[] markers = [.. Linework(field, targets.Extent, view), .. Markers(field, targets.Points?.At, view)];

        yield return ValueMap(field, grid.Values, targets, [.. markers, .. targets.Marks.OnValues]);
        Grid sigmas = Masked(grid.Sigmas, targets.Extent.Shown);
        if (sigmas.Values.Any(double.IsFinite))
            yield return SigmaMap(field, sigmas, [.. markers, .. targets.Marks.OnSigmas], targets.Marks.SigmaRemark);
    }

    private static Grid Masked(Grid grid, Boundary? boundary)
    {
        if (boundary is null)
            return grid;

        Locations nodes = grid.Geometry.Nodes(0, grid.Geometry.Rows);
        return new(
            grid.Geometry,
            grid.Values.Select((value, i) => boundary.Contains(nodes.East[i], nodes.North[i]) ? value : double.NaN)
        );
    }

    private static Figure ValueMap(Field field, Grid whole, FieldTargets targets, Layer[] markers)
    {
        Grid values = Masked(whole, targets.Extent.Shown);
        var colours = ColourScale.Of(
            Figure.Labelled(field.Terms.Caption, field.UnitName),
            field.Terms.Palette,
            values.Values
        );
        double range = colours.High - colours.Low;
        double interval =
            targets.Contours?.Interval is { } asked && range / asked < MostLevels
                ? asked
                : RoundNumbers.Step(range, UsualLevels);
        IReadOnlyList<Contour> contours = targets.Extent.Cut(
            ContoursOf(whole, colours, interval),
            field.Surface,
            interval
        );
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
        string caption = $"{field.Terms.MapRemark} Contours every {every}. {BlankRemark(targets.Extent)}".Trim();
        return field.Space.Map(field.Terms.MapTitle, caption, values.Geometry.Bounds, layers) with
        {
            Colours = colours,
        };
    }

    /// <summary>Values far off the scale, as outside the boundary, are drawn in so that they give no flood of levels.</summary>
    private static IReadOnlyList<Contour> ContoursOf(Grid whole, ColourScale colours, double interval)
    {
        double range = colours.High - colours.Low;
        var held = new Grid(
            whole.Geometry,
            whole.Values.Select(value => Math.Clamp(value, colours.Low - range, colours.High + range))
        );
        return Contour.Trace(held.Geometry, held.Row, interval);
    }

    private static string BlankRemark(FieldExtent extent) =>
        extent switch
        {
            { Given: not null } => "Places outside the boundary, or far from any data, are blank.",
            { Shown: not null } => "Places beyond the data are blank.",
            _ => "Places far from any data are blank.",
        };

    private static IEnumerable<Layer> Linework(Field field, FieldExtent extent, Region view)
    {
        var frame = new Boundary(
            new Locations(
                [view.West, view.East, view.East, view.West],
                [view.South, view.South, view.North, view.North],
                isGeographic: false
            )
        );
        IReadOnlyList<Polyline> Open(Locations line) => frame.Clip(new(field.Space.Plot(line, view)));
        IReadOnlyList<Polyline> Closed(Locations ring) => Open(Locations.Join(ring, ring.Take([0])));

        if (field.Breaklines.Count > 0)
            yield return new LineLayer(
                "Breaklines",
                [.. field.Breaklines.SelectMany(line => Open(line.Vertices.Locations))],
                Ink.Alert,
                Width: 0.9
            );
        if (extent.Given is not null)
            yield return new LineLayer(
                "Boundary",
                [.. extent.Polygons.SelectMany(polygon => polygon.Boundary.Rings).SelectMany(Closed)],
                Ink.Dark,
                Dashed: true
            );
    }

    private static Figure SigmaMap(Field field, Grid sigmas, Layer[] markers, string remark)
    {
        const string Caption =
            "The standard error of the surface, with the uncertainty of its trend and without the noise of a new "
            + "measurement.";
        var colours = ColourScale.Of(Figure.Labelled("Sigma", field.UnitName), Palette.Errors, sigmas.Values);
        Figure map = field.Space.Map(
            "Sigma",
            $"{Caption} {remark}".Trim(),
            sigmas.Geometry.Bounds,
            [new RasterLayer(sigmas), .. markers]
        );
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
