using Plumbline.Formats;
using Plumbline.Geodesy;
using Plumbline.Jobs.Results;
using Plumbline.Trajectories;

namespace Plumbline.Jobs.Trajectories;

/// <summary>The empirical auto- and cross-correlations of a track's residuals, beside those of its model.</summary>
internal sealed class CorrelationCharts(TrackCorrelations correlations)
{
    /// <summary>The first lags show the jump of the white noise, so all of these are drawn.</summary>
    private const int FirstLags = 20;

    /// <summary>The later lags are thinned out to about so many.</summary>
    private const int MostLags = 600;

    private static readonly Enu<Ink> Inks = new(Ink.Main, Ink.Alert, Ink.Good);

    private readonly double step = correlations.Auto.East.Step;
    private readonly int[] lags = LagsToDraw(correlations.Auto.East.Values.Length);

    public IEnumerable<Figure> Draw()
    {
        yield return Chart(
            "Autocorrelation",
            "Of the residuals from the trend; dashed, the model. The jump after lag 0 is the white noise.",
            TrackWording.Axes.SelectMany(FoundAndModelled)
        );
        yield return Chart(
            "Cross-correlation",
            "The model takes the components as independent; curves far outside the band speak against that.",
            [
                Found("easting and northing", correlations.EastNorth, Ink.Main),
                Found("easting and up", correlations.EastUp, Ink.Alert),
                Found("northing and up", correlations.NorthUp, Ink.Good),
            ]
        );
    }

    private static int[] LagsToDraw(int count)
    {
        int stride = 1 + count / MostLags;
        return Rows.Where(count, lag => lag < FirstLags || lag % stride == 0);
    }

    private Figure Chart(string title, string caption, IEnumerable<Layer> curves)
    {
        Correlogram east = correlations.Auto.East;
        var outline = new Polyline([.. Plot(lag => east.Band[lag]), .. Plot(lag => -east.Band[lag]).Reverse()]);
        var band = new AreaLayer("95% band about zero (east)", [outline], Ink.Faint);
        return new(title, caption, "Lag [s]", "Correlation", [band, .. curves]);
    }

    private Layer[] FoundAndModelled(EnuAxis axis)
    {
        LineLayer modelled = Curve(name: null, lag => correlations.Modelled(axis, lag * step), Inks[axis]);
        return [Found(TrackWording.Names[axis], correlations.Auto[axis], Inks[axis]), modelled with { Dashed = true }];
    }

    private LineLayer Found(string name, Correlogram correlogram, Ink ink) =>
        Curve(name, lag => correlogram.Values[lag], ink);

    private LineLayer Curve(string? name, Func<int, double> valueAt, Ink ink) =>
        LineLayer.Curve(name, Plot(valueAt), ink, width: 1.4);

    private IEnumerable<(double X, double Y)> Plot(Func<int, double> valueAt) =>
        lags.Select(lag => (lag * step, valueAt(lag)));
}
