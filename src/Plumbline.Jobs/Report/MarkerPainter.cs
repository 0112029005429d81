using OxyPlot;
using Plumbline.Jobs.Results;

namespace Plumbline.Jobs.Report;

/// <summary>Draws the markers of one layer. The more there are, the smaller they get. Sizes are in pixels.</summary>
internal sealed class MarkerPainter(IRenderContext context, PointLayer layer, ColourScale? scale)
{
    private const int FewMarkers = 60;
    private const int ManyMarkers = 400;

    /// <summary>Beyond this many, markers only cover each other.</summary>
    private const int MostMarkers = 2500;

    /// <summary>A ring stands clear of the marker that it singles out.</summary>
    private const double RingClearance = 2.5;

    private const byte EdgeOpacity = 110;

    private readonly OxyColor ink = Colours.Of(layer.Ink);

    private readonly IList<OxyColor>? palette = layer.Values is null
        ? null
        : Colours.Of(scale!.Palette, Colours.BarSteps).Colors;

    public void Draw(Func<(double X, double Y), ScreenPoint> onScreen)
    {
        IEnumerable<Spot> all = layer.Points.Select((point, i) => new Spot(onScreen(point), layer.Values?[i] ?? 0));
        Spot[] spots = [.. all.Where(spot => double.IsFinite(spot.At.X + spot.At.Y + spot.Value))];
        double radius = RadiusFor(spots.Length);
        spots = Thinned(spots);
        double edgeWidth = spots.Length > ManyMarkers ? 0.2 : 0.6;

        // The largest values come last, so that nothing covers them.
        foreach (Spot spot in spots.OrderBy(spot => Math.Abs(spot.Value)))
            DrawMarker(spot, radius, edgeWidth);
    }

    /// <summary>Keeps one spot in each cell of a raster, which is coarsened until they are few enough.</summary>
    private static Spot[] Thinned(Spot[] spots)
    {
        for (double cell = 2; spots.Length > MostMarkers; cell++)
            spots = [.. spots.DistinctBy(spot => ((int)(spot.At.X / cell), (int)(spot.At.Y / cell)))];
        return spots;
    }

    private double RadiusFor(int count)
    {
        double radius = count switch
        {
            <= FewMarkers => 3.5,
            <= ManyMarkers => 2.5,
            _ => 1.5,
        };

        // A colour needs area to be read, while plain dots only show where the data are.
        double emphasis = layer switch
        {
            { Values: not null } => 1.6,
            { Ink: Ink.Dark, Marker: Marker.Circle } => 0.65,
            _ => 1.2,
        };
        return radius * emphasis + (layer.Marker == Marker.Ring ? RingClearance : 0);
    }

    private void DrawMarker(Spot spot, double radius, double edgeWidth)
    {
        const EdgeRenderingMode Exact = LayerPainter.Exact;
        ScreenPoint Beside(double right, double down) => new(spot.At.X + right * radius, spot.At.Y + down * radius);

        OxyColor fill = palette?[(int)scale!.StepOf(spot.Value, Colours.BarSteps)] ?? ink;
        switch (layer.Marker)
        {
            case Marker.Triangle:
                ScreenPoint[] corners = [Beside(0, -1.4), Beside(1.2, 0.8), Beside(-1.2, 0.8)];
                context.DrawPolygon(corners, fill, OxyColors.White, thickness: 0.7, Exact);
                break;
            case Marker.Cross:
                ScreenPoint[] stroke =
                [
                    Beside(-0.8, -0.8),
                    Beside(0.8, 0.8),
                    spot.At,
                    Beside(-0.8, 0.8),
                    Beside(0.8, -0.8),
                ];
                context.DrawLine(stroke, fill, thickness: 1.2, Exact);
                break;
            case Marker.Ring:
                context.DrawCircle(spot.At, radius, OxyColors.Undefined, ink, thickness: 1.5, Exact);
                break;
            default:
                OxyColor edge = palette is null ? OxyColors.White : OxyColor.FromAColor(EdgeOpacity, ink);
                context.DrawCircle(spot.At, radius, fill, edge, edgeWidth, Exact);
                break;
        }
    }

    private readonly record struct Spot(ScreenPoint At, double Value);
}
