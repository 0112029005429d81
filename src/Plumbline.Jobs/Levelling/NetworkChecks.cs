using Plumbline.Formats;
using Plumbline.Formats.Tables;
using Plumbline.Jobs.Requests;
using Plumbline.Jobs.Results;
using Plumbline.Levelling;
using static Plumbline.Jobs.Levelling.LevelUnits;

namespace Plumbline.Jobs.Levelling;

/// <summary>Presents the tests of the lines and loops of one network, or of all epochs together.</summary>
/// <param name="networks">The networks.</param>
/// <param name="globalTest">The test of all together.</param>
/// <param name="input">The files that they come from.</param>
/// <param name="options">The options that they were tested with.</param>
internal sealed class NetworkChecks(
    IReadOnlyList<NamedNetwork> networks,
    GlobalTest globalTest,
    LevelInput input,
    LevelOptions options
)
{
    /// <summary>All epochs have the same weights and levels, so the first speaks for them.</summary>
    private LevelNetwork First => networks[0].Network;

    private IEnumerable<AdjustedLine> Lines => networks.SelectMany(named => named.Network.Lines);

    public Entry Weights()
    {
        string text = First.Weighting switch
        {
            { Precision: null } => "as in the input",
            { LinesWithOwnSigma: > 0 } => $"as in the input, else {First.Weighting.Precision}",
            _ => $"{First.Weighting.Precision}",
        };
        return Entry.Of("weights", "Sigmas", text);
    }

    public Entry[] Summary()
    {
        string verdict = globalTest.Passed switch
        {
            true => "passed",
            false => "failed",
            null => "not possible",
        };
        if (globalTest.Passed == true && FailingEpochs().Length > 0)
            verdict = $"passed for all epochs together, but not for {Wording.List(FailingEpochs())}";

        string levels =
            $"global at {100 * globalTest.Alpha:G3}%, two-sided; |w| up to {First.CriticalW:0.00}; mdb at 80% power";
        return
        [
            Entry.Of("lines", "Lines", networks.Sum(named => named.Network.Lines.Count)),
            Entry.Of("dof", "Degrees of freedom", globalTest.DegreesOfFreedom),
            Entry.Of("sigma0_ratio", "Sigma found / stated", globalTest.SigmaRatio, unit: null).AsHeadline(),
            new Entry("global_test_passed", "Global test", globalTest.Passed, verdict).AsHeadline(),
            Entry.Of("outliers", "Suspect lines", Lines.Count(line => line.IsSuspect)).AsHeadline(),
            Entry.Hidden("rejected", Lines.Count(line => line.IsRejected)),
            Entry.Hidden("alpha", globalTest.Alpha),
            new Entry("alpha_line", "Tests", First.LineAlpha, levels),
            Misclosures(),
        ];
    }

    /// <summary>The epochs whose own lines disagree more than their sigmas allow.</summary>
    public string[] FailingEpochs() =>
        [
            .. networks
                .Where(named => named.Network.GlobalTest is { Passed: false, SigmaRatio: > 1 })
                .Select(named => named.Epoch!),
        ];

    public void AddTablesTo(ResultBuilder result)
    {
        result.AddTable(LineTable());
        result.AddTable(ClosureTable());
    }

    private Entry Misclosures()
    {
        LevelClosure[] closures = [.. networks.SelectMany(named => named.Network.Closures)];
        int passed = closures.Count(closure => closure.Passed);
        string limit = closures.All(closure => closure.Length > 0)
            ? $"{Millimetres(options.Tolerance)} x sqrt(km)"
            : $"the tolerance ({First.CriticalW:0.00} sigma where lengths are unknown)";
        string? text = closures.Length == 0 ? null : $"{passed:N0} of {closures.Length:N0} within {limit}";
        return new("loops_failed", "Misclosures", closures.Length - passed, text);
    }

    private OutputTable LineTable()
    {
        Row[] rows = RowsOf(network => network.Lines.Count);
        AdjustedLine Line(int row) => networks[rows[row].Network].Network.Lines[rows[row].Index];

        List<Column> columns =
        [
            .. EpochColumn(rows),
            new TextColumn("from", row => Line(row).Measured.From),
            new TextColumn("to", row => Line(row).Measured.To),
            Metres("dh", row => Line(row).Measured.Dh),
            Number("length", row => Line(row).Measured.Length, "m", decimals: 0),
            Number("setups", row => Line(row).Measured.Setups, unit: null, decimals: 0),
            Metres("sigma", row => Line(row).Sigma),
            Metres("residual", row => Line(row).Residual),
            Number("redundancy", row => Line(row).Redundancy, unit: null, decimals: 2),
            Number("w", row => Line(row).W, unit: null, decimals: 2),
            Metres("mdb", row => Line(row).MinimalDetectableBias),
            new FlagColumn("outlier", row => Line(row).IsSuspect),
        ];
        if (Lines.Any(line => line.IsRejected))
            columns.Add(new FlagColumn("rejected", row => Line(row).IsRejected));
        columns.Add(Metres("mdb_effect", row => Line(row).BiasEffect));
        columns.Add(Number("bnr", row => Line(row).BiasToNoise, unit: null, decimals: 1));

        return new("observations", "Lines", rows.Length, columns)
        {
            IsNotable = row => Line(row).IsSuspect,
            Source = row => input.SourceOf(Line(row).Measured),
        };
    }

    private OutputTable ClosureTable()
    {
        Row[] rows = RowsOf(network => network.Closures.Count);
        LevelClosure Closure(int row) => networks[rows[row].Network].Network.Closures[rows[row].Index];

        Column[] columns =
        [
            .. EpochColumn(rows),
            new TextColumn("kind", row => OptionSpec.Spell(Closure(row).Kind)),
            new TextColumn("marks", row => Closure(row).Route),
            Number("length", row => Closure(row).Length, "m", decimals: 0),
            Metres("misclosure", row => Closure(row).Misclosure),
            Metres("sigma", row => Closure(row).Sigma),
            Metres("tolerance", row => Closure(row).Tolerance),
            new FlagColumn("passed", row => Closure(row).Passed),
        ];
        return new("loops", "Loops, double runs and lines between known heights", rows.Length, columns)
        {
            IsNotable = row => !Closure(row).Passed,
        };
    }

    /// <summary>The rows of a table that lists some items of each network in turn.</summary>
    private Row[] RowsOf(Func<LevelNetwork, int> countOf)
    {
        Row[] RowsOfOne(int k) => Rows.Map(countOf(networks[k].Network), index => new Row(k, index));
        return [.. Enumerable.Range(0, networks.Count).SelectMany(RowsOfOne)];
    }

    private Column[] EpochColumn(Row[] rows) =>
        networks.Count > 1 ? [new TextColumn("epoch", row => networks[rows[row].Network].Epoch)] : [];

    /// <summary>Which network a row belongs to, and which of its items it shows.</summary>
    private readonly record struct Row(int Network, int Index);
}
