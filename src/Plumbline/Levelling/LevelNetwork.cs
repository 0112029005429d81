using Plumbline.Levelling.Solving;

namespace Plumbline.Levelling;

/// <summary>A levelling network, adjusted by least squares and tested. It is immutable and thread-safe.</summary>
/// <remarks>
/// The model is Gauss-Markov, with independent lines. The network is tested as a whole (<see cref="GlobalTest"/>), line
/// by line with Baarda's w (<see cref="Lines"/>), and by its misclosures (<see cref="Closures"/>).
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
    private readonly LineScreening screening;
    private readonly Lazy<double[]> heightSigmas;

    private LevelNetwork(NumberedNetwork network, ChosenDatum datum, LineScreening screening, GlobalTest globalTest)
    {
        this.network = network;
        this.datum = datum;
        this.screening = screening;
        GlobalTest = globalTest;
        heightSigmas = new(screening.Adjustment.HeightSigmas);
        Marks = new ListView<AdjustedMark>(network.Marks.Count, MarkAt);
        Lines = new ListView<AdjustedLine>(network.Lines.Count, LineAt);
    }

    /// <summary>The adjusted heights, in the order in which the lines first name the marks.</summary>
    public IReadOnlyList<AdjustedMark> Marks { get; }

    /// <summary>The residual and the test of every line, in the order of the survey.</summary>
    public IReadOnlyList<AdjustedLine> Lines { get; }

    /// <summary>The double runs, and an independent set of short loops and traverses between known heights.</summary>
    public IReadOnlyList<LevelClosure> Closures { get; private init; } = [];

    /// <summary>The test of every weighted height.</summary>
    public IReadOnlyList<TestedHeight> WeightedHeights { get; private init; } = [];

    /// <summary>The test of the network as a whole, without any rejected lines.</summary>
    public GlobalTest GlobalTest { get; }

    /// <summary>What held the network in place.</summary>
    public AdjustedDatum Datum => AdjustedDatum.Of(datum, Adjustment, Numbers);

    /// <summary>Where the sigmas of the lines came from.</summary>
    public LineWeighting Weighting => network.Weighting;

    /// <summary>The level at which each line was tested.</summary>
    public double LineAlpha => screening.Alpha;

    /// <summary>The size of w beyond which a line or a weighted height fails.</summary>
    public double CriticalW => screening.CriticalW;

    /// <summary>What the user should know before trusting the heights.</summary>
    public IReadOnlyList<Notice> Notices { get; private init; } = [];

    internal Adjustment Adjustment => screening.Adjustment;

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
        NumberedNetwork network = NumberedNetwork.Of(survey.Lines, weighting);
        List<Notice> notices = [.. survey.Notices, .. weighting.Notices, .. LevelNotices.OfMixedEpochs(survey.Lines)];
        ChosenDatum chosen = new DatumChoice(survey, network, notices).For(datum ?? LevelDatum.FromSurvey);
        return Solve(network, chosen, options, notices, new(progress, cancellationToken));
    }

    /// <summary>
    /// Adjusts one of several epochs, free. Its notices are only those of its own lines and closures, as the epochs
    /// are weighted and tested as a whole together.
    /// </summary>
    internal static LevelNetwork AdjustEpoch(NumberedNetwork network, LevelOptions options, RunControl control) =>
        Solve(network, ChosenDatum.Free, options, notices: [], control);

    private static LevelNetwork Solve(
        NumberedNetwork network,
        ChosenDatum datum,
        LevelOptions options,
        List<Notice> notices,
        RunControl control
    )
    {
        control.Report("Adjusting", 0);
        LineScreening screening = LineScreening.Run(network, datum.Datum, options, control);
        GlobalTest globalTest = GlobalTest.Of([screening.Adjustment], options.Alpha);
        IReadOnlyList<TestedHeight> heights = [.. TestWeightedHeights(screening, network.Marks)];

        LevelClosure Judged(GraphClosure closure) =>
            LevelClosure.Judge(closure, network.Marks, options.Tolerance, screening.CriticalW);
        IReadOnlyList<LevelClosure> closures = [.. ClosureSearch.Of(network.Graph, datum.Datum).Select(Judged)];

        notices.AddRange(LevelNotices.OfSuspects(network, screening));
        notices.AddRange(LevelNotices.OfClosures(network, closures));

        // The test of an epoch as a whole is told once for all epochs.
        if (network.Epoch is null)
        {
            notices.AddRange(LevelNotices.OfGlobalTest(globalTest));
            notices.AddRange(LevelNotices.OfUncheckedLines(network, screening));
            notices.AddRange(LevelNotices.OfWeightedHeights(heights));
        }

        return new(network, datum, screening, globalTest)
        {
            Closures = closures,
            WeightedHeights = heights,
            Notices = [.. notices],
        };
    }

    private static IEnumerable<TestedHeight> TestWeightedHeights(LineScreening screening, MarkNumbers numbers)
    {
        foreach ((MarkHeight given, Reliability test) in screening.Adjustment.TestWeightedHeights())
        {
            yield return new(numbers.IdOf(given.Mark))
            {
                Given = given.Height,
                Residual = test.Residual,
                Redundancy = test.Redundancy,
                W = NullIfNaN(test.W),
                MinimalDetectableBias = NullIfNaN(test.BiasSigma * screening.DetectableShift),
                IsSuspect = Math.Abs(test.W) > screening.CriticalW,
            };
        }
    }

    private static double? NullIfNaN(double value) => double.IsNaN(value) ? null : value;

    private AdjustedMark MarkAt(int mark) =>
        new()
        {
            Id = network.Marks.IdOf(mark),
            Height = Adjustment.Heights[mark],
            Sigma = heightSigmas.Value[mark],
            ScaledSigma = heightSigmas.Value[mark] * GlobalTest.SigmaRatio,
            IsFixed = datum.Datum.Fixed.ContainsKey(mark),
        };

    private AdjustedLine LineAt(int index)
    {
        Reliability test = screening.Tests[index];
        return new()
        {
            Measured = network.Lines[index],
            Sigma = network.Graph.Lines[index].Sigma,
            Residual = test.Residual,
            Redundancy = NullIfNaN(test.Redundancy),
            W = NullIfNaN(test.W),
            MinimalDetectableBias = NullIfNaN(test.BiasSigma * screening.DetectableShift),
            IsSuspect = screening.Flagged.Contains(index),
            IsRejected = screening.Rejected.Contains(index),
        };
    }
}
