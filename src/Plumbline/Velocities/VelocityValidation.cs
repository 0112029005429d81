using Plumbline.Collocation;
using Plumbline.Velocities.Fitting;

namespace Plumbline.Velocities;

/// <summary>How well each station, left out in turn with both its components, is predicted by the others.</summary>
public sealed class VelocityValidation
{
    private VelocityValidation(HorizontalVelocity rms, Coverage coverage, IReadOnlyList<FittedStation> outliers)
    {
        Rms = rms;
        Coverage = coverage;
        Outliers = outliers;
    }

    /// <summary>The root mean square of the residuals, in mm/yr, without those of lone blunders.</summary>
    public HorizontalVelocity Rms { get; }

    /// <summary>How many residuals lie within their 95% intervals. A station has two.</summary>
    public Coverage Coverage { get; }

    /// <summary>The stations that are flagged as outliers and kept, lone blunders too, the worst in sigmas first.</summary>
    public IReadOnlyList<FittedStation> Outliers { get; }

    /// <summary>Null if no station has a residual.</summary>
    internal static VelocityValidation? Of(IReadOnlyList<FittedStation> points)
    {
        Coverage coverage = default;
        FittedStation[] sound = [.. points.Where(point => point.Weight == 1)];
        foreach (FittedStation point in sound)
        {
            coverage = coverage.With(point.LeaveOneOutResidual.East, point.LeaveOneOutSigma.East);
            coverage = coverage.With(point.LeaveOneOutResidual.North, point.LeaveOneOutSigma.North);
        }
        if (coverage.Count == 0)
            return null;

        HorizontalVelocity rms = HorizontalVelocity.Rms([.. sound.Select(point => point.LeaveOneOutResidual)]);
        IEnumerable<FittedStation> outliers = points.Where(point => point.IsOutlier);
        return new(rms, coverage, [.. outliers.OrderByDescending(point => point.ChiSquared)]);
    }

    internal IEnumerable<Notice> FindNotices()
    {
        if (Coverage.FallsShort)
            yield return VelocityNotices.LowLeaveOneOutCoverage(Coverage);

        FittedStation[] weighted = [.. Outliers.Where(point => point.Weight == 1)];
        if (weighted.Length > 0)
            yield return VelocityNotices.Outliers(weighted);
    }
}
