using Plumbline.Formats.Points;
using Plumbline.Geodesy;
using Plumbline.Jobs.Points;
using Plumbline.Jobs.Results;
using Plumbline.Velocities;

namespace Plumbline.Jobs.Velocities;

/// <summary>Draws maps of one region with velocities as arrows, and the borders of blocks.</summary>
internal sealed class ArrowMap(CoordinateSpace space, Region view)
{
    /// <summary>More arrows than this hide each other, and are thinned to one in each cell of a raster.</summary>
    private const int MostArrows = 700;

    /// <summary>The cells of that raster along the map's longer side.</summary>
    private const int ThinningCells = 36;

    /// <summary>The scale follows this quantile of the speeds, so that a few blunders do not set it.</summary>
    private const double ScaleQuantile = 0.9;

    /// <summary>The longer side of the map is so many arrows of the key's length.</summary>
    private const double UnitsAcross = 16;

    /// <summary>Stands in for an extent of zero degrees, or a speed of zero mm/yr, which would give no scale.</summary>
    private const double SmallestSize = 1e-3;

    /// <summary>The degrees of longitude that are as long as one of latitude.</summary>
    public double Stretch { get; } = 1 / space.Map(title: "", caption: "", view).XScale!.Value;

    /// <summary>The longer side, in degrees of latitude.</summary>
    private double Extent => Math.Max(SmallestSize, Math.Max(view.Width / Stretch, view.Height));

    /// <param name="title">The title.</param>
    /// <param name="caption">The caption. What was thinned or cut short is added to it.</param>
    /// <param name="arrows">The arrows. Those that are NaN are left out.</param>
    /// <param name="ink">Their colour.</param>
    /// <param name="over">A layer to draw over them.</param>
    public Figure Draw(string title, string caption, IEnumerable<VelocityArrow> arrows, Ink ink, Layer over)
    {
        VelocityArrow[] shown = [.. arrows.Where(arrow => double.IsFinite(arrow.Velocity.East))];
        if (shown.Length > MostArrows)
        {
            shown = [.. shown.DistinctBy(CellOf)];
            caption += " Dense stations are thinned.";
        }

        ArrowScale scale = ScaleFor(shown);
        if (shown.Any(scale.IsCutShort))
            caption += " The longest arrows are cut short.";

        var ellipses = new LineLayer(
            Name: null,
            [.. shown.Where(scale.HasEllipse).Select(scale.Ellipse)],
            Ink.Faint,
            Width: 0.7
        );
        var outlines = new LineLayer(Name: null, [.. shown.Select(scale.Outline)], ink, Width: 0.9);
        return space.Map(title, caption, view, [ellipses, outlines, over, .. Key(scale)]);
    }

    /// <summary>The borders of blocks, with what lies outside the map pressed against its edge.</summary>
    public LineLayer Borders(IReadOnlyList<CrustalBlock> blocks)
    {
        Polyline Border(Locations ring) => new(ring.East.Zip(ring.North, OnMap));
        return new("Blocks", [.. blocks.SelectMany(block => block.Rings).Select(Border)], Ink.Second, Width: 1.2);
    }

    private (double X, double Y) OnMap(double longitude, double latitude)
    {
        double x = Longitudes.Unwrap(longitude, view.CentreEast);
        return (Math.Clamp(x, view.West, view.East), Math.Clamp(latitude, view.South, view.North));
    }

    private (double Column, double Row) CellOf(VelocityArrow arrow) =>
        (Math.Floor(arrow.X / Stretch / Extent * ThinningCells), Math.Floor(arrow.Y / Extent * ThinningCells));

    private ArrowScale ScaleFor(VelocityArrow[] arrows)
    {
        double[] speeds = [.. arrows.Select(arrow => arrow.Speed).DefaultIfEmpty().Order()];
        double fast = speeds[(int)(ScaleQuantile * speeds.Length)];
        double unit = RoundNumbers.Step(Math.Max(SmallestSize, fast), intervals: 1);
        return new(unit, Extent / UnitsAcross / unit, Stretch);
    }

    /// <summary>An arrow of one unit below the south-west corner, with its label just beyond the tip.</summary>
    private Layer[] Key(ArrowScale scale)
    {
        double belowMap = Extent / 14;
        double halfTextHeight = Extent / 60;
        var key = new VelocityArrow(view.West, view.South - belowMap, new(scale.Unit, North: 0));
        (double x, double y) = scale.Offset(key, east: 1.1 * scale.Unit, north: 0);
        return
        [
            new LineLayer(Name: null, [scale.Outline(key)], Ink.Alert, Width: 1.6),
            new LabelLayer([(x, y - halfTextHeight, $"{scale.Unit:G3} mm/yr")]),
        ];
    }
}
