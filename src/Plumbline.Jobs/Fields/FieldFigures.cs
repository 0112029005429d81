using Plumbline.Collocation;
using Plumbline.Formats;
using Plumbline.Formats.Points;
using Plumbline.Formats.Tables;
using Plumbline.Geodesy;
using Plumbline.Jobs.Points;
using Plumbline.Jobs.Results;

namespace Plumbline.Jobs.Fields;

/// <summary>The figures that show how well a scalar field fits.</summary>
internal static class FieldFigures
{
    /// <summary>Up to so many points, all are labelled.</summary>
    private const int FewPoints = 25;

    private const int MostOutliersLabelled = 8;

    /// <summary>The search gives an RMS beyond this to a length at which the equations cannot be solved.</summary>
    private const double LargestRms = 1e100;

    /// <summary>
    /// The leave-one-out residuals, as a map and as a histogram. There are no figures if all are NaN.
    /// </summary>
    public static IEnumerable<Figure> Residuals(
        Field field,
        PointSet points,
        IReadOnlyList<double> residuals,
        Func<int, bool> isOutlier
    )
    {
        const string Title = "Leave-one-out residuals";
        const string MapCaption =
            "Each point less its prediction from all the others. Patches of one colour would show something that the "
            + "model misses.";
        const string HistogramCaption =
            "Heavy tails point to blunders, or to ground that is rougher in some places than in others. The outer "
            + "bars include all beyond them.";

        double[] known = [.. residuals.Where(double.IsFinite)];
        if (known.Length == 0)
            yield break;

        string label = Figure.Labelled("Residual", field.UnitName);
        Region view = points.At.Bounds();
        Layer[] layers = ResidualLayers(field.Space.Plot(points.At, view), points.Records, residuals, isOutlier);
        Figure map = field.Space.Map(Title, MapCaption, view, layers);
        yield return map with
        {
            Colours = ColourScale.Of(label, Palette.Diverging, known),
        };

        double rms = Math.Sqrt(known.Average(residual => residual * residual));
        const string Curve = "Normal curve with the same RMS";
        yield return Figure.Histogram($"{Title}: distribution", HistogramCaption, label, known, rms, Curve);
    }

    /// <summary>The leave-one-out error at each scale factor that was tried, if there was a search.</summary>
    public static IEnumerable<Figure> ScaleFactorSearch(
        IReadOnlyList<ScaleFactorTrial> search,
        string? unit,
        string title = "Scale-factor search"
    )
    {
        if (search.Count < 2)
            yield break;

        IEnumerable<ScaleFactorTrial> solved = search.Where(trial => trial.Rms < LargestRms);
        (double X, double Y)[] points = [.. solved.Select(trial => (Math.Log10(-trial.LogScaleFactor), trial.Rms))];
        yield return new(
            title,
            "R is the correlation at the largest distance. The R with the smallest leave-one-out error is used.",
            "log10(-ln R)",
            Figure.Labelled("Leave-one-out RMS", unit),
            [
                LineLayer.Curve(name: null, points, Ink.Main),
                new PointLayer("Tried", points, Ink.Main),
                new PointLayer("Chosen", [.. points.OrderBy(point => point.Y).Take(1)], Ink.Alert, Marker.Ring),
            ]
        );
    }

    private static Layer[] ResidualLayers(
        (double X, double Y)[] at,
        Records records,
        IReadOnlyList<double> residuals,
        Func<int, bool> isOutlier
    )
    {
        int[] outliers = [.. Rows.Where(at.Length, isOutlier).OrderByDescending(i => Math.Abs(residuals[i]))];
        IEnumerable<int> labelled =
            at.Length <= FewPoints ? Enumerable.Range(0, at.Length) : outliers.Take(MostOutliersLabelled);
        return
        [
            new PointLayer(Name: null, at, Ink.Dark, Values: residuals),
            new PointLayer("Outliers", Rows.Take(at, outliers), Ink.Dark, Marker.Ring),
            new LabelLayer([.. labelled.Select(i => (at[i].X, at[i].Y, records.Id(i)))]),
        ];
    }
}
