namespace Plumbline.Collocation.Scalar;

/// <summary>Gives the copies that a screening took out their place among the points of a fit.</summary>
internal static class CopiedPoints
{
    /// <param name="fit">The fit to the screened observations.</param>
    /// <param name="data">All the observations.</param>
    /// <param name="screening">Their screening.</param>
    public static ScalarFit PutBack(ScalarFit fit, ScalarData data, DataScreening screening)
    {
        var points = new FittedPoint[data.Count];
        foreach ((int index, int row) in screening.Rows.Index())
            points[row] = fit.Points[index];

        foreach ((int row, int original) in screening.Originals.Index())
        {
            if (row != original)
                points[row] = CopyOf(points[original], original, data.Values[row] - data.Values[original]);
        }
        return fit with { Points = points, Notices = [.. screening.Notices, .. fit.Notices] };
    }

    /// <summary>The copy is left out together with its original, and differs from it only by its rounding.</summary>
    private static FittedPoint CopyOf(FittedPoint point, int original, double rounding) =>
        new(point.Trend, point.Signal, point.Noise + rounding)
        {
            LeaveOneOutResidual = point.LeaveOneOutResidual + rounding,
            LeaveOneOutSigma = point.LeaveOneOutSigma,
            IsRejected = point.IsRejected,
            Weight = point.Weight,
            CopyOf = original,
        };
}
