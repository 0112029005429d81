using Plumbline.Formats.Tables;
using Plumbline.Jobs.Results;
using Plumbline.Levelling;
using static Plumbline.Jobs.Levelling.LevelUnits;

namespace Plumbline.Jobs.Levelling;

/// <summary>Presents the heights of one network, its datum and its tests.</summary>
internal sealed class LevelPresenter(LevelNetwork network, LevelInput input, LevelOptions options)
{
    /// <summary>So many ids keep the line about the datum short.</summary>
    private const int MostMarksListed = 6;

    private bool HasSuspects =>
        network.Lines.Any(line => line.IsSuspect) || network.KnownHeights.Any(height => height.IsSuspect);

    public void AddTo(ResultBuilder result)
    {
        var checks = new NetworkChecks([new(Epoch: null, network)], network.GlobalTest, input, options);
        result.AddLead(Lead());
        result.AddSummary([Entry.Of("marks", "Marks", network.Marks.Count).AsHeadline(), .. checks.Summary()]);
        result.AddSummary(SuspectHeights());
        result.AddAssumption(checks.Weights());
        result.AddAssumption(Entry.Of("datum", "Datum", Describe(network.Datum)));

        // The network starts with the notices of its files, which the log has told already.
        int told = input.Files.Sum(file => file.Notices.Count);
        result.AddNotices(network.Notices.Skip(told).Select(LevelAdvice.Reworded));

        result.AddTable(HeightTable());
        checks.AddTablesTo(result);
        if (network.KnownHeights.Count > 0)
            result.AddTable(ControlTable(network.KnownHeights));
        result.AddFigures(() => NetworkFigures.Of(new(Epoch: null, network), input));
    }

    private static string Names(IEnumerable<string> ids) => Wording.List(ids, MostMarksListed);

    private static string Describe(AdjustedDatum datum) =>
        datum.Kind switch
        {
            DatumKind.KnownHeights => DescribeKnown(datum),
            DatumKind.StartHeights => $"fixed at the instrument's start heights: {Names(datum.FixedMarks)}",
            _ => DescribeFree(datum),
        };

    private static string DescribeKnown(AdjustedDatum datum)
    {
        List<string> parts = [];
        if (datum.FixedMarks.Count > 0)
            parts.Add($"fixed: {Names(datum.FixedMarks)}");
        if (datum.WeightedMarks.Count > 0)
            parts.Add($"weighted: {Names(datum.WeightedMarks)}");
        return string.Join("; ", parts);
    }

    private static string DescribeFree(AdjustedDatum datum)
    {
        string marks = datum.FreeMarks.Count == 0 ? "all marks" : Names(datum.FreeMarks);
        string level = datum.ZeroMark is { } zero
            ? $"heights count from 0 at {zero}"
            : $"heights keep the mean of the approximate ones of {Names(datum.ApproximateMarks)}";
        return $"free, over {marks}; {level}";
    }

    private static OutputTable ControlTable(IReadOnlyList<TestedHeight> heights)
    {
        Column[] columns =
        [
            new TextColumn("id", i => heights[i].Id),
            Metres("given", i => heights[i].Given),
            Metres("residual", i => heights[i].Residual),
            Number("redundancy", i => heights[i].Redundancy, unit: null, decimals: 2),
            Number("w", i => heights[i].W, unit: null, decimals: 2),
            Metres("mdb", i => heights[i].MinimalDetectableBias),
            new FlagColumn("outlier", i => heights[i].IsSuspect),
            Metres("error", i => heights[i].Error),
            new FlagColumn("fixed", i => heights[i].IsFixed),
            new FlagColumn("rejected", i => heights[i].IsRejected),
        ];
        return new("control", "Known heights", heights.Count, columns) { IsNotable = i => heights[i].IsSuspect };
    }

    private Entry SuspectHeights()
    {
        const string Key = "suspect_heights";
        int count = network.KnownHeights.Count(height => height.IsSuspect);
        bool isAnyChecked = count > 0 || network.KnownHeights.Any(height => height.W is not null);
        return isAnyChecked ? Entry.Of(Key, "Suspect known heights", count).AsHeadline() : Entry.Hidden(Key, count);
    }

    private string Lead()
    {
        AdjustedMark worst = network.Marks.MaxBy(mark => mark.Sigma);
        string size = $"{Wording.Count(network.Marks.Count, "mark")} from {Wording.Count(network.Lines.Count, "line")}";
        string lead = $"Heights of {size}, with sigmas up to {Millimetres(worst.Sigma)}";
        return network.GlobalTest.Passed switch
        {
            true when HasSuspects => $"{lead}. The network passes as a whole, but see the warnings on its suspects.",
            true => $"{lead}. The lines agree as well as their sigmas say.",
            false => $"{lead} as stated, but {Millimetres(worst.ScaledSigma!.Value)} by how well the lines agree.",
            null => $"{lead}.",
        };
    }

    private OutputTable HeightTable()
    {
        IReadOnlyList<AdjustedMark> marks = network.Marks;
        OutputTable table = input.TableOfMarks(
            "heights",
            "Adjusted heights",
            [.. marks.Select(mark => mark.Id)],
            Metres("height", i => marks[i].Height),
            Metres("sigma", i => marks[i].Sigma),
            Metres("sigma_scaled", i => marks[i].ScaledSigma),
            new FlagColumn("fixed", i => marks[i].IsFixed)
        );
        return table with { Elevation = "height" };
    }
}
