namespace Plumbline.Levelling.Solving;

/// <summary>The lines of one adjustment, both as the user gave them and as a graph with sigmas.</summary>
/// <param name="Lines">The lines, each measurement once.</param>
/// <param name="Marks">The numbers of their marks.</param>
/// <param name="Graph">The same lines, in the same order, on those numbers.</param>
/// <param name="Weighting">Where their sigmas come from.</param>
/// <param name="Epoch">The name of their epoch, where there are several.</param>
internal sealed record NumberedNetwork(
    IReadOnlyList<LevelLine> Lines,
    MarkNumbers Marks,
    MarkGraph Graph,
    LineWeighting Weighting,
    string? Epoch
)
{
    /// <summary>What a message about this network starts with.</summary>
    public string Prefix => LevelWording.EpochPrefix(Epoch);

    /// <summary>The warnings about lines that were given more than once.</summary>
    public IReadOnlyList<Notice> Notices { get; private init; } = [];

    public static NumberedNetwork Of(IReadOnlyList<LevelLine> given, LineWeighting weighting, string? epoch = null)
    {
        if (given.Count == 0)
        {
            string subject = epoch is null ? "The survey" : $"Epoch {Wording.Shorten(epoch)}";
            throw new PlumblineException(new Notice("too-few-points", $"{subject} has no levelled lines."));
        }

        CopiedLines copies = CopiedLines.Find(given, weighting);
        IReadOnlyList<LevelLine> lines = copies.Originals;
        MarkNumbers marks = MarkNumbers.Of(lines);
        GraphLine Numbered(LevelLine line) =>
            new(marks[line.From], marks[line.To], line.Dh, weighting.SigmaOf(line), line.Length ?? double.NaN);

        return new(lines, marks, new(marks.Count, [.. lines.Select(Numbered)]), weighting, epoch)
        {
            Notices = [.. copies.Notices(LevelWording.EpochPrefix(epoch))],
        };
    }

    /// <summary>Adjusts the network, or says which of its marks the datum does not hold.</summary>
    public Adjustment Adjust(GraphDatum datum, IReadOnlySet<int> rejected)
    {
        MarkGraph kept = Graph;
        if (rejected.Count > 0)
            kept = Graph with { Lines = [.. Graph.Lines.Where((_, k) => !rejected.Contains(k))] };

        int[][] loose = kept.LooseParts(datum);
        if (loose.Length == 0)
            return Adjustment.Solve(kept, datum);

        string circumstance = rejected.Count > 0 ? "Without the rejected lines: " : "";
        var notice = new Notice("undetermined", Prefix + circumstance + DescribeParts(kept, datum, loose))
        {
            Remedy = Epoch is null
                ? "Check the ids, or level a connection, or fix a mark in each part."
                : "Check the ids, or level a connection.",
            Ids = Marks.IdsOf(loose.SelectMany(part => part)),
        };
        throw new PlumblineException(notice);
    }

    private string DescribeParts(MarkGraph graph, GraphDatum datum, int[][] loose)
    {
        const int Most = LevelWording.MostListed;
        string parts = string.Join("; ", loose.Take(Most).Select(part => Wording.List(Marks.IdsOf(part))));
        if (loose.Length > Most)
            parts += $"; and {loose.Length - Most} more parts";
        if (!datum.IsFree)
            return $"The network is in disconnected parts. No line joins these marks to a known height: {parts}.";

        string largest = Wording.List(Marks.IdsOf(graph.Parts()[0]), Most);
        return $"The network is in {loose.Length + 1} disconnected parts. "
            + $"No line joins these marks to the largest ({largest}): {parts}.";
    }
}
