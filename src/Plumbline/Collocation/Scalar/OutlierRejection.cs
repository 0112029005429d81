using Plumbline.Numerics;

namespace Plumbline.Collocation.Scalar;

/// <summary>
/// Drops the flagged outliers and fits again, with a new covariance, until none is flagged. A blunder inflates the
/// estimated noise, so a smaller one may stand out only when it has gone.
/// </summary>
internal static class OutlierRejection
{
    /// <summary>
    /// Each round is a whole fit. Data that keep yielding outliers have heavy tails, and not blunders.
    /// </summary>
    private const int MostRounds = 5;

    /// <summary>At most one observation in this many is rejected. With more, it is the model that is wrong.</summary>
    private const int OneRejectedIn = 5;

    /// <returns>A fit whose points are all the observations, those that were rejected too.</returns>
    public static ScalarFit Run(ScalarData data, CollocationOptions options, RunControl control)
    {
        int fewestKept = data.Count - Math.Max(1, data.Count / OneRejectedIn);
        int[] kept = Vectors.Build(data.Count, i => i);
        FitRound last = FitRound.Run(data, options, control);
        for (int round = 0; round < MostRounds; round++)
        {
            HashSet<int> dropped = [.. last.Outliers.Take(kept.Length - fewestKept)];
            if (dropped.Count == 0)
                break;
            int[] rest = [.. kept.Where((_, i) => !dropped.Contains(i))];
            if (TryFit(data.Take(rest), options, control) is not { } next)
                break;

            kept = rest;
            last = next;
        }
        return kept.Length == data.Count ? last.Fit : WithRejected(last.Fit, data, kept, control);
    }

    /// <summary>Null if the trend cannot do without the outliers, which then stay flagged.</summary>
    private static FitRound? TryFit(ScalarData rest, CollocationOptions options, RunControl control)
    {
        try
        {
            return FitRound.Run(rest, options, control);
        }
        catch (PlumblineException e) when (e.Notice.Code is "too-few-points" or "undetermined")
        {
            return null;
        }
    }

    /// <param name="fit">The fit to the observations that were kept.</param>
    /// <param name="data">All the observations.</param>
    /// <param name="kept">The index among those of each of the fit's points.</param>
    /// <param name="control">For cancellation.</param>
    private static ScalarFit WithRejected(ScalarFit fit, ScalarData data, int[] kept, RunControl control)
    {
        int[] rejected = [.. Enumerable.Range(0, data.Count).Except(kept)];
        FittedPoint[] compared = Compare(fit.Model, data.Take(rejected), control);

        var points = new FittedPoint[data.Count];
        for (int i = 0; i < kept.Length; i++)
            points[kept[i]] = fit.Points[i];
        for (int i = 0; i < rejected.Length; i++)
            points[rejected[i]] = compared[i];
        return fit with { Points = points };
    }

    /// <summary>
    /// A rejected observation has no part in the model, so its residual is its leave-one-out residual too.
    /// </summary>
    private static FittedPoint[] Compare(ScalarModel model, ScalarData rejected, RunControl control)
    {
        Predictions predicted = model.Predict(rejected.Locations, control.Silent);
        double[] trend = model.TrendAt(rejected.Locations);

        double[] factors = model.VarianceFactorsAt(rejected.Locations, control.Silent);
        var points = new FittedPoint[rejected.Count];
        for (int i = 0; i < points.Length; i++)
        {
            double residual = rejected.Values[i] - predicted.Values[i];
            double noiseSigma = Math.Sqrt(factors[i]) * model.NoiseSigmaOf(rejected.Sigmas?[i]);
            points[i] = new(trend[i], signal: predicted.Values[i] - trend[i], noise: residual)
            {
                LeaveOneOutResidual = residual,
                LeaveOneOutSigma = double.Hypot(predicted.Sigmas[i], noiseSigma),
                IsOutlier = true,
                IsRejected = true,
                Weight = 0,
            };
        }
        return points;
    }
}
