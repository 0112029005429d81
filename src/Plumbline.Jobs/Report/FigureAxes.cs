using OxyPlot;
using OxyPlot.Axes;
using Plumbline.Jobs.Results;

namespace Plumbline.Jobs.Report;

/// <summary>The axes and the colour bar of a figure, with ticks at round numbers. Sizes are in pixels.</summary>
internal static class FigureAxes
{
    /// <summary>The room that the label of one tick needs on each kind of axis.</summary>
    private const double RoomPerXTick = 85;

    /// <inheritdoc cref="RoomPerXTick"/>
    private const double RoomPerYTick = 65;

    /// <inheritdoc cref="RoomPerXTick"/>
    private const double RoomPerColourTick = 55;

    /// <summary>With fewer, rounding the step up could leave an axis a single tick.</summary>
    private const double FewestTicks = 2.5;

    private const int LongestTitle = 60;
    private const int LongestCategory = 12;
    private const double LetterWidth = 7;
    private const double LettersBetweenCategories = 1.5;

    private static readonly OxyColor GridlineColour = OxyColor.FromRgb(236, 239, 242);

    public static LinearAxis Horizontal(Figure figure, FigureFrame frame)
    {
        LinearAxis axis = WithGridlines(AxisPosition.Bottom, figure);
        Scale(axis, figure.XLabel, frame.Box.West, frame.Box.East, frame.Width / RoomPerXTick);
        if (figure.Categories is { } names)
            NameCategories(axis, names, frame.Width);
        return axis;
    }

    public static LinearAxis Vertical(Figure figure, FigureFrame frame)
    {
        LinearAxis axis = WithGridlines(AxisPosition.Left, figure);
        Scale(axis, figure.YLabel, frame.Box.South, frame.Box.North, frame.Height / RoomPerYTick);

        // Northings are too long to stand across the margin.
        if (figure.XScale is not null)
            axis.Angle = -90;
        return axis;
    }

    public static LinearColorAxis ColourBar(ColourScale colours, FigureFrame frame)
    {
        var bar = new LinearColorAxis
        {
            Position = AxisPosition.Right,
            Palette = Colours.Of(colours.Palette, Colours.BarSteps),
            EdgeRenderingMode = EdgeRenderingMode.PreferSpeed,
            MajorTickSize = 13, // OxyPlot makes the bar as wide as its ticks are long.
            AxisDistance = 6,
        };
        Scale(bar, colours.Label, colours.Low, colours.High, frame.Height / RoomPerColourTick);
        return bar;
    }

    private static LinearAxis WithGridlines(AxisPosition position, Figure figure) =>
        new()
        {
            Position = position,
            IsAxisVisible = figure.XLabel.Length > 0,
            MajorTickSize = 4,
            MajorGridlineStyle = LineStyle.Solid,
            MajorGridlineColor = GridlineColour,
        };

    private static void Scale(LinearAxis axis, string title, double low, double high, double ticks)
    {
        // OxyPlot reads ^{ and _{ as markup.
        axis.Title = Wording.Shorten(title, LongestTitle).Replace('{', '(');
        axis.AxisTitleDistance = axis.IsHorizontal() ? 9 : 14;
        axis.Minimum = low;
        axis.Maximum = high;

        double step = RoundNumbers.Step(high - low, Math.Max(FewestTicks, ticks));
        axis.MajorStep = step;
        axis.MinorStep = step;
        axis.MinorTickSize = 0;
        axis.TicklineColor = Colours.Of(Ink.Faint);
        axis.LabelFormatter = value => TickLabel(value, step);
    }

    private static string TickLabel(double value, double step)
    {
        bool wouldBeMostlyZeros = step < 1e-6 && Math.Abs(value) < 1e-4;
        if (wouldBeMostlyZeros)
            return Wording.Number(Math.Round(value / step) * step);

        // A step that rounding has left just under a power of ten must not cost a further decimal.
        return Wording.Fixed(value, Wording.Decimals(step * 1.001, digits: 1));
    }

    /// <summary>Labels as many of the categories as fit side by side.</summary>
    private static void NameCategories(LinearAxis axis, IReadOnlyList<string> names, double width)
    {
        double letters = names.Max(name => Math.Min(name.Length, LongestCategory)) + LettersBetweenCategories;
        axis.MajorStep = Math.Ceiling(names.Count * letters * LetterWidth / width);
        axis.LabelFormatter = value =>
            Wording.Shorten(names.ElementAtOrDefault((int)Math.Round(value)) ?? "", LongestCategory);
    }
}
