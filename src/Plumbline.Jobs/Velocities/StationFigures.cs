using Plumbline.Formats.Points;
using Plumbline.Geodesy;
using Plumbline.Jobs.Fields;
using Plumbline.Jobs.Results;
using Plumbline.Velocities;

namespace Plumbline.Jobs.Velocities;

/// <summary>The figures of a velocity field's stations.</summary>
internal sealed class StationFigures(VelocityField field, CoordinateSpace space)
{
    public static IEnumerable<Figure> OfTrace(EstimatorTrace trace) =>
        [
            .. FieldFigures.ScaleFactorSearch(
                trace.EastSearch,
                VelocityBands.VelocityUnit,
                "Scale-factor search, east"
            ),
            .. FieldFigures.ScaleFactorSearch(
                trace.NorthSearch,
                VelocityBands.VelocityUnit,
                "Scale-factor search, north"
            ),
        ];

    public IEnumerable<Figure> Draw()
    {
        Region view = field.Stations.Positions.Bounds();
        var map = new ArrowMap(space, view);
        yield return Observed(map, view);
        if (field.Validation is not null)
            yield return Residuals(map, view);
        yield return ObservedAgainstFitted();
        foreach (Figure figure in OfTrace(field.Trace))
            yield return figure;
    }

    private static (double X, double Y) PlaceOf(FittedStation point, Region view) =>
        (Longitudes.Unwrap(point.Station.Position.Longitude, view.CentreEast), point.Station.Position.Latitude);

    private Figure Observed(ArrowMap map, Region view)
    {
        VelocityArrow ArrowOf(FittedStation point)
        {
            (double x, double y) = PlaceOf(point, view);
            return new(x, y, point.ObservedIn(field.Frame), point.Station.Sigma, point.Station.Correlation);
        }

        const string Caption = "With the 95% ellipses of their stated sigmas.";
        Layer borders = map.Borders(field.Blocks);
        return map.Draw("Observed velocities", Caption, field.Points.Select(ArrowOf), Ink.Dark, borders);
    }

    private Figure Residuals(ArrowMap map, Region view)
    {
        VelocityArrow ArrowOf(FittedStation point)
        {
            (double x, double y) = PlaceOf(point, view);
            return new(x, y, point.LeaveOneOutResidual);
        }

        const string Caption =
            "Each station less its prediction from all the others. Arrows that agree in a patch would show something "
            + "that the model misses.";
        IEnumerable<FittedStation> outliers = field.Points.Where(point => point.IsOutlier);
        var rings = new PointLayer("Outliers", [.. outliers.Select(p => PlaceOf(p, view))], Ink.Alert, Marker.Ring);
        return map.Draw("Leave-one-out residuals", Caption, field.Points.Select(ArrowOf), Ink.Main, rings);
    }

    private Figure ObservedAgainstFitted()
    {
        HorizontalVelocity[] observed = [.. field.Points.Select(point => point.ObservedIn(field.Frame))];
        HorizontalVelocity[] fitted = [.. observed.Zip(field.Points, (velocity, point) => velocity.Minus(point.Noise))];
        double low = observed.Min(velocity => Math.Min(velocity.East, velocity.North));
        double high = observed.Max(velocity => Math.Max(velocity.East, velocity.North));
        Layer[] layers =
        [
            LineLayer.Curve(name: null, [(low, low), (high, high)], Ink.Faint, width: 1),
            new PointLayer("East", [.. fitted.Zip(observed, (x, y) => (x.East, y.East))], Ink.Main),
            new PointLayer("North", [.. fitted.Zip(observed, (x, y) => (x.North, y.North))], Ink.Alert),
        ];

        const string Caption = "The fitted velocity is the rotation plus the signal.";
        return new("Observed against fitted", Caption, "Fitted [mm/yr]", "Observed [mm/yr]", layers);
    }
}
