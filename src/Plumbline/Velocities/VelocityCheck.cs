using Plumbline.Collocation;
using Plumbline.Collocation.Screening;
using Plumbline.Numerics;
using Plumbline.Velocities.Fitting;

namespace Plumbline.Velocities;

/// <summary>A velocity field against stations that took no part in its fit.</summary>
public sealed class VelocityCheck
{
    private readonly IReadOnlyList<Notice> screening;

    private VelocityCheck(IReadOnlyList<CheckedStation> points, Coverage coverage, IReadOnlyList<Notice> screening)
    {
        Points = points;
        Coverage = coverage;
        this.screening = screening;
    }

    /// <summary>The stations, row by row in the order given.</summary>
    public IReadOnlyList<CheckedStation> Points { get; }

    /// <summary>The number of stations that have a residual. Only these count.</summary>
    public int Count => Points.Count(point => point.Predicted.HasHorizontal && !point.IsCopy);

    /// <summary>The root mean square of the residuals, in mm/yr; NaN if there are none.</summary>
    public HorizontalVelocity Rms =>
        HorizontalVelocity.Rms([.. Points.Where(point => !point.IsCopy).Select(point => point.Residual)]);

    /// <summary>How many residuals lie within their 95% intervals. A station has two.</summary>
    public Coverage Coverage { get; }

    /// <summary>Tells of stations that were mended or have no value, and of sigmas that do not hold.</summary>
    public IReadOnlyList<Notice> Notices => [.. screening, .. FindNotices()];

    internal static VelocityCheck Of(HorizontalModel model, StationSet known, CheckOverlap overlap, RunControl control)
    {
        VelocityPrediction[] predicted = model.Predict(known.Positions, VelocityFrame.Input, control);

        // The noise scale belongs to the fitted stations' sigmas. Unless both sets state sigmas, a check station is
        // taken to be as good as a typical one of those.
        StationSet fitted = model.Layout.Sorted;
        bool sigmasAreComparable = known.HasSigmas && fitted.HasSigmas;
        double typical = Vectors.Median(fitted.Select(station => station.Sigma.East));

        double[] factors = model.VarianceFactorsAt(known.Positions, control.Silent);
        var points = new CheckedStation[known.Count];
        Coverage coverage = default;
        for (int i = 0; i < points.Length; i++)
        {
            HorizontalVelocity stated = sigmasAreComparable ? known[i].Sigma : new(typical, typical);
            double local = Math.Sqrt(factors[i]);
            HorizontalVelocity sigma = ResidualSigma(
                predicted[i],
                new(local * stated.East, local * stated.North),
                model.Covariance
            );
            points[i] = new(known[i], predicted[i], sigma) { IsCopy = !overlap.IsNew(i) };
            if (overlap.IsNew(i))
                coverage = coverage
                    .With(points[i].Residual.East, sigma.East)
                    .With(points[i].Residual.North, sigma.North);
        }
        return new(
            points.AsReadOnly(),
            coverage,
            [.. known.Notices, .. overlap.Notices(i => known[i].Id, "check station")]
        );
    }

    /// <summary>√(sigma² + noise²) for each component.</summary>
    private static HorizontalVelocity ResidualSigma(
        VelocityPrediction predicted,
        HorizontalVelocity stated,
        VelocityCovariance covariance
    ) =>
        new(
            double.Hypot(predicted.East.Sigma, covariance.East.NoiseScale * stated.East),
            double.Hypot(predicted.North.Sigma, covariance.North.NoiseScale * stated.North)
        );

    private IEnumerable<Notice> FindNotices()
    {
        string[] unreached = [.. Points.Where(p => !p.Predicted.HasHorizontal).Select(p => p.Station.Id)];
        if (unreached.Length > 0)
            yield return VelocityNotices.CheckWithoutRotation(unreached);
        if (Coverage.FallsShort)
            yield return VelocityNotices.LowCheckCoverage(Coverage);
    }
}
