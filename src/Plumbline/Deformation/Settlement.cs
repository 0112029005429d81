using Plumbline.Collocation.Scalar;
using Plumbline.Deformation.Comparing;
using Plumbline.Geodesy;
using Plumbline.Levelling;
using Plumbline.Numerics;

namespace Plumbline.Deformation;

/// <summary>
/// The displacement anywhere between the marks, from the first epoch to a later one. It is immutable.
/// </summary>
/// <remarks>
/// The marks' displacements are collocated as d = T β + η + v: a tilt, a signal, and noise that has their full
/// covariance. That covariance is the one in the datum, so the predictions and their sigmas are in the datum too.
/// Marks that were set later or lost earlier take part, with their displacements carried to the whole time.
/// </remarks>
public sealed class Settlement
{
    /// <summary>A tilt takes three marks, and two more leave something to judge it by.</summary>
    private const int FewestMarksForTilt = 5;

    /// <summary>
    /// Marks whose spread across their main axis is at most this share of that along it are on one line.
    /// </summary>
    private const double LeastSlendernessForTilt = 0.01;

    private Settlement(CollocationModel surface) => Surface = surface;

    /// <summary>
    /// The displacement in metres, up positive, to be predicted, gridded and contoured like any surface.
    /// </summary>
    public CollocationModel Surface { get; }

    /// <summary>The index of the epoch that is compared with the first.</summary>
    public int Epoch { get; private init; }

    /// <summary>The ids of the marks that it rests on, in the order of the surface's data.</summary>
    public IReadOnlyList<string> Marks { get; private init; } = [];

    /// <summary>What the user should know before trusting it, the surface's own notices included.</summary>
    public IReadOnlyList<Notice> Notices { get; private init; } = [];

    internal static Settlement Fit(
        EpochSeries series,
        int epoch,
        MarkPositions positions,
        SettlementOptions options,
        RunControl control
    )
    {
        SettlementData marks = SettlementData.Of(series, epoch, positions, control);
        List<Notice> notices = [.. marks.Notices()];
        ScalarData data = marks.Observations(positions, control);

        var model = new CollocationOptions
        {
            Trend = options.Trend ?? TrendFor(data.Locations, notices),
            Covariance = options.Covariance,
            SignalSigma = options.SignalSigma,
            Length = options.Length,

            // The noise is known from the levelling, and only the exact solver takes its correlation.
            NoiseSigma = series.Test.Margin95() / Quantiles.Z95 * data.MedianSigma(),
            Solver = Solver.Exact,
            Validate = false,
        };
        CollocationModel surface = CollocationModel.Fit(data, model, control.Progress, control.Cancellation);
        return new(surface)
        {
            Epoch = epoch,
            Marks = marks.Ids,
            Notices = [.. notices, .. surface.Notices],
        };
    }

    private static Trend TrendFor(Locations at, List<Notice> notices)
    {
        double slenderness = LayoutCheck.Slenderness(at.East.Unwrap(), at.North.Unwrap());
        if (at.Count >= FewestMarksForTilt && slenderness > LeastSlendernessForTilt)
            return Trend.Plane;

        const string Message =
            "The marks are too few, or too nearly on one line, to carry a tilt, so the trend is a constant. "
            + "Away from them the settlement is not known.";
        notices.Add(new("settlement-without-tilt", Message));
        return Trend.Constant;
    }
}
