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
/// </remarks>
public sealed class Settlement
{
    /// <summary>
    /// The covariance is singular, as the datum's mean has no error. Independent noise of this share of the mean
    /// variance makes it regular, and changes no sigma noticeably.
    /// </summary>
    private const double TraceOfNoise = 1e-7;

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
        List<Notice> notices = [];
        int[] marks = PlacedMarks(series, epoch, positions, notices);
        IReadOnlyList<string> ids = series.Marks.IdsOf(marks);
        ScalarData data = Observations(series, epoch, marks, positions.Locate(ids), control);

        var model = new CollocationOptions
        {
            Trend = options.Trend ?? TrendFor(data.Locations, notices),
            Covariance = options.Covariance,
            SignalSigma = options.SignalSigma,
            Length = options.Length,

            // The noise is known from the levelling, and only the exact solver takes its correlation.
            NoiseSigma = Math.Sqrt(series.Test.VarianceFactor) * data.MedianSigma(),
            Solver = Solver.Exact,
            Validate = false,
        };
        CollocationModel surface = CollocationModel.Fit(data, model, control.Progress, control.Cancellation);
        return new(surface)
        {
            Epoch = epoch,
            Marks = ids,
            Notices = [.. notices, .. surface.Notices],
        };
    }

    /// <summary>The marks that both epochs have, as far as they have a position.</summary>
    private static int[] PlacedMarks(EpochSeries series, int epoch, MarkPositions positions, List<Notice> notices)
    {
        int[] shared = series.Epochs[epoch].SharedWith(series.Epochs[0]);
        int[] placed = [.. shared.Where(mark => positions.Contains(series.Marks.IdOf(mark)))];
        IReadOnlyList<string> unplaced = series.Marks.IdsOf(shared.Except(placed));
        if (placed.Length < 2)
        {
            const string Cause = "Collocation needs the positions of the marks that both epochs have.";
            throw new PlumblineException(new Notice("missing-column", Cause) { Ids = unplaced });
        }
        if (unplaced.Count > 0)
        {
            string message = $"Without a position, and so left out of the settlement: {Wording.List(unplaced)}.";
            notices.Add(new("marks-without-position", message) { Ids = unplaced });
        }
        return placed;
    }

    private static ScalarData Observations(EpochSeries series, int epoch, int[] marks, Locations at, RunControl control)
    {
        double[][] covariance = series.Covariance(marks, from: 0, epoch, control);
        double trace = TraceOfNoise * covariance.Select((row, i) => row[i]).Average();
        double[] sigmas = Vectors.Build(marks.Length, i => Math.Sqrt(Math.Max(0, covariance[i][i]) + trace));
        return new(at, marks.Select(mark => series.Displacement(mark, from: 0, epoch).Value), sigmas)
        {
            Correlation = (i, j) => covariance[i][j] / (sigmas[i] * sigmas[j]),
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
