using Plumbline.Jobs.Results;

namespace Plumbline.Jobs.Report;

/// <summary>A figure on a page, with its number, title, legend and caption.</summary>
internal static class FigureHtml
{
    /// <param name="figure">The figure.</param>
    /// <param name="index">Its place among those of the page, from 0.</param>
    public static string Of(Figure figure, int index)
    {
        string title = $"<h3>{index + 1}. {Html.Escape(figure.Title)}</h3>";
        string picture = FigureSvg.Render(figure, $"f{index}");
        string legend = string.Concat(figure.Layers.Where(IsInLegend).Select(LegendEntry));
        string caption = $"<figcaption>{Html.Escape(figure.Caption)}</figcaption>";
        return $"<figure>{title}{picture}<p class=\"legend\">{legend}</p>{caption}</figure>\n";
    }

    private static bool IsInLegend(Layer layer) =>
        layer is { Name: not null } and not PointLayer { Points.Count: 0 } and not LineLayer { Lines.Count: 0 };

    private static string LegendEntry(Layer layer) => $"<span>{Swatch(layer)}{Html.Escape(layer.Name)}</span>";

    private static string Swatch(Layer layer) =>
        layer switch
        {
            LineLayer { Dashed: true } line => $"<i class=\"line dashed\" {Coloured(line.Ink)}></i>",
            LineLayer line => $"<i class=\"line\" {Coloured(line.Ink)}></i>",
            AreaLayer area => $"<i class=\"area\" {Coloured(area.Ink)}></i>",
            PointLayer points => $"<i {Coloured(points.Ink)}>{Symbol(points.Marker)}</i>",
            _ => "",
        };

    private static string Coloured(Ink ink) => $"style=\"color:{Colours.Css(ink)}\"";

    private static string Symbol(Marker marker) =>
        marker switch
        {
            Marker.Ring => "&#9675;",
            Marker.Triangle => "&#9650;",
            Marker.Cross => "&times;",
            _ => "&#9679;",
        };
}
