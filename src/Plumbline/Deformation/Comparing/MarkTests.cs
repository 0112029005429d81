using Plumbline.Numerics;

namespace Plumbline.Deformation.Comparing;

/// <summary>Tests the displacement and the rate of every mark.</summary>
internal static class MarkTests
{
    /// <summary>
    /// A displacement or a sigma up to this, in metres, is rounding error, as that of a lone datum mark is.
    /// </summary>
    public const double Negligible = 1e-9;

    /// <summary>For each epoch after the first, each of its marks that was levelled before.</summary>
    /// <param name="series">The epochs.</param>
    /// <param name="sigmaRatio">The sigma found over the sigma stated, if it is known.</param>
    public static IEnumerable<MarkDisplacement> Displacements(EpochSeries series, double? sigmaRatio)
    {
        int[] firstEpochs = Vectors.Build(series.Marks.Count, mark => series.EpochsOf(mark)[0]);
        return Enumerable
            .Range(1, series.Epochs.Length - 1)
            .SelectMany(epoch => DisplacementsIn(epoch, series, firstEpochs, sigmaRatio));
    }

    /// <summary>For each mark that was levelled more than once.</summary>
    /// <param name="series">The epochs, which must have dates.</param>
    /// <param name="sigmaRatio">The sigma found over the sigma stated, if it is known.</param>
    public static IEnumerable<MarkRate> Rates(EpochSeries series, double? sigmaRatio)
    {
        int[] marks = Vectors.Where(series.Marks.Count, mark => series.EpochsOf(mark).Length > 1);
        double critical = series.Test.Critical(marks.Length);
        foreach (int mark in marks)
        {
            MarkEstimate rate = series.Rate(mark);
            yield return new(series.Marks.IdOf(mark))
            {
                EpochCount = series.EpochsOf(mark).Length,
                Value = rate.Value,
                Sigma = rate.Sigma,
                ScaledSigma = rate.Sigma * sigmaRatio,
                IsMoving = Math.Abs(rate.Value) > critical * rate.Sigma + Negligible,
            };
        }
    }

    private static IEnumerable<MarkDisplacement> DisplacementsIn(
        int epoch,
        EpochSeries series,
        int[] firstEpochs,
        double? sigmaRatio
    )
    {
        int[] marks = [.. series.Epochs[epoch].Marks.Where(mark => firstEpochs[mark] < epoch).Order()];
        HashSet<int> datum = [.. series.DatumOf(epoch)];

        // Quantiles are slow, and most marks share their first epoch.
        Limits LimitsSince(int first)
        {
            DisplacementTest test = series.Test.Between(series.Epochs[first], series.Epochs[epoch]);
            return new(test.Critical(marks.Length), test.Detectable(marks.Length), test.Margin95());
        }
        Dictionary<int, Limits> limits = Vectors
            .Take(firstEpochs, marks)
            .Distinct()
            .ToDictionary(first => first, LimitsSince);
        foreach (int mark in marks)
        {
            (double critical, double detectable, double margin) = limits[firstEpochs[mark]];
            MarkEstimate found = series.Displacement(mark, new(firstEpochs[mark], epoch));
            bool isHeld = !(found.Sigma > Negligible);
            (double value, double sigma) = isHeld ? default : found;
            double visibleShare = DisplacementTest.VisibleShare(datum.Contains(mark), datum.Count);
            yield return new(series.Marks.IdOf(mark))
            {
                Epoch = epoch,
                Since = firstEpochs[mark],
                Value = value,
                Sigma = sigma,
                ScaledSigma = sigma * sigmaRatio,
                Margin95 = margin * sigma,
                Detectable = isHeld ? null : detectable * sigma / visibleShare,
                HasMoved = Math.Abs(value) > critical * sigma,
                IsInDatum = datum.Contains(mark),
            };
        }
    }

    /// <summary>The sizes that a displacement is held against, in its a priori sigmas.</summary>
    private sealed record Limits(double Critical, double Detectable, double Margin95);
}
