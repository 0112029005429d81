using Plumbline.Deformation.Comparing;
using Plumbline.Deformation.RandomSurfaces;
using Plumbline.Levelling;
using Plumbline.Numerics;

namespace Plumbline.Deformation;

/// <summary>Which marks of a levelling network moved between its epochs. It is immutable and thread-safe.</summary>
/// <remarks>
/// This is the congruence method. Each epoch is adjusted free, and tested on its own. The most suspect mark is removed
/// until the rest are congruent in all epochs. The heights are S-transformed to those, and each mark is tested. Marks
/// and lines may come and go.
/// </remarks>
public sealed class DeformationAnalysis
{
    private readonly AdjustedEpochs adjusted;
    private readonly EpochSeries series;

    private DeformationAnalysis(AdjustedEpochs adjusted, EpochSeries series)
    {
        this.adjusted = adjusted;
        this.series = series;
    }

    /// <summary>The epochs, in the order given, each with its own adjustment.</summary>
    public IReadOnlyList<ComparedEpoch> Epochs { get; private init; } = [];

    /// <summary>
    /// For each epoch after the first, the displacement of each of its marks that was levelled before.
    /// </summary>
    public IReadOnlyList<MarkDisplacement> Displacements { get; private init; } = [];

    /// <summary>The last displacement of every mark that has one.</summary>
    public IReadOnlyList<MarkDisplacement> LatestDisplacements =>
        [.. Displacements.GroupBy(displacement => displacement.Id).Select(ofMark => ofMark.Last())];

    /// <summary>The median of the detectable displacements of those, in metres; null if none has one.</summary>
    public double? TypicalDetectable
    {
        get
        {
            double median = Vectors.Median(LatestDisplacements.Select(latest => latest.Detectable ?? double.NaN));
            return double.IsNaN(median) ? null : median;
        }
    }

    /// <summary>The rate of every mark that was levelled more than once; none unless every epoch has a date.</summary>
    public IReadOnlyList<MarkRate> Rates { get; private init; } = [];

    /// <summary>Whether the marks as a whole kept their heights among themselves, in all epochs.</summary>
    public bool IsCongruent => series.IsCongruent;

    /// <summary>The ids of the marks of the datum. Each epoch uses those of them that it has.</summary>
    public IReadOnlyList<string> DatumMarks => series.Marks.IdsOf(series.Datum.Marks);

    /// <summary>The global test of all epochs together.</summary>
    public GlobalTest GlobalTest => adjusted.PooledTest;

    /// <summary>
    /// Whether the marks were tested with the scaled sigmas. They are if the global test shows the stated ones to be
    /// too small, and mostly if none were stated.
    /// </summary>
    public bool UsesScaledSigmas => series.Test.IsScaled;

    /// <summary>The degrees of freedom of the scaled sigmas: those of the epochs that do not stand out as poor.</summary>
    public int ScaleDegreesOfFreedom => adjusted.Variances.OfOrdinary.DegreesOfFreedom;

    /// <summary>Where the sigmas of the lines came from. One rule serves all epochs.</summary>
    public LineWeighting Weighting => adjusted.Weighting;

    /// <summary>What the user should know before trusting the displacements, that of each epoch included.</summary>
    public IReadOnlyList<Notice> Notices { get; private init; } = [];

    /// <summary>Adjusts the epochs, brings them into one datum, and tests every mark.</summary>
    /// <param name="epochs">Two or more, with the reference first.</param>
    /// <param name="options">The datum, the weights and the levels of the tests.</param>
    /// <param name="progress">Receives the progress.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// There are not two epochs, or two have the same date, or an option has an impossible value.
    /// </exception>
    /// <exception cref="PlumblineException">
    /// A line lacks what its weight needs ("bad-line"), the datum names a mark that no line reaches ("bad-value"), or
    /// an epoch is in parts or shares no usable mark with an earlier one ("undetermined").
    /// </exception>
    public static DeformationAnalysis Compare(
        IEnumerable<LevelEpoch> epochs,
        DeformationOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        LevelEpoch[] given = Validated(epochs);
        options ??= new();
        options.Validate(nameof(options));

        var control = new RunControl(progress, cancellationToken);
        AdjustedEpochs adjusted = AdjustedEpochs.Of(given, options.Levelling, control);
        EpochSeries series = adjusted.Join(options.Datum, control);
        double? sigmaRatio = adjusted.Variances.OfOrdinary.SigmaRatio;
        ComparedEpoch Compared(int k) =>
            new(given[k], adjusted.Networks[k], series.Marks.IdsOf(k == 0 ? [] : series.DatumOf(k)))
            {
                HasOwnVariance = adjusted.Variances.HasOwnVariance(k),
            };

        return new(adjusted, series)
        {
            Epochs = [.. Vectors.Build(given.Length, Compared)],
            Displacements = [.. MarkTests.Displacements(series, sigmaRatio)],
            Rates = adjusted.AreDated ? [.. MarkTests.Rates(series, sigmaRatio)] : [],
            Notices = [.. NoticesOf(adjusted, series, options.Datum)],
        };
    }

