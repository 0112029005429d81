using Plumbline.Levelling.Snooping;
using Plumbline.Levelling.Solving;

namespace Plumbline.Levelling;

/// <summary>A levelling network, adjusted by least squares and tested. It is immutable and thread-safe.</summary>
/// <remarks>
/// The model is Gauss-Markov, with independent lines. The network is tested as a whole (<see cref="GlobalTest"/>), with
/// Baarda's w (<see cref="Lines"/> and <see cref="KnownHeights"/>), and by its misclosures (<see cref="Closures"/>).
/// </remarks>
/// <example>
/// <code>
/// LevelNetwork network = LevelNetwork.Adjust(LevelFile.Read("a.gsi"), LevelDatum.Fixed("BM1", 102.31));
/// double height = network["BM2"].Height;
/// </code>
/// </example>
public sealed class LevelNetwork
{
    private readonly NumberedNetwork network;
    private readonly ChosenDatum datum;
    private readonly Lazy<double[]> heightSigmas;
    private readonly Lazy<double[]> covarianceWithDatum;

    private LevelNetwork(NumberedNetwork network, ChosenDatum datum, Screening screening, GlobalTest globalTest)
    {
        this.network = network;
        this.datum = datum;
        Screening = screening;
        GlobalTest = globalTest;
        heightSigmas = new(screening.Adjustment.HeightSigmas);
        covarianceWithDatum = new(screening.Adjustment.CovarianceWithDatum);
        Marks = new ListView<AdjustedMark>(network.Marks.Count, MarkAt);
        Lines = new ListView<AdjustedLine>(network.Lines.Count, LineAt);
    }

    /// <summary>The adjusted heights, in the order in which the lines first name the marks.</summary>
    public IReadOnlyList<AdjustedMark> Marks { get; }

    /// <summary>The residual and the test of every line, in the order of the survey. Copies are left out.</summary>
    public IReadOnlyList<AdjustedLine> Lines { get; }

    /// <summary>The double runs, and an independent set of short loops and traverses between known heights.</summary>
    public IReadOnlyList<LevelClosure> Closures { get; private init; } = [];

    /// <summary>The test of every weighted height, and then of every fixed one that another height checks.</summary>
    public IReadOnlyList<TestedHeight> KnownHeights { get; private init; } = [];

    /// <summary>The test of the network as a whole, without what was rejected.</summary>
    public GlobalTest GlobalTest { get; }

    /// <summary>What held the network in place, without any rejected heights.</summary>
    public AdjustedDatum Datum => AdjustedDatum.Of(datum.Kind, Adjustment, Numbers);

    /// <summary>Where the sigmas of the lines came from.</summary>
    public LineWeighting Weighting => network.Weighting;

    /// <summary>The level at which each line was tested.</summary>
    public double LineAlpha => Screening.Levels.LineAlpha;

    /// <summary>The size of w beyond which a line or a known height fails.</summary>
    public double CriticalW => Screening.Levels.CriticalW;

    /// <summary>What the user should know before trusting the heights.</summary>
    public IReadOnlyList<Notice> Notices { get; private set; } = [];

    internal Screening Screening { get; }

    internal Adjustment Adjustment => Screening.Adjustment;

    internal MarkNumbers Numbers => network.Marks;

    /// <summary>The adjusted height of one mark.</summary>
    /// <exception cref="KeyNotFoundException">No line reaches a mark of this id.</exception>
    public AdjustedMark this[string id] => MarkAt(network.Marks[id]);

