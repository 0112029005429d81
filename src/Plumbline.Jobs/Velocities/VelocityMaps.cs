using Plumbline.Formats.Points;
using Plumbline.Geodesy;
using Plumbline.Jobs.Points;
using Plumbline.Jobs.Results;
using Plumbline.Velocities;

namespace Plumbline.Jobs.Velocities;

/// <summary>The maps of a velocity field: its velocities, its strain rate and its upward motion.</summary>
/// <param name="field">The field.</param>
/// <param name="space">Its coordinates.</param>
/// <param name="coarse">The field on the nodes that get arrows and crosses.</param>
/// <param name="fine">The field on those that get colours.</param>
internal sealed class VelocityMaps(VelocityField field, CoordinateSpace space, VelocityGrid coarse, VelocityGrid fine)
{
    /// <summary>The steps along a map's longer side that leave room for an arrow at each node.</summary>
    private const int ArrowSteps = 17;

    /// <summary>The steps that make colours look smooth. The time to draw grows with their square.</summary>
    private const int ColourSteps = 110;

    /// <summary>A shear up to this, in nanostrain/yr, is the rounding of a rigid rotation.</summary>
    private const double NoShear = 1e-6;

    /// <summary>The longest arm of a cross, in steps between nodes.</summary>
    private const double LongestArm = 0.6;

    /// <summary>More dots than this would hide the colours beneath them.</summary>
    private const int MostStationsShown = 3000;

    private readonly Region view = coarse.Geometry.Bounds;
    private readonly ArrowMap arrows = new(space, coarse.Geometry.Bounds);
    private readonly Locations nodes = coarse.Geometry.Nodes(firstRow: 0, coarse.Geometry.Rows);

    private IEnumerable<int> NodesWithValue =>
        Enumerable.Range(0, nodes.Count).Where(node => double.IsFinite(At(node, VelocityBand.East)));

    public static IEnumerable<Figure> Draw(
        VelocityField field,
        GridPlan plan,
        CoordinateSpace space,
        RunControl control
    )
    {
        VelocityGrid Overview(int steps) =>
            field.Grid(plan.OverviewLayout(steps), control.Progress, control.Cancellation);
        return new VelocityMaps(field, space, Overview(ArrowSteps), Overview(ColourSteps)).All();
    }

    private IEnumerable<Figure> All()
    {
        yield return Velocities();
        if (fine[VelocityBand.MaxShear].Values.Any(shear => shear > NoShear))
        {
            yield return Shear();
            yield return ShearSigma();
            yield return Signed(VelocityBand.Dilatation, "Dilatation", "Positive where the area grows.");
            yield return Signed(VelocityBand.Rotation, "Rotation", "Counter-clockwise is positive.");
        }
        if (fine[VelocityBand.Up].Values.Any(double.IsFinite))
            yield return Signed(VelocityBand.Up, "Vertical velocity", "A scalar field of its own, without blocks.");
    }

    private double At(int node, VelocityBand band) => coarse[band].Values[node];

    private Figure Velocities()
    {
        const string Caption = "With their 95% ellipses. Places far from any station are blank.";
        Layer borders = arrows.Borders(field.Blocks);
        return arrows.Draw("Predicted velocities", Caption, NodesWithValue.Select(ArrowAt), Ink.Main, borders);
    }

    private VelocityArrow ArrowAt(int node)
    {
        var velocity = new HorizontalVelocity(At(node, VelocityBand.East), At(node, VelocityBand.North));
        var sigma = new HorizontalVelocity(At(node, VelocityBand.SigmaEast), At(node, VelocityBand.SigmaNorth));
        return new(nodes.East[node], nodes.North[node], velocity, sigma, At(node, VelocityBand.Correlation));
    }

    private Figure Shear()
    {
        PrincipalRate[] rates = [.. NodesWithValue.SelectMany(PrincipalRatesAt)];
        double largest = rates.Select(rate => Math.Abs(rate.Value)).DefaultIfEmpty(1).Max();
        double size = LongestArm * coarse.Geometry.StepNorth / largest;

        LineLayer Arms(string name, IEnumerable<PrincipalRate> some, Ink ink) =>
            new(name, [.. some.Select(rate => Arm(rate, size))], ink, Width: 1.6);

        string longest = Entry.Amount(largest, VelocityBands.StrainUnit, digits: 2);
        return Coloured(
            VelocityBand.MaxShear,
            "Maximum shear",
            $"With the principal rates as crosses; the longest is {longest}.",
            Palette.Errors,
            Arms("Extension", rates.Where(rate => rate.Value > 0), Ink.Good),
            Arms("Contraction", rates.Where(rate => rate.Value < 0), Ink.Dark)
        );
    }

    private PrincipalRate[] PrincipalRatesAt(int node)
    {
        double halfTurns = At(node, VelocityBand.Azimuth) / 180;
        return [new(node, At(node, VelocityBand.E1), halfTurns), new(node, At(node, VelocityBand.E2), halfTurns + 0.5)];
    }

    /// <summary>A line through the node, with so many degrees on each side for one nanostrain/yr.</summary>
    private Polyline Arm(PrincipalRate rate, double size)
    {
        (double sin, double cos) = double.SinCosPi(rate.AzimuthInHalfTurns);
        double dx = size * rate.Value * sin * arrows.Stretch;
        double dy = size * rate.Value * cos;
        double x = nodes.East[rate.Node];
        double y = nodes.North[rate.Node];
        return LineLayer.Segment(x - dx, y - dy, x + dx, y + dy);
    }

    private Figure ShearSigma()
    {
        const string Caption = "A shear below twice this is not shown to differ from zero.";
        var stations = new PointLayer("Stations", StationsInView(), Ink.Dark);
        return Coloured(VelocityBand.SigmaMaxShear, "Sigma of the shear", Caption, Palette.Errors, stations);
    }

    private (double X, double Y)[] StationsInView()
    {
        if (field.Stations.Count > MostStationsShown)
            return [];

        bool IsInView((double X, double Y) p) =>
            p.X >= view.West && p.X <= view.East && p.Y >= view.South && p.Y <= view.North;

        Locations stations = Locations.From(field.Define().Stations.Select(station => station.Position));
        return [.. space.Plot(stations, view).Where(IsInView)];
    }

    private Figure Signed(VelocityBand band, string title, string caption) =>
        Coloured(band, title, caption, Palette.Diverging);

    private Figure Coloured(VelocityBand band, string title, string caption, Palette palette, params Layer[] over)
    {
        Figure map = space.Map(
            title,
            caption,
            view,
            [new RasterLayer(fine[band]), arrows.Borders(field.Blocks), .. over]
        );
        string label = Figure.Labelled(title, VelocityBands.Describe(band).Unit);
        return map with { Colours = ColourScale.Of(label, palette, fine[band].Values) };
    }

    private readonly record struct PrincipalRate(int Node, double Value, double AzimuthInHalfTurns);
}
