using Plumbline.Collocation;
using Plumbline.Collocation.Estimation;
using Plumbline.Numerics;
using Plumbline.Velocities.Signals;

namespace Plumbline.Velocities.Fitting;

/// <summary>
/// The coupled signals among which REML searches. Its variables are the logarithm of the length over the stations'
/// extent, unless the length is given, and the logit of the curl-free share. An anisotropy adds the two of
/// <see cref="Anisotropy.FromLogs"/>.
/// </summary>
internal static class CoupledCandidates
{
    /// <summary>A much longer signal, in metres, predicts no better, and leaves the rotation undetermined.</summary>
    private const double LongestLength = 1.5e6;

    /// <summary>Beyond this many times their extent, the stations cannot tell one length from another.</summary>
    private const double LongestInExtents = 2;

    /// <summary>A signal shorter than the stations' spacing over this looks like noise to them.</summary>
    private const double SpacingOverShortest = 4;

    /// <summary>However sparse the stations, lengths down to this, in metres, leave the search some room.</summary>
    private const double AlwaysSearchedLength = 1e5;

    /// <summary>The number of lengths that are tried first, from a factor e inside one bound to the other.</summary>
    private const int StartingLengths = 5;

    /// <summary>The logit of a half, from which the share starts.</summary>
    private const double EvenShare = 0;

    /// <summary>These logits are shares of 0.007 and 0.993, which are as good as a field of one kind.</summary>
    private static readonly Interval Shares = new(-5, 5);

    /// <summary>Each allows a ratio of 7, at which the two components differ fiftyfold in variance.</summary>
    private static readonly Interval AnisotropyBounds = new(-2, 2);

    public static SignalCandidate OfLength(double length, Anisotropy anisotropy)
    {
        double[] startingShares = [EvenShare];
        return new(x => new CoupledSignal(length, Logistic(x[0]), anisotropy), [Shares], [startingShares]);
    }

    public static SignalCandidate OfAnyLength(SiteSpacing spacing, Anisotropy anisotropy)
    {
        double shortest = Math.Min(spacing.Nearest / SpacingOverShortest, AlwaysSearchedLength) / spacing.Extent;
        double longest = Math.Min(LongestInExtents, LongestLength / spacing.Extent);
        var lengths = new Interval(Math.Log(shortest), Math.Log(longest));
        double[] startingLengths = Vectors.Spaced(lengths.Low + 1, lengths.High - 1, StartingLengths);
        double[] startingShares = [EvenShare];

        return new(x => SignalAt(x, spacing, anisotropy), [lengths, Shares], [startingLengths, startingShares]);
    }

    /// <summary>The isotropic candidate of any length, with its anisotropy left to the data.</summary>
    public static SignalCandidate Anisotropic(SignalCandidate plain, SiteSpacing spacing, int rows)
    {
        double[] isotropic = [0];
        Interval[] bounds = [.. plain.Bounds, AnisotropyBounds, AnisotropyBounds];
        return new(
            x => SignalAt(x, spacing, Anisotropy.FromLogs(x[2], x[3])),
            bounds,
            [.. plain.Starts, isotropic, isotropic]
        )
        {
            Extends = plain,
            Penalty = SignalCandidate.PenaltyOfTwo(rows),
        };
    }

    private static CoupledSignal SignalAt(double[] x, SiteSpacing spacing, Anisotropy anisotropy) =>
        new(spacing.Extent * Math.Exp(x[0]) * Math.Sqrt(anisotropy.Ratio), Logistic(x[1]), anisotropy);

    private static double Logistic(double logit) => 1 / (1 + Math.Exp(-logit));
}
