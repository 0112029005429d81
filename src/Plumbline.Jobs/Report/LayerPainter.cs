using OxyPlot;
using OxyPlot.Annotations;
using Plumbline.Geodesy;
using Plumbline.Jobs.Results;

namespace Plumbline.Jobs.Report;

/// <summary>
/// Draws the layers of a figure between its axes. What would be drawn over is left out, so that a page stays small for
/// any input. Sizes are in pixels.
/// </summary>
internal sealed class LayerPainter(Figure figure) : Annotation
{
    /// <summary>Nothing is snapped to whole pixels, as the picture is scaled on the page.</summary>
    public const EdgeRenderingMode Exact = EdgeRenderingMode.PreferGeometricAccuracy;

    private const int MostLines = 3000;
    private const int MostVertices = 12_000;

    /// <summary>
    /// The least distance between the vertices that are drawn. It is widened until they are few enough.
    /// </summary>
    private const double LineGap = 1;

    /// <inheritdoc cref="LineGap"/>
    private const double WidestLineGap = 100;

    /// <summary>An outline keeps more of its vertices than a line, so that narrow bars keep their corners.</summary>
    private const double OutlineGap = 0.7;

    private const byte AreaOpacity = 90;

    public override void Render(IRenderContext rc)
    {
        foreach (Layer layer in figure.Layers)
            Draw(rc, layer);
    }

    private void Draw(IRenderContext context, Layer layer)
    {
        switch (layer)
        {
            case RasterLayer raster:
                DrawRaster(context, raster.Grid);
                break;
            case LineLayer lines:
                DrawLines(context, lines);
                break;
            case AreaLayer areas:
                DrawAreas(context, areas);
                break;
            case PointLayer points:
                new MarkerPainter(context, points, figure.Colours).Draw(OnScreen);
                break;
            case LabelLayer labels:
                new LabelPainter(context, labels, PlotModel).Draw(OnScreen);
                break;
        }
    }

    private ScreenPoint OnScreen((double X, double Y) point) => XAxis!.Transform(point.X, point.Y, YAxis);

    private void DrawRaster(IRenderContext context, Grid grid)
    {
        Region cells = grid.Geometry.Bounds.Grown(grid.Geometry.StepEast / 2, grid.Geometry.StepNorth / 2);
        ScreenPoint topLeft = OnScreen((cells.West, cells.North));
        ScreenVector size = OnScreen((cells.East, cells.South)) - topLeft;
        var image = new OxyImage(PngImage.Of(grid, figure.Colours!));
        context.DrawImage(image, topLeft.X, topLeft.Y, size.X, size.Y, opacity: 1, interpolate: true);
    }

    private void DrawAreas(IRenderContext context, AreaLayer layer)
    {
        var fill = OxyColor.FromAColor(AreaOpacity, Colours.Of(layer.Ink));
        foreach (Polyline outline in layer.Outlines)
            context.DrawPolygon(Thinned(outline, OutlineGap), fill, OxyColors.Undefined, thickness: 0, Exact);
    }

    private void DrawLines(IRenderContext context, LineLayer layer)
    {
        int every = 1 + layer.Lines.Count / MostLines;
        Polyline[] shown = [.. layer.Lines.Where((_, i) => i % every == 0)];

        List<ScreenPoint>[] lines = Thinned(shown, LineGap);
        for (double gap = 2 * LineGap; gap < WidestLineGap && lines.Sum(line => line.Count) > MostVertices; gap *= 1.5)
            lines = Thinned(shown, gap);

        double[]? dashes = layer.Dashed ? [4, 3] : null;
        foreach (List<ScreenPoint> line in lines.Where(line => line.Count > 1))
            context.DrawLine(line, Colours.Of(layer.Ink), layer.Width, Exact, dashes, LineJoin.Round);
    }

    private List<ScreenPoint>[] Thinned(Polyline[] lines, double gap) => [.. lines.Select(line => Thinned(line, gap))];

    /// <summary>
    /// The ends of a line, and those vertices between them that are at least a gap from the last one kept.
    /// </summary>
    private List<ScreenPoint> Thinned(Polyline line, double gap)
    {
        var kept = new List<ScreenPoint>();
        for (int i = 0; i < line.Points.Length; i++)
        {
            ScreenPoint point = OnScreen(line.Points[i]);
            if (!double.IsFinite(point.X + point.Y))
                continue;

            bool isEnd = kept.Count == 0 || i == line.Points.Length - 1;
            if (isEnd || point.DistanceTo(kept[^1]) >= gap)
                kept.Add(point);
        }
        return kept;
    }
}
