using Plumbline.Levelling.Solving;

namespace Plumbline.Levelling.Snooping;

/// <summary>The warnings that name the suspect lines and known heights of a network.</summary>
internal sealed class BlameNotices(NumberedNetwork network, Screening screening)
{
    /// <summary>How many rivals of a suspect a message names.</summary>
    private const int MostRivalsListed = 4;

    private bool AreRejected => screening.Rejected.Count > 0;

    public IEnumerable<Notice> All()
    {
        IReadOnlyList<Suspect> suspects = screening.Verdict.Suspects;
        Suspect[] heights = [.. suspects.Where(suspect => !screening.IsLine(suspect.Source))];
        Suspect[] lines = [.. suspects.Except(heights)];
        if (heights.Length > 0)
            yield return About(OfHeights(heights), heights.Select(suspect => suspect.Source));
        if (lines.Length > 0)
            yield return About(OfLines(lines), lines.Select(suspect => suspect.Source));

        foreach (Suspect suspect in suspects.Where(suspect => suspect.Rivals.Length > 0).Take(LevelWording.MostListed))
            yield return About(OfRivals(suspect), suspect.Rivals.Prepend(suspect.Source));
        if (screening.Verdict.IsCutShort)
            yield return CutShort();
    }

    private Notice OfHeights(Suspect[] suspects)
    {
        string subject = Wording.Count(suspects.Length, "known height");
        if (AreRejected)
        {
            string dropped = $"{subject} dropped by the w-test, and levelled from the others: {Listed(suspects)}.";
            return new("heights-rejected", dropped);
        }

        string kept =
            $"{subject} flagged by the w-test and kept: {Listed(suspects)}. "
            + "That error bends the lines and the heights around it.";
        return new("suspect-heights", kept) { Remedy = "Check the mark and its height, or have outliers rejected." };
    }

    private Notice OfLines(Suspect[] suspects)
    {
        string subject = network.Prefix + Wording.Count(suspects.Length, "line");
        if (AreRejected)
            return new("lines-rejected", $"{subject} dropped by the w-test: {Listed(suspects)}.");
        return new("suspect-lines", $"{subject} flagged by the w-test and kept: {Listed(suspects)}.")
        {
            Remedy = "Level again, or have outliers rejected.",
        };
    }

    private Notice OfRivals(Suspect suspect)
    {
        // The known heights come first, so a long traverse cannot push them out of the message.
        string rivals = Wording.List(suspect.Rivals.Select(NameOf), MostRivalsListed, "or");
        string size = LevelWording.Millimetres(Math.Abs(suspect.Error));
        string message =
            $"{network.Prefix}The error of {NameOf(suspect.Source)} could just as well lie in {rivals}. "
            + $"All are flagged, and the heights that depend on them are in doubt by up to {size}.";

        if (suspect.Rivals.Append(suspect.Source).All(screening.IsLine))
            return new("lines-in-series", message) { Remedy = "Level them again." };
        return new("blame-unclear", message) { Remedy = "A line to another known height would tell." };
    }

    private Notice CutShort()
    {
        string message = $"{network.Prefix}More lines fail the w-test than there is room to search among.";
        return new("too-many-suspects", message)
        {
            Remedy = "Mend those that are named and run again, or split the network.",
        };
    }

    private string Listed(Suspect[] suspects) => Wording.List(suspects.Select(Describe), LevelWording.MostListed);

    private string Describe(Suspect suspect)
    {
        string error = $"off by {LevelWording.Millimetres(suspect.Error)}";
        if (screening.IsLine(suspect.Source))
            return LevelWording.Describe(LineOf(suspect.Source), error);
        return $"{Wording.Shorten(MarkOf(suspect.Source))} ({error})";
    }

    private string NameOf(int source) =>
        screening.IsLine(source) ? LineOf(source).Name : $"the known height of {Wording.Shorten(MarkOf(source))}";

    private LevelLine LineOf(int source) => network.Lines[screening.LineOf(source)];

    private string MarkOf(int source) => network.Marks.IdOf(screening.Known[source].Mark);

    /// <summary>Gives a notice the marks of some sources, and the place of the first line among them.</summary>
    private Notice About(Notice notice, IEnumerable<int> sources)
    {
        ILookup<bool, int> byKind = sources.ToLookup(screening.IsLine);
        LevelLine[] lines = [.. byKind[true].Select(LineOf)];
        return notice with
        {
            File = lines.FirstOrDefault()?.File,
            Line = lines.FirstOrDefault()?.LineNumber,
            Ids = [.. byKind[false].Select(MarkOf).Union(LevelWording.MarksOf(lines))],
        };
    }
}
