using Plumbline.Collocation.Estimation;
using Plumbline.Collocation.Signals;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Scalar;

/// <summary>
/// The signals among which the <see cref="AutomaticEstimator"/> chooses: each family, the same with anisotropy, and
/// either of those with a regional part. Whatever the options fix is no variable.
/// </summary>
/// <remarks>
/// The first shape variable is ln(half-correlation distance / extent), which means the same in every family and unit.
/// Anisotropy adds (a, b) = ln(ratio) × (cos, sin) of twice the azimuth, which is smooth through isotropy, where an
/// azimuth has no meaning. A regional part adds the logarithms of its variance and of its length, each over the local
/// one's.
/// </remarks>
/// <param name="options">What is given.</param>
/// <param name="spacing">The spacing of the sites.</param>
/// <param name="count">The number of observations.</param>
internal sealed class ScalarCandidates(CollocationOptions options, SiteSpacing spacing, int count)
{
    /// <summary>Fewer points than this barely determine one length, let alone two and a direction.</summary>
    private const int FewestForAnisotropy = AutomaticEstimator.FewestForCovariance;

    /// <summary>
    /// The prior of the exponential, where the other families have 1. Few points cannot tell a rough signal from noise,
    /// and taking it for noise makes sigma too small, which is the worse mistake.
    /// </summary>
    private const double RoughPrior = 4;

    /// <summary>
    /// The scan for a start stays this far above the shortest length, near which the likelihood is flat.
    /// </summary>
    private const double ScanAboveShortest = 0.7;

    /// <summary>For the same reason, it stays this far below the longest.</summary>
    private const double ScanBelowLongest = 1;

    /// <summary>Up to this many points, evaluations are cheap and the likelihood may have several peaks.</summary>
    private const int MostForFineScan = 200;

    private const int LengthsInFineScan = 8;
    private const int LengthsInCoarseScan = 5;

    /// <summary>The bounds of a and of b. Each allows a ratio of 20.</summary>
    private static readonly Interval AnisotropyBounds = new(-3, 3);

    /// <summary>
    /// The regional variance is from 2% of the local one, where it hardly matters, to 3,000 times that.
    /// </summary>
    private static readonly Interval RegionalVarianceBounds = new(-4, 8);

    /// <summary>
    /// The regional length is from 2.7 to 3,000 times the local one. Closer lengths cannot be told apart.
    /// </summary>
    private static readonly Interval RegionalLengthBounds = new(1, 8);

    /// <summary>The starts are about a third of the local variance and three times it.</summary>
    private static readonly double[] RegionalVarianceStarts = [-1, 1];

    /// <summary>The starts are 4.5 and 20 times the local length.</summary>
    private static readonly double[] RegionalLengthStarts = [1.5, 3];

    private Anisotropy GivenAnisotropy => options.Anisotropy ?? Anisotropy.None;

    private double PenaltyOfTwo => SignalCandidate.PenaltyOfTwo(count);

    private bool MayBeAnisotropic => options.Anisotropy is null && count >= FewestForAnisotropy;

    /// <summary>
    /// It takes so many points that the best model counts as known, and a signal that is left to the data.
    /// </summary>
    private bool MayHaveRegional =>
        count > PlausibleModels.MostObservations
        && options is { Covariance: null, SignalSigma: null, AllowsRegional: true };

    public List<SignalCandidate> Build()
    {
        IEnumerable<CovarianceFamily> families = options.Covariance is { } only ? [only] : Correlation.Families;
        return [.. families.SelectMany(OfFamily)];
    }

    private static double PriorOf(CovarianceFamily family) => family == CovarianceFamily.Exponential ? RoughPrior : 1;

    private static StationarySignal WithRegional(StationarySignal local, double logVariance, double logLength)
    {
        double share = 1 / (1 + Math.Exp(-logVariance));
        var regional = new RegionalPart(share, local.Length * Math.Exp(logLength));
        return new(local.Family, local.Length, local.Anisotropy, regional);
    }

    private SignalCandidate[] OfFamily(CovarianceFamily family)
    {
        if (options.Length is { } length)
        {
            var signal = new StationarySignal(family, length, GivenAnisotropy);
            return [SignalCandidate.Fixed(signal) with { Prior = PriorOf(family) }];
        }

        var lengths = new LengthScale(family, spacing.Extent / family.HalfDistance());
        SignalCandidate plain = Plain(lengths);
        return MayBeAnisotropic ? [plain, Anisotropic(lengths, plain)] : [plain];
    }

    private SignalCandidate Plain(LengthScale lengths)
    {
        double logExtent = Math.Log(spacing.Extent);
        var bounds = new Interval(spacing.LogLengths.Low - logExtent, spacing.LogLengths.High - logExtent);
        int scanned = count > MostForFineScan ? LengthsInCoarseScan : LengthsInFineScan;
        double[] starts = Vectors.Spaced(bounds.Low + ScanAboveShortest, bounds.High - ScanBelowLongest, scanned);

        StationarySignal Shape(double[] x) => lengths.SignalAt(x[0], GivenAnisotropy);
        var candidate = new SignalCandidate(Shape, [bounds], [starts]) { Prior = PriorOf(lengths.Family) };
        return Elaborated(candidate, Shape);
    }

    private SignalCandidate Anisotropic(LengthScale lengths, SignalCandidate plain)
    {
        StationarySignal Shape(double[] x) => lengths.SignalAt(x[0], Anisotropy.FromLogs(x[1], x[2]));
        Interval[] bounds = [.. plain.Bounds, AnisotropyBounds, AnisotropyBounds];
        double[] isotropic = [0];
        var candidate = new SignalCandidate(Shape, bounds, [.. plain.Starts, isotropic, isotropic])
        {
            Extends = plain,
            Prior = plain.Prior,
            Penalty = PenaltyOfTwo,
        };
        return Elaborated(candidate, Shape);
    }

    /// <summary>The candidate with a regional part as its elaboration, if it may have one.</summary>
    private SignalCandidate Elaborated(SignalCandidate local, Func<double[], StationarySignal> localShape)
    {
        if (!MayHaveRegional)
            return local;

        StationarySignal Shape(double[] x) => WithRegional(localShape(x), logVariance: x[^2], logLength: x[^1]);
        Interval[] bounds = [.. local.Bounds, RegionalVarianceBounds, RegionalLengthBounds];
        double[][] starts = [.. local.Starts, RegionalVarianceStarts, RegionalLengthStarts];
        var regional = new SignalCandidate(Shape, bounds, starts) { Penalty = local.Penalty + PenaltyOfTwo };
        return local with { Elaboration = regional };
    }

    /// <summary>Turns the first shape variable into a family's length.</summary>
    /// <param name="Family">The family.</param>
    /// <param name="AtZero">The length whose half-correlation distance is the extent.</param>
    private readonly record struct LengthScale(CovarianceFamily Family, double AtZero)
    {
        /// <summary>
        /// The variable sets the geometric mean of the lengths along and across, which anisotropy then keeps.
        /// </summary>
        public StationarySignal SignalAt(double x, Anisotropy anisotropy) =>
            new(Family, AtZero * Math.Exp(x) * Math.Sqrt(anisotropy.Ratio), anisotropy);
    }
}
