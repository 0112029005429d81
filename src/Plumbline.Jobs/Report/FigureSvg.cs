using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using OxyPlot;
using Plumbline.Jobs.Results;
using static System.FormattableString;

namespace Plumbline.Jobs.Report;

/// <summary>
/// Draws a figure as SVG for a page. OxyPlot draws the axes, and <see cref="LayerPainter"/> what lies between them.
/// </summary>
internal static partial class FigureSvg
{
    // In pixels. Two figures stand side by side on a page, and the margins hold the labels of the axes.
    private const double Width = 520;
    private const double LeftMargin = 66;
    private const double TopMargin = 10;
    private const double BottomMargin = 46;
    private const double RightMargin = 16;
    private const double RightMarginWithColourBar = 92;

    /// <param name="figure">The figure.</param>
    /// <param name="id">A name that is unique in the page.</param>
    public static string Render(Figure figure, string id)
    {
        double right = figure.Colours is null ? RightMargin : RightMarginWithColourBar;
        FigureFrame frame = FigureFrame.Of(figure, Width - LeftMargin - right);
        double height = frame.Height + TopMargin + BottomMargin;

        PlotModel plot = Plot(figure, frame, right);
        var svg = XElement.Parse(SvgExporter.ExportToString(plot, Width, height, isDocument: false));
        Compact(svg, id);

        svg.SetAttributeValue("viewBox", Invariant($"0 0 {Width} {height:0}"));
        svg.SetAttributeValue("role", "img");
        svg.SetAttributeValue("data-map", MapArea(figure, frame));
        svg.SetAttributeValue("aria-label", Wording.Plain(figure.Title));

        // Without a size of its own, it takes that of its place on the page.
        svg.SetAttributeValue("width", null);
        svg.SetAttributeValue("height", null);
        return svg.ToString(SaveOptions.DisableFormatting);
    }

    private static PlotModel Plot(Figure figure, FigureFrame frame, double rightMargin)
    {
        var plot = new PlotModel
        {
            PlotMargins = new(LeftMargin, TopMargin, rightMargin, BottomMargin),
            Padding = new(0),
            DefaultFont = "Arial, sans-serif",
            DefaultFontSize = 11.5,
            TextColor = Colours.Of(Ink.Dark),
            PlotAreaBorderColor = Colours.Of(Ink.Faint),
            Culture = CultureInfo.InvariantCulture,
        };
        plot.Axes.Add(FigureAxes.Horizontal(figure, frame));
        plot.Axes.Add(FigureAxes.Vertical(figure, frame));
        if (figure.Colours is { } colours)
            plot.Axes.Add(FigureAxes.ColourBar(colours, frame));
        plot.Annotations.Add(new LayerPainter(figure));
        return plot;
    }

    /// <summary>
    /// The area of a map in the picture and on the ground, which places a click on it; null for a chart.
    /// </summary>
    private static string? MapArea(Figure figure, FigureFrame frame)
    {
        if (figure is not { XScale: not null, XLabel.Length: > 0 })
            return null;

        string inPicture = Invariant($"{LeftMargin} {TopMargin} {frame.Width} {frame.Height}");
        string onGround = Invariant($"{frame.Box.West} {frame.Box.North} {frame.Box.Width} {frame.Box.Height}");
        return $"{inPicture} {onGround}";
    }

    /// <summary>
    /// Cuts coordinates to a tenth of a pixel, names each repeated style once, and makes ids unique in the page.
    /// </summary>
    private static void Compact(XElement svg, string id)
    {
        var classOfStyle = new Dictionary<string, string>();
        foreach (XAttribute attribute in svg.Descendants().Attributes().ToList())
        {
            switch (attribute.Name.LocalName)
            {
                case "id" or "clip-path":
                    attribute.Value = attribute.Value.Replace("clipPath", id, StringComparison.Ordinal);
                    break;
                case "points" or "cx" or "cy" or "x1" or "x2" or "y1" or "y2" or "transform":
                    attribute.Value = FurtherDecimals().Replace(attribute.Value, "");
                    break;
                case "style":
                    classOfStyle.TryAdd(attribute.Value, $"{id}s{classOfStyle.Count}");
                    attribute.Parent!.SetAttributeValue("class", classOfStyle[attribute.Value]);
                    attribute.Remove();
                    break;
            }
        }

        string rules = string.Concat(classOfStyle.Select(style => $".{style.Value}{{{style.Key}}}"));
        svg.AddFirst(new XElement(svg.Name.Namespace + "style", rules));
    }

    [GeneratedRegex(@"(?<=\.[0-9])[0-9]+")]
    private static partial Regex FurtherDecimals();
}
