using Plumbline.Levelling.Solving;

namespace Plumbline.Levelling.Snooping;

/// <summary>
/// An adjustment whose lines and known heights have been searched for blunders, and rid of them if that was asked for.
/// Both are known by their numbers among the <see cref="ErrorSources"/> of the whole network.
/// </summary>
/// <param name="Adjustment">The adjustment without what was rejected.</param>
/// <param name="Known">All known heights, rejected or not.</param>
/// <param name="Levels">The levels of the tests.</param>
/// <param name="Verdict">What the search found.</param>
/// <param name="Tests">The test of every source. A rejected one keeps the w that it had among all the others.</param>
internal sealed record Screening(
    Adjustment Adjustment,
    MarkHeight[] Known,
    TestLevels Levels,
    Verdict Verdict,
    Reliability[] Tests
)
{
    /// <summary>The sources that were dropped.</summary>
    public IReadOnlySet<int> Rejected { get; private init; } = new HashSet<int>();

    /// <summary>The suspects, and the sources that cannot be told from one.</summary>
    public IReadOnlySet<int> Flagged { get; } =
        Verdict.Suspects.SelectMany(suspect => suspect.Rivals.Append(suspect.Source)).ToHashSet();

    public static Screening Run(
        NumberedNetwork network,
        GraphDatum datum,
        TestLevels levels,
        bool rejects,
        RunControl control
    )
    {
        Adjustment ofAll = network.Adjust(datum, rejected: new HashSet<int>());
        ErrorSources sources = ErrorSources.Of(ofAll);
        Reliability[] tests = sources.Tests();
        Verdict verdict = DataSnooping.Find(Explanation.Empty(ofAll, sources, tests), levels, control);

        var screening = new Screening(ofAll, [.. datum.Known], levels, verdict, tests);
        return rejects && verdict.Suspects.Count > 0 ? screening.WithoutSuspects(network) : screening;
    }

    public bool IsLine(int source) => source >= Known.Length;

    public int SourceOfLine(int line) => Known.Length + line;

    public int LineOf(int source) => source - Known.Length;

    /// <summary>
    /// The error of a source in metres: what was given, less what the others make of it. The suspects are left out of
    /// those others, unless they were kept and this source is none of them. It is NaN where nothing checks the source.
    /// </summary>
    public double ErrorOf(int source)
    {
        Suspect? suspect = Verdict.Suspects.FirstOrDefault(suspect => suspect.Source == source);
        return suspect?.Error ?? Tests[source].W * Tests[source].BiasSigma;
    }

    private Screening WithoutSuspects(NumberedNetwork network)
    {
        HashSet<int> rejected = [.. Verdict.Suspects.Select(suspect => suspect.Source)];
        HashSet<int> lines = [.. rejected.Where(IsLine).Select(LineOf)];
        Adjustment ofRest = network.Adjust(Adjustment.Datum.Without(rejected), lines);

        var tests = new List<Reliability>(ErrorSources.Of(ofRest).Tests());
        foreach (Suspect suspect in Verdict.Suspects.OrderBy(suspect => suspect.Source))
        {
            Reliability before = Tests[suspect.Source];
            tests.Insert(
                suspect.Source,
                before with
                {
                    Residual = Misfit(suspect.Source, ofRest),
                    Redundancy = double.NaN,
                }
            );
        }
        return this with { Adjustment = ofRest, Tests = [.. tests], Rejected = rejected };
    }

    /// <summary>What was given for a source, less what an adjustment without it makes of it.</summary>
    private double Misfit(int source, Adjustment without)
    {
        if (!IsLine(source))
            return Known[source].Height - without.Heights[Known[source].Mark];
        GraphLine line = Adjustment.Graph.Lines[LineOf(source)];
        return line.Dh - without.Heights[line.To] + without.Heights[line.From];
    }
}
