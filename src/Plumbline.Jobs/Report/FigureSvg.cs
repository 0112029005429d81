using System.Text.RegularExpressions;
using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Axes;
using Plumbline.Surfaces;

namespace Plumbline.Jobs.Report;

/// <summary>Draws a figure as SVG for a page. OxyPlot draws the axes and the colour bar; a map's axes have one scale.</summary>
internal static partial class FigureSvg
{
    private const double Width = 520,
        Left = 66,
        Top = 10,
        Bottom = 46;

    /// <param name="figure">The figure.</param>
    /// <param name="id">Unique in the page.</param>
    public static string Render(Figure figure, string id)
    {
        double right = figure.Colours is null ? 16 : 92,
            width = Width - Left - right;
        (Region box, double height) = Frame(figure, width);
        var plot = new PlotModel
        {
            PlotMargins = new(Left, Top, right, Bottom),
            Padding = new(0),
            DefaultFont = "Arial, sans-serif",
            DefaultFontSize = 11.5,
            TextColor = Colours.Of(Ink.Dark),
            PlotAreaBorderColor = Colours.Of(Ink.Faint),
            Culture = System.Globalization.CultureInfo.InvariantCulture,
        };
        LinearAxis x = Scaled(
            new LinearAxis { Position = AxisPosition.Bottom },
            figure.XLabel,
            box.West,
            box.East,
            width / 85
        );
        LinearAxis y = Scaled(
            new LinearAxis { Position = AxisPosition.Left },
            figure.YLabel,
            box.South,
            box.North,
            height / 65
        );
        if (figure.XScale is not null)
            y.Angle = -90;
        x.IsAxisVisible = y.IsAxisVisible = figure.XLabel.Length > 0;
        if (figure.Categories is { } names)
        {
            x.MajorStep = Math.Ceiling(names.Count * (names.Max(name => Math.Min(name.Length, 12)) + 1.5) * 7 / width);
            x.LabelFormatter = value => Wording.Shorten(names.ElementAtOrDefault((int)Math.Round(value)) ?? "", 12);
        }
        plot.Axes.Add(x);
        plot.Axes.Add(y);
        if (figure.Colours is { } colours)
        {
            var bar = new LinearColorAxis
            {
                Position = AxisPosition.Right,
                Palette = Colours.Of(colours.Palette, 64),
                EdgeRenderingMode = EdgeRenderingMode.PreferSpeed,
            };
            plot.Axes.Add(Scaled(bar, colours.Label, colours.Low, colours.High, height / 55));
            (bar.MajorTickSize, bar.AxisDistance) = (13, 6); // OxyPlot makes the bar as wide as its ticks are long
        }
        plot.Annotations.Add(new LayerPainter(figure));
        return Compact(
            XElement.Parse(SvgExporter.ExportToString(plot, Width, height + Top + Bottom, isDocument: false)),
            id,
            figure.Title,
            height + Top + Bottom,
            figure is { XScale: not null, XLabel.Length: > 0 }
                ? FormattableString.Invariant(
                    $"{Left} {Top} {width} {height} {box.West} {box.North} {box.Width} {box.Height}"
                )
                : null
        );
    }

    private static T Scaled<T>(T axis, string title, double low, double high, double ticks)
        where T : LinearAxis
    {
        double step = ContourTracer.RoundStep(high - low, Math.Max(2.5, ticks));

        // OxyPlot reads ^{ and _{ as markup.
        (axis.Title, axis.Minimum, axis.Maximum, axis.MajorStep, axis.MinorStep) = (
            Wording.Shorten(title, 60).Replace('{', '('),
            low,
            high,
            step,
            step
        );
        (axis.MinorTickSize, axis.MajorTickSize, axis.TicklineColor, axis.AxisTitleDistance) = (
            0,
            4,
            Colours.Of(Ink.Faint),
            axis.IsHorizontal() ? 9 : 14
        );
        axis.LabelFormatter = value =>
            step < 1e-6 && Math.Abs(value) < 1e-4
                ? Wording.Number(Math.Round(value / step) * step)
                : Wording.Fixed(value, Wording.Decimals(step * 1.001, 1));
        if (axis is not LinearColorAxis)
            (axis.MajorGridlineStyle, axis.MajorGridlineColor) = (LineStyle.Solid, OxyColor.FromRgb(236, 239, 242));
        return axis;
    }

