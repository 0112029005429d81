using Plumbline.Collocation;
using Plumbline.Formats;
using Plumbline.Formats.Points;
using Plumbline.Jobs.Results;

namespace Plumbline.Jobs.Fields;

/// <summary>The covariance that the data show, beside that of their model.</summary>
internal static class CovarianceFigure
{
    private const string Caption =
        "Mean products of the trend's residuals by distance; the point at zero includes the noise. Removing a trend "
        + "also removes the signal's long waves, so the points are to be compared with the blue curve, and scatter "
        + "widely about it when the signal is long.";

    /// <summary>An axis that is longer than this, in metres, is labelled in kilometres.</summary>
    private const double LongestInMetres = 5000;

    /// <summary>A model with more than so many times the data's variance would squash them, and is not drawn.</summary>
    private const double MostVarianceRatio = 4;

    private const int CurvePoints = 150;

    /// <summary>One figure, or none where the data show no covariance.</summary>
    public static IEnumerable<Figure> Draw(CollocationModel model, Field field)
    {
        if (model.ComputeCovariogram() is not { } covariogram)
            yield break;

        CoordinateSpace space = field.Space;
        double reach = covariogram.Empirical[^1].Distance;
        bool inKilometres = space.LengthName is not null && reach * space.MetresPerUnit > LongestInMetres;
        double toAxis = inKilometres ? space.MetresPerUnit / 1000 : space.MetresPerUnit;
        yield return new(
            "Covariance",
            Caption,
            Figure.Labelled("Distance", inKilometres ? "km" : space.LengthName),
            Figure.Labelled("Covariance", Squared(field.UnitName)),
            [.. Layers(covariogram, model.Covariance, toAxis)]
        );
    }

    private static IEnumerable<Layer> Layers(Covariogram covariogram, CovarianceParameters model, double toAxis)
    {
        double reach = covariogram.Empirical[^1].Distance;
        (double X, double Y) Plotted(CovariogramPoint point) => (point.Distance * toAxis, point.Covariance);
        LineLayer ModelCurve(string name, double stretch)
        {
            double[] distances = Rows.Map(CurvePoints, i => reach * i / (CurvePoints - 1));
            var points = distances.Select(d => (d * toAxis, covariogram.ModelAt(d * stretch)));
            return LineLayer.Curve(name, points, Ink.Faint, width: 1.2, dashed: stretch > 1);
        }

        yield return LineLayer.Curve(name: null, [(0, 0), (reach * toAxis, 0)], Ink.Faint, width: 1);
        if (model.Length is not null && covariogram.ModelAt(0) < MostVarianceRatio * covariogram.Variance)
        {
            double ratio = model.Anisotropy.Ratio;
            yield return ModelCurve(ratio > 1 ? "Model, along its long axis" : "Model", stretch: 1);
            if (ratio > 1)
                yield return ModelCurve("across it", ratio);
        }
        if (covariogram.Expected.Count > 1)
        {
            const string Name = "Model, after the trend is removed";
            yield return LineLayer.Curve(Name, covariogram.Expected.Select(Plotted), Ink.Main, width: 2.2);
        }

        (double X, double Y)[] empirical = [(0, covariogram.Variance), .. covariogram.Empirical.Select(Plotted)];
        yield return new PointLayer("Empirical", empirical, Ink.Alert);
    }

    private static string? Squared(string? unit)
    {
        if (unit is null)
            return null;
        return unit.Contains('/') ? $"({unit})²" : $"{unit}²";
    }
}
