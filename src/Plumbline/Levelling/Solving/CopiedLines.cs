namespace Plumbline.Levelling.Solving;

/// <summary>
/// The lines of a survey that are one measurement given again, as happens where two files overlap. A copy would halve
/// a variance, and would seem to check its original.
/// </summary>
/// <param name="Originals">The lines without the copies.</param>
/// <param name="Copies">The lines that repeat an earlier one.</param>
/// <param name="Mirrored">
/// The return runs that are their forward run with the sign changed. They stay, since invented examples look the same.
/// </param>
internal sealed record CopiedLines(IReadOnlyList<LevelLine> Originals, LevelLine[] Copies, LevelLine[] Mirrored)
{
    public static CopiedLines Find(IReadOnlyList<LevelLine> lines, LineWeighting weighting)
    {
        var chance = new EqualRuns(lines, weighting);
        List<Repeat> repeats = RepeatsAmong(lines, isReturn: false);
        HashSet<int> copies = [.. ReadTwice(lines, repeats)];
        copies.UnionWith(chance.CopiesAmong([.. repeats.Where(repeat => !copies.Contains(repeat.Index))]));

        IReadOnlyList<LevelLine> originals =
            copies.Count == 0 ? lines : [.. lines.Where((_, k) => !copies.Contains(k))];
        int[] mirrored = chance.CopiesAmong(RepeatsAmong(originals, isReturn: true));
        return new(originals, [.. copies.Order().Select(k => lines[k])], [.. mirrored.Select(k => originals[k])]);
    }

    /// <summary>The lines of a later survey that are copies from an earlier one.</summary>
    public static LevelLine[] TakenFrom(
        IReadOnlyList<LevelLine> earlier,
        IReadOnlyList<LevelLine> later,
        LineWeighting weighting
    )
    {
        var register = new RunRegister();
        foreach (LevelLine line in earlier)
            register.Add(line.From, line.To, line.Dh);

        Repeat[] repeats = [.. later.Select((line, index) => register.Compare(index, line)).OfType<Repeat>()];
        return [.. new EqualRuns([.. earlier, .. later], weighting).CopiesAmong(repeats).Select(index => later[index])];
    }

    /// <summary>The warnings, each after a prefix that names the epoch.</summary>
    public IEnumerable<Notice> Notices(string prefix)
    {
        if (Copies.Length > 0)
        {
            string message =
                $"{prefix}{Wording.Count(Copies.Length, "line")} left out for repeating an earlier one to the last "
                + $"digit, which a second run would hardly do: {Listed(Copies)}.";
            const string Remedy = "If a line is the mean of two runs, give it the sigma of that mean.";
            yield return LevelWording.About(new("copied-rows", message) { Remedy = Remedy }, Copies);
        }
        if (Mirrored.Length > 0)
        {
            string message =
                $"{prefix}In {Wording.Count(Mirrored.Length, "return run")} the value is that of the forward run to "
                + $"the last digit, which a measurement would hardly be: {Listed(Mirrored)}.";
            const string Remedy = "Delete those that were not levelled, as they make the sigmas too small.";
            yield return LevelWording.About(new("mirrored-lines", message) { Remedy = Remedy }, Mirrored);
        }
    }

    public static string Listed(LevelLine[] lines) =>
        Wording.List(lines.Select(line => LevelWording.Describe(line)), LevelWording.MostLongItems);

    /// <summary>The lines that repeat an earlier run, either the same way or the other way.</summary>
    private static List<Repeat> RepeatsAmong(IReadOnlyList<LevelLine> lines, bool isReturn)
    {
        var register = new RunRegister();
        var repeats = new List<Repeat>();
        foreach ((int index, LevelLine line) in lines.Index())
        {
            if (register.Compare(index, line) is { } repeat)
                repeats.Add(repeat);
            if (isReturn)
                register.Add(line.To, line.From, -line.Dh);
            else
                register.Add(line.From, line.To, line.Dh);
        }
        return repeats;
    }

    /// <summary>The repeats that come from the very same line of the same file, which leaves no doubt.</summary>
    private static IEnumerable<int> ReadTwice(IReadOnlyList<LevelLine> lines, List<Repeat> repeats)
    {
        if (!repeats.Exists(repeat => repeat.Difference == 0))
            return [];
        var seen = new HashSet<LevelLine>();
        bool IsReadTwice(int k) => lines[k] is { File: not null, LineNumber: not null } && !seen.Add(lines[k]);
        return [.. Enumerable.Range(0, lines.Count).Where(IsReadTwice)];
    }
}
