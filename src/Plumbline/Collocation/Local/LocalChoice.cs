using Plumbline.Numerics;

namespace Plumbline.Collocation.Local;

/// <summary>
/// Decides how far a field is to follow the ground. Each innovation is predicted with the help of the others, and the
/// simple model stays unless that does clearly better.
/// </summary>
internal static class LocalChoice
{
    /// <summary>The choice is made on so many of the coarsest rows.</summary>
    private const int RowsOfTrial = 20_000;

    /// <summary>Innovations below a millionth of their sigma are rounding.</summary>
    private const double LeastTypicalSquare = 1e-12;

    /// <summary>The deviance that a local sigma, and then local shapes, must gain.</summary>
    public const double LeastGain = 10;

    /// <summary>The steadinesses that are tried, from a field that changes abruptly to one that hardly does.</summary>
    public static readonly double[] Steadinesses = [0.75, 1.5, 3, 6, 12, 24];

    /// <summary>The contrasts that are tried. A mean blurs sharp changes, and a lone peak makes it exaggerate.</summary>
    private static readonly double[] Contrasts = [0.85, 1, 1.15];

    /// <summary>Fewer innovations than these cannot tell the contrast from the steadiness.</summary>
    private const int FewestForContrast = 500;

    /// <summary>Null if one covariance serves the whole area.</summary>
    public static LocalModel? Choose(LocalData field, RunControl control)
    {
        control.Report("Following the ground", 0);
        LocalEvidence plain = LocalEvidence.Of(field, RowsOfTrial, control);
        double[] squares = Vectors.Take(plain.Innovations.Squares(), plain.Ranks);

        // Where most values lie exactly on a surface, as on a level floor, their innovations have no scale to follow.
        if (!(Vectors.Median(squares) > LeastTypicalSquare))
            return null;

        double uniform = ErrorScore.Deviance(squares, Vectors.Build(squares.Length, _ => 1.0));
        Trial best = Try(plain, control);
        if (field.Model.HasSignal)
        {
            Trial shaped = Try(plain.WithShape(control), control);
            if (shaped.Deviance < Math.Min(best.Deviance, uniform) - LeastGain)
                best = shaped;
        }
        if (!(best.Deviance < uniform - LeastGain))
            return null;

        bool isWhole = plain.Terms.Count == field.Data.Count;
        LocalModel local = isWhole
            ? new(
                best.Evidence,
                best.Evidence.ScaleWith(best.Variation.Steadiness, best.Variation.Contrast),
                best.Variation
            )
            : LocalModel.Restore(field, best.Variation, control);
        return local.WithFloor(LocalFloor.Of(local, field.Solution, control));
    }

    private static Trial Try(LocalEvidence evidence, RunControl control)
    {
        int[] ranks = evidence.Ranks;
        LocalScale any = evidence.ScaleWith(Steadinesses[0], contrast: 1);
        double[] squares = Vectors.Take(any.Squares, ranks);
        (double, double)[][] sums = evidence.AtEach(
            ranks,
            (_, witnesses) => LocalScale.SumsOf(witnesses, any.Squares),
            control
        );

        Trial With(double steadiness, double contrast)
        {
            double[] factors = Array.ConvertAll(
                sums,
                (any with { Steadiness = steadiness, Contrast = contrast }).FactorFor
            );
            var variation = new LocalVariation(
                steadiness,
                contrast,
                ErrorScore.Calibration(squares, factors),
                evidence.Shape is not null
            );
            return new(evidence, variation, ErrorScore.BestDeviance(squares, factors));
        }
        double[] contrasts = ranks.Length < FewestForContrast ? [1] : Contrasts;
        return Steadinesses
            .SelectMany(steadiness => contrasts.Select(contrast => With(steadiness, contrast)))
            .MinBy(trial => trial.Deviance)!;
    }

    private sealed record Trial(LocalEvidence Evidence, LocalVariation Variation, double Deviance);
}