    /// <summary>Predicts the displacement between the marks, with its sigma, by collocation.</summary>
    /// <param name="positions">Where the marks are. Those without a position are left out, with a notice.</param>
    /// <param name="options">The epoch that is compared with the first, and the model.</param>
    /// <param name="progress">Receives the progress.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">There is no such epoch, or the options contradict themselves.</exception>
    /// <exception cref="PlumblineException">
    /// Fewer than two of the marks of both epochs have a position ("missing-column"), or they cannot carry the model.
    /// </exception>
    public Settlement Settlement(
        MarkPositions positions,
        SettlementOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(positions);
        options ??= new();
        int epoch = LaterEpoch(options.Epoch, nameof(options));
        return Deformation.Settlement.Fit(series, epoch, positions, options, new(progress, cancellationToken));
    }

    /// <summary>
    /// The changes of the lines that an epoch shares with the first, from which a <see cref="RandomSurface"/> is made.
    /// </summary>
    /// <param name="epoch">The index of the epoch; the last by default.</param>
    /// <exception cref="ArgumentException">There is no such epoch after the first.</exception>
    /// <exception cref="PlumblineException">Those lines fall into parts, or reach no mark of the datum.</exception>
    public LineChanges LineChanges(int? epoch = null)
    {
        // The method needs the stated sigmas of its lines, so one factor has to serve for all epochs.
        DisplacementTest test = DisplacementTest.Choose(adjusted.PooledTest, Weighting.IsAssumed);
        return Deformation.LineChanges.Of(series, LaterEpoch(epoch, nameof(epoch)), test);
    }

    private static LevelEpoch[] Validated(IEnumerable<LevelEpoch> epochs)
    {
        ArgumentNullException.ThrowIfNull(epochs);
        LevelEpoch[] all = [.. epochs];
        if (all.Length < 2 || all.Any(epoch => epoch?.Name is null || epoch.Survey is null))
            throw new ArgumentException("Two epochs are needed, each with a name and a survey.", nameof(epochs));

        double[] years = [.. all.Select(epoch => epoch.Year).OfType<double>()];
        if (!years.All(double.IsFinite) || years.Distinct().Count() < years.Length)
            throw new ArgumentException("The years of the epochs must be different numbers.", nameof(epochs));
        return all;
    }

    private static List<Notice> NoticesOf(AdjustedEpochs adjusted, EpochSeries series, DisplacementDatum datum)
    {
        LevelEpoch[] epochs = adjusted.Given;
        return
        [
            .. epochs.SelectMany(epoch => epoch.Survey.Notices),
            .. adjusted.Weighting.Notices,
            .. adjusted.Networks.SelectMany(network => network.Notices),
            .. DeformationNotices.OfKnownHeights(epochs, datum),
            .. DeformationNotices.OfLinesTakenOver(adjusted),
            .. DeformationNotices.OfGlobalTests(adjusted),
            .. DeformationNotices.OfScale(series.Test, adjusted.Variances.OfOrdinary),
            .. new DatumNotices(series, datum).All(),
            .. DeformationNotices.OfMarksLevelledOnce(series),
        ];
    }

    private int LaterEpoch(int? epoch, string argument)
    {
        if (epoch < 1 || epoch >= Epochs.Count)
            throw new ArgumentOutOfRangeException(argument, epoch, "The epoch must be one of those after the first.");
        return epoch ?? Epochs.Count - 1;
    }
}
