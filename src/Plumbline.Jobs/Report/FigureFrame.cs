using Plumbline.Geodesy;
using Plumbline.Jobs.Results;

namespace Plumbline.Jobs.Report;

/// <summary>The range of a figure's axes, and the size in pixels of the area between them.</summary>
internal sealed record FigureFrame(Region Box, double Width, double Height)
{
    private const double ChartHeight = 270;

    /// <summary>
    /// A map's height follows its shape between these, so that it is neither a sliver nor a whole page.
    /// </summary>
    private const double LeastMapHeight = 200;

    /// <inheritdoc cref="LeastMapHeight"/>
    private const double MostMapHeight = 440;

    /// <summary>The margin around what is drawn, as a share of its span.</summary>
    private const double MarginShare = 0.04;

    /// <summary>Room for half a bar beside the first and the last category.</summary>
    private const double CategoryMargin = 0.3;

    /// <summary>In margins: a raster fills its map to the edge, while markers and their labels need room.</summary>
    private const double RasterMargins = 0.01;

    /// <inheritdoc cref="RasterMargins"/>
    private const double MarkerMargins = 1.5;

    public static FigureFrame Of(Figure figure, double width)
    {
        Region drawn = BoundsOf(figure.Layers);
        return figure.XScale is { } scale ? OfMap(figure, drawn, scale, width) : OfChart(figure, drawn, width);
    }

    private static FigureFrame OfChart(Figure figure, Region drawn, double width)
    {
        double marginX = Margin(drawn.Width, drawn.East) + (figure.Categories is null ? 0 : CategoryMargin);
        double marginY = Margin(drawn.Height, drawn.North);
        return new(drawn.Grown(marginX, marginY), width, ChartHeight);
    }

    /// <summary>The box is widened or heightened until a pixel is as long on the ground in x as in y.</summary>
    private static FigureFrame OfMap(Figure figure, Region drawn, double xScale, double width)
    {
        double margins = figure.Layers is [RasterLayer, ..] ? RasterMargins : MarkerMargins;
        double margin = Margin(Math.Max(drawn.Width * xScale, drawn.Height), drawn.North) * margins;
        Region box = drawn.Grown(margin / xScale, margin);

        double height = Math.Clamp(width * box.Height / (box.Width * xScale), LeastMapHeight, MostMapHeight);
        double unitsPerPixel = Math.Max(box.Width * xScale / width, box.Height / height);
        double spareX = unitsPerPixel * width / xScale - box.Width;
        double spareY = unitsPerPixel * height - box.Height;
        return new(box.Grown(spareX / 2, spareY / 2), width, height);
    }

    /// <summary>Where all points coincide but for rounding, any margin will do that the digits can show.</summary>
    private static double Margin(double span, double position)
    {
        bool hasExtent = span > 1e-12 * Math.Abs(position);
        return hasExtent ? MarginShare * span : Math.Max(0.5, 1e-6 * Math.Abs(position));
    }

    private static Region BoundsOf(IEnumerable<Layer> layers)
    {
        (double X, double Y)[] all =
        [
            .. layers.SelectMany(PointsOf).Where(p => double.IsFinite(p.X + p.Y)).DefaultIfEmpty(),
        ];
        return new(all.Min(p => p.X), all.Max(p => p.X), all.Min(p => p.Y), all.Max(p => p.Y));
    }

    private static IEnumerable<(double X, double Y)> PointsOf(Layer layer) =>
        layer switch
        {
            RasterLayer { Grid.Geometry: { } nodes } => [(nodes.West, nodes.South), (nodes.East, nodes.North)],
            LineLayer lines => lines.Lines.SelectMany(line => line.Points),
            AreaLayer areas => areas.Outlines.SelectMany(line => line.Points),
            PointLayer points => points.Points,
            _ => [],
        };
}
