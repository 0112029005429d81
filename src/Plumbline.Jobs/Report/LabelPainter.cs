using OxyPlot;
using Plumbline.Jobs.Results;

namespace Plumbline.Jobs.Report;

/// <summary>Draws the labels of one layer in their order, but none over an earlier one. Sizes are in pixels.</summary>
internal sealed class LabelPainter(IRenderContext context, LabelLayer layer, PlotModel plot)
{
    /// <summary>No more fit into a figure.</summary>
    private const int MostLabels = 200;

    private const int LongestLabel = 16;
    private const double FontSize = 9.5;
    private const double LetterWidth = 5.9;
    private const double Padding = 4;
    private const double Height = 12;

    /// <summary>
    /// A label that is not centred on its point stands this far beside it, with its top this far above.
    /// </summary>
    private const double SideGap = 5;

    /// <inheritdoc cref="SideGap"/>
    private const double Rise = 14;

    private static readonly OxyColor Backing = OxyColor.FromAColor(190, OxyColors.White);

    public void Draw(Func<(double X, double Y), ScreenPoint> onScreen)
    {
        var taken = new List<OxyRect>();
        foreach ((double x, double y, string label) in layer.Labels.Take(MostLabels))
        {
            string text = Wording.Shorten(label, LongestLabel);
            OxyRect box = BoxAt(onScreen((x, y)), LetterWidth * text.Length + Padding);
            if (taken.Any(other => Overlap(box, other)))
                continue;
            taken.Add(box);
            DrawLabel(box, text);
        }
    }

    private static bool Overlap(OxyRect a, OxyRect b) =>
        a.Left < b.Right && b.Left < a.Right && a.Top < b.Bottom && b.Top < a.Bottom;

    private OxyRect BoxAt(ScreenPoint point, double width)
    {
        OxyRect area = plot.PlotArea;
        double left = Math.Clamp(PreferredLeft(point, width), area.Left, area.Right - width);
        double top = Math.Clamp(point.Y - (layer.Centred ? Height / 2 : Rise), area.Top, area.Bottom - Height);
        return new(left, top, width, Height);
    }

    private double PreferredLeft(ScreenPoint point, double width)
    {
        if (layer.Centred)
            return point.X - width / 2;
        bool fitsOnTheRight = point.X + SideGap + width < plot.PlotArea.Right;
        return fitsOnTheRight ? point.X + SideGap : point.X - SideGap - width;
    }

    private void DrawLabel(OxyRect box, string text)
    {
        context.DrawRectangle(box, Backing, OxyColors.Undefined, thickness: 0, LayerPainter.Exact);
        context.DrawText(
            new(box.Center.X, box.Center.Y + 1),
            text,
            Colours.Of(Ink.Dark),
            plot.DefaultFont,
            FontSize,
            FontWeights.Normal,
            rotation: 0,
            HorizontalAlignment.Center,
            VerticalAlignment.Middle
        );
    }
}