    /// <summary>Weights, adjusts and tests a network.</summary>
    /// <param name="survey">The lines, and what is known of the marks.</param>
    /// <param name="datum">What holds the network in place; <see cref="LevelDatum.FromSurvey"/> by default.</param>
    /// <param name="options">How it is weighted and tested.</param>
    /// <param name="progress">Receives the progress.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">An option has an impossible value.</exception>
    /// <exception cref="PlumblineException">
    /// A line lacks what its weight needs ("bad-line"), the datum names a mark that no line reaches ("bad-value"), or
    /// it does not hold every part of the network ("undetermined").
    /// </exception>
    public static LevelNetwork Adjust(
        LevelSurvey survey,
        LevelDatum? datum = null,
        LevelOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(survey);
        options ??= new();
        options.Validate(nameof(options));

        LineWeighting weighting = LineWeighting.Choose(survey.Lines, options.Precision);
        List<Notice> notices = [.. survey.Notices, .. weighting.Notices, .. LevelNotices.OfMixedEpochs(survey.Lines)];
        NumberedNetwork network = NumberedNetwork.Of(survey.Lines, weighting);
        notices.AddRange(network.Notices);
        ChosenDatum chosen = new DatumChoice(survey, network, notices).For(datum ?? LevelDatum.FromSurvey);
        TestLevels levels = TestLevels.For(network.Lines.Count, options, weighting);
        LevelNetwork adjusted = Solve(network, chosen, options, levels, notices, new(progress, cancellationToken));
        adjusted.Notices = [.. adjusted.Notices, .. StartHeightCheck.Of(survey, network, adjusted.Adjustment.Heights)];
        return adjusted;
    }

    /// <summary>
    /// Adjusts one of several epochs, free. Its notices are only those of its own lines and closures, as the epochs
    /// are weighted and tested as a whole together.
    /// </summary>
    internal static LevelNetwork AdjustEpoch(
        NumberedNetwork network,
        LevelOptions options,
        TestLevels levels,
        RunControl control
    ) => Solve(network, ChosenDatum.Free, options, levels, [.. network.Notices], control);

    private static LevelNetwork Solve(
        NumberedNetwork network,
        ChosenDatum datum,
        LevelOptions options,
        TestLevels levels,
        List<Notice> notices,
        RunControl control
    )
    {
        control.Report("Adjusting", 0);
        Screening screening = Screening.Run(network, datum.Datum, levels, options.RejectOutliers, control);
        GlobalTest globalTest = GlobalTest.Of(screening.Adjustment, options.Alpha);

        LevelClosure Judged(GraphClosure closure) =>
            LevelClosure.Judge(closure, network.Marks, options.Tolerance, levels.CriticalW);
        IReadOnlyList<LevelClosure> closures = [.. ClosureSearch.Of(network.Graph, datum.Datum).Select(Judged)];

        notices.AddRange(new BlameNotices(network, screening).All());
        notices.AddRange(LevelNotices.OfClosures(network, closures));

        // The test of an epoch as a whole is told once for all epochs.
        if (network.Epoch is null)
        {
            notices.AddRange(GlobalTestNotices.Of(globalTest, [screening]));
            notices.AddRange(LevelNotices.OfUncheckedLines(network, screening));
        }

        return new(network, datum, screening, globalTest)
        {
            Closures = closures,
            KnownHeights = TestedHeight.AllOf(screening, datum.Datum.Fixed.Count, network.Marks),
            Notices = [.. notices],
        };
    }

    private AdjustedMark MarkAt(int mark) =>
        new()
        {
            Id = network.Marks.IdOf(mark),
            Height = Adjustment.Heights[mark],
            Sigma = heightSigmas.Value[mark],
            ScaledSigma = heightSigmas.Value[mark] * GlobalTest.SigmaRatio,
            IsFixed = Adjustment.Datum.Fixed.ContainsKey(mark),
        };

    private AdjustedLine LineAt(int index)
    {
        int source = Screening.SourceOfLine(index);
        Reliability test = Screening.Tests[source];
        GraphLine line = network.Graph.Lines[index];
        double shift = Screening.Levels.DetectableShift;
        var adjusted = new AdjustedLine
        {
            Measured = network.Lines[index],
            Sigma = line.Sigma,
            Residual = test.Residual,
            Redundancy = Reliability.OrNull(test.Redundancy),
            W = Reliability.OrNull(test.W),
            MinimalDetectableBias = Reliability.OrNull(test.BiasSigma * shift),
            IsSuspect = Screening.Flagged.Contains(source),
            IsRejected = Screening.Rejected.Contains(source),
        };
        if (!(test.Redundancy > 0))
            return adjusted;

        return adjusted with
        {
            BiasEffect = adjusted.MinimalDetectableBias * Adjustment.LargestEffect(line, covarianceWithDatum.Value),
            BiasToNoise = shift * Math.Sqrt(Math.Max(0, 1 - test.Redundancy) / test.Redundancy),
        };
    }
}