    /// <summary>The range of the axes, and the height of the area between them.</summary>
    private static (Region Box, double Height) Frame(Figure figure, double width)
    {
        (double X, double Y)[] all =
        [
            .. figure
                .Layers.SelectMany<Layer, (double X, double Y)>(layer =>
                    layer switch
                    {
                        RasterLayer { Grid.Geometry: var g } => [(g.West, g.South), (g.East, g.North)],
                        LineLayer lines => lines.Lines.SelectMany(line => line.Points),
                        AreaLayer areas => areas.Outlines.SelectMany(line => line.Points),
                        PointLayer points => points.Points,
                        _ => [],
                    }
                )
                .Where(p => double.IsFinite(p.X + p.Y))
                .DefaultIfEmpty(),
        ];
        var box = new Region(all.Min(p => p.X), all.Max(p => p.X), all.Min(p => p.Y), all.Max(p => p.Y));
        static double Pad(double span, double at) =>
            span > 1e-12 * Math.Abs(at) ? 0.04 * span : Math.Max(0.5, 1e-6 * Math.Abs(at));
        if (figure.XScale is not { } scale)
            return (
                box.Grown(Pad(box.Width, box.East) + (figure.Categories is null ? 0 : 0.3), Pad(box.Height, box.North)),
                270
            );

        double margin =
            Pad(Math.Max(box.Width * scale, box.Height), box.North) * (figure.Layers is [RasterLayer, ..] ? 0.01 : 1.5);
        box = box.Grown(margin / scale, margin);
        double height = Math.Clamp(width * box.Height / (box.Width * scale), 200, 440),
            unitsPerPixel = Math.Max(box.Width * scale / width, box.Height / height);
        return (
            box.Grown((unitsPerPixel * width / scale - box.Width) / 2, (unitsPerPixel * height - box.Height) / 2),
            height
        );
    }

    // Rounds coordinates, names each repeated style once, and makes ids unique in the page.
    private static string Compact(XElement svg, string id, string title, double height, string? map)
    {
        var styles = new Dictionary<string, string>();
        foreach (XAttribute attribute in svg.Descendants().Attributes().ToList())
        {
            if (attribute.Name.LocalName is "id" or "clip-path")
                attribute.Value = attribute.Value.Replace("clipPath", id, StringComparison.Ordinal);
            else if (
                attribute.Name.LocalName is "points" or "cx" or "cy" or "x1" or "x2" or "y1" or "y2" or "transform"
            )
                attribute.Value = Decimals().Replace(attribute.Value, "");
            else if (attribute.Name.LocalName == "style")
            {
                styles.TryAdd(attribute.Value, $"{id}s{styles.Count}");
                attribute.Parent!.SetAttributeValue("class", styles[attribute.Value]);
                attribute.Remove();
            }
        }
        svg.AddFirst(
            new XElement(
                svg.Name.Namespace + "style",
                string.Concat(styles.Select(style => $".{style.Value}{{{style.Key}}}"))
            )
        );
        svg.SetAttributeValue("viewBox", FormattableString.Invariant($"0 0 {Width} {height:0}"));
        svg.SetAttributeValue("role", "img");
        svg.SetAttributeValue("data-map", map); // the area of a map on the page and on the ground, for a click on it
        svg.SetAttributeValue("aria-label", Wording.Plain(title));
        svg.SetAttributeValue("width", null);
        svg.SetAttributeValue("height", null);
        return svg.ToString(SaveOptions.DisableFormatting);
    }

    [GeneratedRegex(@"(?<=\.[0-9])[0-9]+")]
    private static partial Regex Decimals();
}
