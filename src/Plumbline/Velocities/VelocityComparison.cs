using Plumbline.Collocation.Screening;
using Plumbline.Numerics;
using Plumbline.Velocities.Fitting;

namespace Plumbline.Velocities;

/// <summary>
/// Table 1 of Qu et al. (2019) for your stations: their four estimators, and beside them both methods by REML and the
/// rotation alone, ranked by their errors at stations that none of them has seen.
/// </summary>
/// <remarks>
/// The paper picks its scale factor by the check points that it then reports on. Here it is picked by leave-one-out.
/// </remarks>
public sealed class VelocityComparison
{
    /// <summary>One station in so many is set aside, which leaves the network much as it is.</summary>
    private const int StationsForEachCheck = 5;

    /// <summary>So many leave two stations to check with.</summary>
    private const int FewestToSplit = 10;

    private VelocityComparison(IReadOnlyList<ComparedVelocityMethod> methods, IReadOnlyList<Notice> notices)
    {
        Methods = methods;
        Notices = notices;
    }

    /// <summary>The methods, from the smallest RMS of the check's residual vectors up.</summary>
    public IReadOnlyList<ComparedVelocityMethod> Methods { get; }

    /// <summary>What had to be changed of the stations, as for <see cref="StationSet"/>.</summary>
    public IReadOnlyList<Notice> Notices { get; }

    /// <summary>Fits and checks each method. None rejects outliers.</summary>
    /// <param name="stations">The stations to fit.</param>
    /// <param name="known">The stations to check at. If there are none but those of the fit, a random fifth of the others is set aside.</param>
    /// <param name="options">The blocks, the solver and any given parameters, for the methods that use them.</param>
    /// <param name="seed">Fixes which stations are set aside, whatever their order.</param>
    /// <param name="progress">Is told how far the comparison has come.</param>
    /// <param name="cancellationToken">Stops it.</param>
    /// <exception cref="PlumblineException">The stations are too few, or have impossible values.</exception>
    /// <exception cref="ArgumentException">The options contradict themselves.</exception>
    public static VelocityComparison Run(
        IEnumerable<VelocityStation> stations,
        IEnumerable<VelocityStation>? known = null,
        VelocityOptions? options = null,
        int seed = 1,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        options = VelocityOptions.Checked(options);
        var control = new RunControl(progress, cancellationToken);
        var notices = new List<Notice>();
        StationSet all = StationSet.Prepare(stations, options.Blocks, notices);
        (StationSet fitted, StationSet check) = NewAmong(known, all, notices) is { } given
            ? (all, given)
            : Split(all, options.Blocks, seed);

        Entrant[] entrants = [.. EntrantsFor(options)];
        var methods = new List<ComparedVelocityMethod>();
        for (int k = 0; k < entrants.Length; k++)
        {
            RunControl part = control.Part("Comparing", (double)k / entrants.Length, (k + 1.0) / entrants.Length);
            methods.Add(Try(entrants[k], fitted, check, part));
        }
        return new([.. methods.OrderBy(method => method.Check.Rms.Magnitude)], [.. notices]);
    }

    /// <summary>The known stations that are no copies; null if there are none.</summary>
    private static StationSet? NewAmong(IEnumerable<VelocityStation>? known, StationSet fitted, List<Notice> notices)
    {
        if (known is null)
            return null;

        StationSet rows = StationSet.From(known);
        notices.AddRange(rows.Notices);
        int[] fresh = Vectors.Where(rows.Count, CopiedStations.Overlap(fitted.GivenRows, rows).IsNew);
        return fresh.Length > 0 ? rows.Take(fresh) : null;
    }

    private static (StationSet Fitted, StationSet Check) Split(
        StationSet stations,
        IReadOnlyList<CrustalBlock> blocks,
        int seed
    )
    {
        if (stations.Count < FewestToSplit)
            throw new PlumblineException(VelocityNotices.TooFewToCompare());

        int[] shuffled = Vectors.Take(stations.SouthToNorth(), Vectors.Shuffled(stations.Count, seed));
        int setAside = stations.Count / StationsForEachCheck;

        // A small block may be left with one station, and then has no part in the comparison.
        return (stations.Take(shuffled[setAside..]).WithoutLoneStations(blocks), stations.Take(shuffled[..setAside]));
    }

    private static IEnumerable<Entrant> EntrantsFor(VelocityOptions given)
    {
        VelocityOptions separate = given with
        {
            Method = VelocityMethod.Separate,
            Anisotropy = null,
            Estimator = Estimator.Reml,
            Validate = false,
            RejectOutliers = false,
        };
        yield return new(
            separate with
            {
                Method = VelocityMethod.Coupled,
                Anisotropy = given.Anisotropy,
                Covariance = null,
            }
        );
        yield return new(separate);

        var rigid = new VelocityOptions
        {
            Method = VelocityMethod.Separate,
            Blocks = given.Blocks,
            Covariance = CovarianceFamily.None,
            Validate = false,
        };
        yield return new(rigid, IsBaseline: true);

        // The paper's covariance is the Gaussian, its equation 6.
        VelocityOptions paper = separate with { Covariance = given.Covariance ?? CovarianceFamily.Gaussian };
        yield return new(paper with { Estimator = Estimator.Empirical });
        yield return new(paper with { Estimator = Estimator.ScaleFactor });
        yield return new(paper with { Estimator = Estimator.Helmert });
        yield return new(paper with { Estimator = Estimator.Adaptive });
    }

    private static ComparedVelocityMethod Try(Entrant entrant, StationSet fitted, StationSet check, RunControl control)
    {
        HorizontalFit fit = HorizontalFit.Once(fitted, entrant.Options, control);
        return new(
            entrant.Options,
            VelocityCheck.Of(fit.Model, check, CheckOverlap.None(check.Count), control.Silent),
            fit.Trace
        )
        {
            IsBaseline = entrant.IsBaseline,
            FitRms = HorizontalVelocity.Rms([.. fit.Points.Select(point => point.Noise)]),
        };
    }

    private sealed record Entrant(VelocityOptions Options, bool IsBaseline = false);
}
