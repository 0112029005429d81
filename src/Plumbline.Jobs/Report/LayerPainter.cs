using OxyPlot;
using OxyPlot.Annotations;

namespace Plumbline.Jobs.Report;

/// <summary>Draws the layers of a figure between its axes. What would be drawn over is left out, so that a page stays small for any input.</summary>
internal sealed class LayerPainter(Figure figure) : Annotation
{
    private const EdgeRenderingMode Exact = EdgeRenderingMode.PreferGeometricAccuracy;
    private const int MostMarkers = 2500,
        MostLines = 3000,
        MostVertices = 12_000;

    public override void Render(IRenderContext rc)
    {
        foreach (Layer layer in figure.Layers)
        {
            switch (layer)
            {
                case RasterLayer raster:
                    Draw(rc, raster.Grid);
                    break;
                case LineLayer lines:
                    Draw(rc, lines);
                    break;
                case PointLayer points:
                    Draw(rc, points);
                    break;
                case LabelLayer labels:
                    Draw(rc, labels);
                    break;
                case AreaLayer areas:
                    foreach (Polyline outline in areas.Outlines)
                        rc.DrawPolygon(
                            Thinned(outline, 0.7),
                            OxyColor.FromAColor(90, Colours.Of(areas.Ink)),
                            OxyColors.Undefined,
                            0,
                            Exact
                        );
                    break;
            }
        }
    }

    private ScreenPoint At((double X, double Y) point) => XAxis!.Transform(point.X, point.Y, YAxis);

    private void Draw(IRenderContext rc, Grid grid)
    {
        Region cells = grid.Geometry.Bounds.Grown(grid.Geometry.StepEast / 2, grid.Geometry.StepNorth / 2);
        (ScreenPoint from, ScreenPoint to) = (At((cells.West, cells.North)), At((cells.East, cells.South)));
        rc.DrawImage(
            new OxyImage(PngImage.Of(grid, figure.Colours!)),
            from.X,
            from.Y,
            to.X - from.X,
            to.Y - from.Y,
            1,
            interpolate: true
        );
    }

    private void Draw(IRenderContext rc, LineLayer layer)
    {
        Polyline[] shown = [.. layer.Lines.Where((_, i) => i % (1 + layer.Lines.Count / MostLines) == 0)];
        List<ScreenPoint>[] lines = [.. shown.Select(line => Thinned(line, 1))];
        for (double gap = 2; lines.Sum(line => line.Count) > MostVertices && gap < 100; gap *= 1.5)
            lines = [.. shown.Select(line => Thinned(line, gap))];
        foreach (List<ScreenPoint> line in lines.Where(line => line.Count > 1))
            rc.DrawLine(line, Colours.Of(layer.Ink), layer.Width, Exact, layer.Dashed ? [4, 3] : null, LineJoin.Round);
    }

    private List<ScreenPoint> Thinned(Polyline line, double gap)
    {
        var kept = new List<ScreenPoint>();
        for (int i = 0; i < line.Points.Length; i++)
        {
            ScreenPoint point = At(line.Points[i]);
            if (
                double.IsFinite(point.X + point.Y)
                && (kept.Count == 0 || i == line.Points.Length - 1 || point.DistanceTo(kept[^1]) >= gap)
            )
                kept.Add(point);
        }
        return kept;
    }

    private void Draw(IRenderContext rc, PointLayer layer)
    {
        (ScreenPoint At, double Value)[] points =
        [
            .. layer
                .Points.Select((point, i) => (At: At(point), Value: layer.Values?[i] ?? 0))
                .Where(p => double.IsFinite(p.At.X + p.At.Y + p.Value)),
        ];
        double radius =
            points.Length switch
            {
                <= 60 => 3.5,
                <= 400 => 2.5,
                _ => 1.5,
            }
            * (
                layer.Values is not null ? 1.6
                : layer.Ink == Ink.Dark && layer.Marker == Marker.Circle ? 0.65
                : 1.2
            );
        if (layer.Marker == Marker.Ring)
            radius += 2.5;
        for (double cell = 2; points.Length > MostMarkers; cell++)
            points = [.. points.DistinctBy(p => ((int)(p.At.X / cell), (int)(p.At.Y / cell)))];

        OxyColor ink = Colours.Of(layer.Ink);
        IList<OxyColor>? palette = layer.Values is null ? null : Colours.Of(figure.Colours!.Palette, 64).Colors;
        foreach ((ScreenPoint p, double value) in points.OrderBy(p => Math.Abs(p.Value)))
        {
            OxyColor fill = palette?[
                (int)Math.Clamp((value - figure.Colours!.Low) / (figure.Colours.High - figure.Colours.Low) * 64, 0, 63)
            ]
                ?? ink;
            ScreenPoint Beside(double dx, double dy) => new(p.X + dx * radius, p.Y + dy * radius);
            switch (layer.Marker)
            {
                case Marker.Triangle:
                    rc.DrawPolygon(
                        [Beside(0, -1.4), Beside(1.2, 0.8), Beside(-1.2, 0.8)],
                        fill,
                        OxyColors.White,
                        0.7,
                        Exact
                    );
                    break;
                case Marker.Cross:
                    rc.DrawLine(
                        [Beside(-0.8, -0.8), Beside(0.8, 0.8), p, Beside(-0.8, 0.8), Beside(0.8, -0.8)],
                        fill,
                        1.2,
                        Exact
                    );
                    break;
                case Marker.Ring:
                    rc.DrawCircle(p, radius, OxyColors.Undefined, ink, 1.5, Exact);
                    break;
                default:
                    rc.DrawCircle(
                        p,
                        radius,
                        fill,
                        palette is null ? OxyColors.White : OxyColor.FromAColor(110, ink),
                        points.Length > 400 ? 0.2 : 0.6,
                        Exact
                    );
                    break;
            }
        }
    }

    private void Draw(IRenderContext rc, LabelLayer layer)
    {
        var taken = new List<OxyRect>();
        OxyRect area = PlotModel.PlotArea;
        foreach ((double x, double y, string label) in layer.Labels.Take(200))
        {
            (ScreenPoint p, string text) = (At((x, y)), Wording.Shorten(label, 16));
            double width = 5.9 * text.Length + 4,
                left = layer.Centred ? p.X - width / 2
                : p.X + 5 + width < area.Right ? p.X + 5
                : p.X - 5 - width;
            var box = new OxyRect(
                Math.Clamp(left, area.Left, area.Right - width),
                Math.Clamp(p.Y - (layer.Centred ? 6 : 14), area.Top, area.Bottom - 12),
                width,
                12
            );
            if (
                taken.Any(other =>
                    other.Left < box.Right && box.Left < other.Right && other.Top < box.Bottom && box.Top < other.Bottom
                )
            )
                continue;
            taken.Add(box);
            rc.DrawRectangle(box, OxyColor.FromAColor(190, OxyColors.White), OxyColors.Undefined, 0, Exact);
            rc.DrawText(
                new(box.Center.X, box.Center.Y + 1),
                text,
                Colours.Of(Ink.Dark),
                PlotModel.DefaultFont,
                9.5,
                400,
                0,
                HorizontalAlignment.Center,
                VerticalAlignment.Middle
            );
        }
    }
}
