using Plumbline.Levelling;

namespace Plumbline.Jobs.Levelling;

/// <summary>What holds a network in place, from the options and from what the files say of their marks.</summary>
internal static class LevelDatum
{
    /// <summary>The numbers of the named marks, all of which must be in the network.</summary>
    public static int[] Find(IEnumerable<string> names, string[] ids, string source)
    {
        Dictionary<string, int> numbers = ids.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        return names.Where(name => !numbers.ContainsKey(name)).ToArray() is [_, ..] unknown
            ? throw new PlumblineException(
                $"{source}: no line reaches {Wording.List(unknown.Select(Wording.Quote), conjunction: "or")}. The marks are {Wording.List(ids)}."
            )
            : [.. names.Select(name => numbers[name]).Distinct()];
    }

    public static Datum Choose(LevelInput input, Request request, string[] ids, ResultBuilder result)
    {
        Dictionary<string, int> numbers = ids.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        Find(input.Fixes.Select(fix => fix.Id), ids, "--fix");
        if (
            input.Marks.Select(mark => mark.Id).Where(id => !numbers.ContainsKey(id)).Distinct().ToArray()
            is [_, ..] unreached
        )
            result.Warnings.Add(
                $"No line reaches {Wording.List(unreached)}, so there is no height for {(unreached.Length == 1 ? "it" : "them")}."
            );
        MarkRecord[] listed = [.. input.Marks.Where(mark => numbers.ContainsKey(mark.Id))];
        Dictionary<int, double> Heights(IEnumerable<MarkRecord> marks) =>
            marks
                .Where(mark => double.IsFinite(mark.Height))
                .DistinctBy(mark => mark.Id)
                .ToDictionary(mark => numbers[mark.Id], mark => mark.Height);
        string Names(IEnumerable<int> marks) => Wording.List(marks.Select(mark => ids[mark]), 6);

        Dictionary<int, double> held = Heights([.. input.Fixes, .. listed.Where(mark => mark.Use == MarkUse.Fixed)]);
        if (Array.Find(listed, mark => mark.Use == MarkUse.Fixed && mark.Height != held[numbers[mark.Id]]) is { } twice)
            result.Warnings.Add(
                $"{Wording.Quote(twice.Id)} is fixed at two heights; {held[numbers[twice.Id]]} is used."
            );
        KnownHeights[] weighted =
        [
            .. input
                .Weighted.Select(known =>
                {
                    int[] rows = Vectors.Where(known.Ids.Length, i =>
                        numbers.TryGetValue(known.Ids[i], out int mark) && !held.ContainsKey(mark)
                    );
                    return known.Ids.Distinct().Count() < known.Ids.Length
                        ? throw new PlumblineException(
                            $"A mark is listed twice among the weighted marks {Wording.List(known.Ids)}."
                        )
                        : new KnownHeights(
                            [.. rows.Select(i => numbers[known.Ids[i]])],
                            Vectors.Take(known.Heights, rows),
                            [.. rows.Select(i => Vectors.Take(known.Covariance[i], rows))]
                        );
                })
                .Where(known => known.Marks.Length > 0),
        ];
        if (!request.Has(LevelJob.Datum) && (held.Count > 0 || weighted.Length > 0))
        {
            string[] parts =
            [
                held.Count > 0 ? $"fixed: {Names(held.Keys)}" : "",
                weighted.Length > 0 ? $"weighted: {Names(weighted.SelectMany(known => known.Marks))}" : "",
            ];
            result.Assumptions.Add(Entry.Of("datum", "Datum", string.Join("; ", parts.Where(part => part.Length > 0))));
            return new(held, weighted);
        }
        if (!request.Has(LevelJob.Datum))
            Find(
                input
                    .Marks.Where(mark => mark.Use == MarkUse.Fixed)
                    .Select(mark => mark.Id)
                    .Concat(input.Weighted.SelectMany(known => known.Ids)),
                ids,
                "The known heights"
            );

        int[]? chosen = request.Text(LevelJob.Datum) is { } list
            ? list == "all"
                ? null
                : Find(list.Split(',', StringSplitOptions.TrimEntries), ids, "--datum")
            : listed.Where(mark => mark.Use == MarkUse.InDatum).Select(mark => numbers[mark.Id]).Distinct().ToArray()
                is [_, ..] marked
                ? marked
                : null;
        if (!request.Has(LevelJob.Datum) && chosen is null && StartsOfParts(input, numbers) is [_, _, ..] starts)
        {
            result.Warnings.Add(
                $"The network is in {starts.Length} disconnected parts, whose heights cannot be compared. Each is held at the height that the instrument started from: "
                    + Wording.List(
                        starts.Select(start =>
                            $"{start.Start.Id} at {Entry.Amount(start.Start.Height, "m", 4)} ({Names(start.Part)})"
                        )
                    )
                    + ". Check the ids, or level a connection, or give each part a --fix."
            );
            result.Assumptions.Add(
                Entry.Of(
                    "datum",
                    "Datum",
                    $"fixed at the instrument's start heights: {Wording.List(starts.Select(start => start.Start.Id), 6)}"
                )
            );
            return new(Heights(starts.Select(start => start.Start)), []);
        }

        // Each instrument file starts from a height of its own, so only the first of those counts.
        Dictionary<int, double> approximate = Heights(
            listed.Except(input.Files.Skip(1).Where(file => file.Sections[0].Setups > 0).SelectMany(file => file.Marks))
        );
        string level =
            approximate.Count == 0
                ? $"heights count from 0 at {ids[chosen?[0] ?? 0]}"
                : $"heights keep the mean of the approximate ones of {Names(approximate.Keys.Intersect(chosen ?? [.. approximate.Keys]).ToArray() is [_, ..] own ? own : approximate.Keys)}";
        result.Assumptions.Add(
            Entry.Of("datum", "Datum", $"free, over {(chosen is null ? "all marks" : Names(chosen))}; {level}")
        );
        return Datum.Free with { Marks = chosen, Approximate = approximate };
    }

    /// <summary>Each connected part with the first line start in it, or nothing unless every part has one.</summary>
    private static (int[] Part, MarkRecord Start)[] StartsOfParts(LevelInput input, Dictionary<string, int> numbers)
    {
        MarkRecord[] starts = [.. input.Files.SelectMany(file => file.Starts)];
        if (starts.Length < 2)
            return [];
        LevelLine[] lines =
        [
            .. input
                .Files.SelectMany(file => file.Sections)
                .Select(section => new LevelLine(numbers[section.From], numbers[section.To], 0, 1)),
        ];
        int[][] parts = new Network(numbers.Count, lines).Parts();
        (int[], MarkRecord)[] found =
        [
            .. parts.SelectMany(part =>
                starts.Where(start => part.Contains(numbers[start.Id])).Take(1).Select(start => (part, start))
            ),
        ];
        return found.Length == parts.Length ? found : [];
    }
}
