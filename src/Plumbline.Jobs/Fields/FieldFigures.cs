using Plumbline.Collocation;
using Plumbline.Surfaces;

namespace Plumbline.Jobs.Fields;

/// <summary>The figures of a scalar field.</summary>
internal static class FieldFigures
{
    /// <summary>The surface and its sigma, from their values on a grid.</summary>
    public static IEnumerable<Figure> Maps(
        Field field,
        CoordinateSpace space,
        Grid[] bands,
        double? contourStep,
        Locations? targets
    )
    {
        Region view = bands[0].Geometry.Bounds;
        IReadOnlyList<(double X, double Y)> Inside(Locations? at) =>
            at is null
                ? []
                :
                [
                    .. space
                        .Plot(at, view)
                        .Where(p => p.X >= view.West && p.X <= view.East && p.Y >= view.South && p.Y <= view.North),
                ];
        Layer[] marks =
        [
            new PointLayer(
                field.IsGeoid ? "Benchmarks" : "Data",
                field.Data.Count > 5000 ? [] : Inside(field.Data),
                Ink.Dark
            ),
            new PointLayer("New points", targets?.Count > 400 ? [] : Inside(targets), Ink.Alert, Marker.Triangle),
        ];
        var colours = ColourScale.Of(Figure.Labelled(field.Caption, field.Unit?.Name), Palette.Values, bands[0].Values);
        double step =
            contourStep is { } given && (colours.High - colours.Low) / given < 40
                ? given
                : ContourTracer.RoundStep(colours.High - colours.Low, 12);
        List<Contour> contours = ContourTracer.OfGrid(bands[0].Geometry, bands[0].Row, step, default);
        bool fewLevels = (colours.High - colours.Low) / step < 9;
        yield return space.Map(
            field.IsGeoid ? "Undulation N = h - H"
                : field.ValueName == "value" ? "Surface"
                : field.Caption,
            $"Contours every {$"{step:G6} {field.Unit?.Name}".TrimEnd()}. Places far from any data are blank.",
            view,
            [
                new RasterLayer(bands[0]),
                new LineLayer(null, [.. contours.Where(c => !c.IsMajor).Select(c => c.Line)], Ink.Dark, 0.35),
                new LineLayer(null, [.. contours.Where(c => c.IsMajor).Select(c => c.Line)], Ink.Dark, 0.9),
                .. marks,
                new LabelLayer(
                    [
                        .. contours
                            .Where(c => (c.IsMajor || fewLevels) && c.Line.Points.Length > 40)
                            .OrderByDescending(c => c.Line.Points.Length)
                            .Take(12)
                            .Select(c =>
                                (
                                    c.Line.Points[c.Line.Points.Length / 2].East,
                                    c.Line.Points[c.Line.Points.Length / 2].North,
                                    $"{c.Level:G10}"
                                )
                            ),
                    ],
                    Centred: true
                ),
            ]
        ) with
        {
            Colours = colours,
        };

        if (!bands[1].Values.Any(double.IsFinite))
            yield break;
        yield return space.Map(
            "Sigma",
            "The standard error of the surface, with the uncertainty of its trend and without the noise of a new measurement.",
            view,
            [new RasterLayer(bands[1]), .. marks]
        ) with
        {
            Colours = ColourScale.Of(Figure.Labelled("Sigma", field.Unit?.Name), Palette.Errors, bands[1].Values),
        };
    }

    /// <summary>Residuals as a map and as a histogram.</summary>
    public static IEnumerable<Figure> Residuals(
        string title,
        string caption,
        Field field,
        CoordinateSpace space,
        PointSet points,
        double[] residuals,
        Func<int, bool> isOutlier
    )
    {
        double[] known = [.. residuals.Where(double.IsFinite)];
        if (known.Length == 0)
            yield break;
        Region view = points.At.Bounds();
        (double X, double Y)[] at = space.Plot(points.At, view);
        int[] outliers =
        [
            .. Enumerable.Range(0, at.Length).Where(isOutlier).OrderByDescending(i => Math.Abs(residuals[i])),
        ];
        string label = Figure.Labelled("Residual", field.Unit?.Name);
        yield return space.Map(
            title,
            $"{caption} Patches of one colour would show something that the model misses.",
            view,
            new PointLayer(null, at, Ink.Dark, Values: residuals),
            new PointLayer("Outliers", Vectors.Take(at, outliers), Ink.Dark, Marker.Ring),
            new LabelLayer([
                .. (at.Length <= 25 ? Enumerable.Range(0, at.Length) : outliers.Take(8)).Select(i =>
                    (at[i].X, at[i].Y, points.Records.Id(i))
                ),
            ])
        ) with
        {
            Colours = ColourScale.Of(label, Palette.Diverging, known),
        };
        yield return Figure.Histogram(
            $"{title}: distribution",
            "Heavy tails point to blunders, or to ground that is rougher in some places than in others. The outer bars include all beyond them.",
            label,
            known,
            Vectors.Rms(known),
            "Normal curve with the same RMS"
        );
    }

    public static IEnumerable<Figure> Covariance(ScalarModel model, Field field, CoordinateSpace space)
    {
        CollocationProblem problem = model.Field.Problem;
        SiteSpacing spacing = SiteSpacing.Of(problem.Sites);
        if (spacing.Extent == 0 || model.IsExact || problem.Redundancy < 1)
            yield break;
        EmpiricalCovariance empirical = EmpiricalCovariance.Of(problem.Sites, problem.TrendResiduals(), spacing);
        CovarianceBin[] bins = [.. empirical.Bins.Where(bin => bin.Pairs > 0)];
        if (bins.Length == 0)
            yield break;

        (double toAxis, string? unit) =
            space.LengthName is not null && bins[^1].Distance * space.MetresPerUnit > 5000
                ? (space.MetresPerUnit / 1000, "km")
                : (space.MetresPerUnit, space.LengthName);
        CovarianceParameters c = model.Covariance;
        List<Layer> layers = [LineLayer.Curve(null, [(0, 0), (bins[^1].Distance * toAxis, 0)], Ink.Faint, 1)];
        bool comparable = c.At(0) < 4 * empirical.Variance;
        void Curve(string name, double ratio, bool dashed) =>
            layers.Add(
                LineLayer.Curve(
                    name,
                    Vectors.Spaced(0, bins[^1].Distance, 150).Select(d => (d * toAxis, c.At(d * ratio))),
                    Ink.Faint,
                    1.2,
                    dashed
                )
            );
        if (c.Length is not null && comparable)
        {
            Curve(c.Anisotropy.Ratio > 1 ? "Model, along its long axis" : "Model", 1, false);
            if (c.Anisotropy.Ratio > 1)
                Curve("across it", c.Anisotropy.Ratio, true);
        }
        if (ExpectedCovariance.Of(problem, c.ToModel(), spacing) is [_, _, ..] expected)
            layers.Add(
                LineLayer.Curve(
                    "Model, after the trend is removed",
                    expected.Select(bin => (bin.Distance * toAxis, bin.Covariance)),
                    Ink.Main,
                    2.2
                )
            );
        layers.Add(
            new PointLayer(
                "Empirical",
                [(0, empirical.Variance), .. bins.Select(bin => (bin.Distance * toAxis, bin.Covariance))],
                Ink.Alert
            )
        );
        yield return new(
            "Covariance",
            "Mean products of the trend's residuals by distance; the point at zero includes the noise. Removing a trend also removes the signal's long waves, so the points are to be compared with the blue curve, and scatter widely about it when the signal is long.",
            Figure.Labelled("Distance", unit),
            Figure.Labelled(
                "Covariance",
                field.Unit is null ? null
                    : field.Unit.Name.Contains('/') ? $"({field.Unit.Name})²"
                    : $"{field.Unit.Name}²"
            ),
            layers
        );
    }

    public static IEnumerable<Figure> ScaleFactorSearch(
        IReadOnlyList<ScaleFactorTrial> search,
        string? unit,
        string title = "Scale-factor search"
    )
    {
        if (search.Count < 2)
            yield break;
        (double X, double Y)[] points =
        [
            .. search.Where(trial => trial.Rms < 1e100).Select(trial => (Math.Log10(-trial.LogScaleFactor), trial.Rms)),
        ];
        yield return new(
            title,
            "R is the correlation at the largest distance. The R with the smallest leave-one-out error is used.",
            "log10(-ln R)",
            Figure.Labelled("Leave-one-out RMS", unit),
            [
                LineLayer.Curve(null, points, Ink.Main),
                new PointLayer("Tried", points, Ink.Main),
                new PointLayer("Chosen", [.. points.OrderBy(p => p.Y).Take(1)], Ink.Alert, Marker.Ring),
            ]
        );
    }
}
