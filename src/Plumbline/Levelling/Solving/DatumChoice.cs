using Plumbline.Numerics;

namespace Plumbline.Levelling.Solving;

/// <summary>
/// Chooses the datum. Unless a free one is asked for, known heights come first, then the marks that the survey puts in
/// the datum, then the start heights of an instrument's separate parts. What is left is free over all marks.
/// </summary>
/// <param name="survey">What is known of the marks.</param>
/// <param name="network">Its lines.</param>
/// <param name="notices">Receives the warnings.</param>
internal sealed class DatumChoice(LevelSurvey survey, NumberedNetwork network, List<Notice> notices)
{
    /// <summary>The marks of a part that a message names, which are enough to recognise it by.</summary>
    private const int MostMarksOfPart = 6;

    private MarkNumbers Numbers => network.Marks;

    private IEnumerable<LevelMark> LevelledMarks => survey.Marks.Where(mark => Numbers.Contains(mark.Id));

    public ChosenDatum For(LevelDatum wanted)
    {
        Numbers.Require([.. wanted.FixedMarks.Select(mark => mark.Id)], "bad-value", "The datum");
        WarnOfUnlevelledMarks();
        var known = new GraphDatum(FixedHeights(wanted), WeightedHeights(wanted));
        if (wanted.FreeMarks is { } named)
            return FreeOver(Numbers.Require(named, "bad-value", "The datum"));
        if (!known.IsFree)
            return new(DatumKind.KnownHeights, known);

        // Known heights of which none is levelled were meant to be the datum, so a free one would mislead.
        Numbers.Require([.. survey.KnownMarkIds], "undetermined", "The known heights");

        int[] marked = [.. LevelledMarks.Where(mark => mark.IsInDatum).Select(mark => Numbers[mark.Id]).Distinct()];
        if (marked.Length > 0)
            return FreeOver(marked);
        return AtStartHeights() ?? FreeOver([]);
    }

    private void WarnOfUnlevelledMarks()
    {
        string[] ids = [.. survey.Marks.Select(mark => mark.Id).Where(id => !Numbers.Contains(id)).Distinct()];
        if (ids.Length == 0)
            return;

        string pronoun = ids.Length == 1 ? "it" : "them";
        string message = $"No line reaches {Wording.List(ids)}, so there is no height for {pronoun}.";
        notices.Add(new("marks-not-levelled", message) { Ids = ids });
    }

    /// <summary>The first height that is given for each mark.</summary>
    private Dictionary<int, double> HeightsOf(IEnumerable<LevelMark> marks)
    {
        var heights = new Dictionary<int, double>();
        foreach (LevelMark mark in marks)
        {
            if (mark.Height is { } height)
                heights.TryAdd(Numbers[mark.Id], height);
        }
        return heights;
    }

    private LevelMark[] FixedMarks(LevelDatum wanted) =>
        [.. wanted.FixedMarks, .. LevelledMarks.Where(mark => mark.IsFixed)];

    private Dictionary<int, double> FixedHeights(LevelDatum wanted)
    {
        LevelMark[] marks = FixedMarks(wanted);
        Dictionary<int, double> heights = HeightsOf(marks);
        if (Array.Find(marks, mark => mark.Height != heights[Numbers[mark.Id]]) is { Id: string id })
        {
            FormattableString message = $"{Wording.Quote(id)} is fixed at two heights; {heights[Numbers[id]]} is used.";
            notices.Add(new("mark-fixed-twice", FormattableString.Invariant(message)) { Ids = [id] });
        }
        return heights;
    }

    /// <summary>The weighted heights of the marks that are levelled and not fixed.</summary>
    private HeightBlock[] WeightedHeights(LevelDatum wanted)
    {
        HashSet<string> fixedIds = [.. FixedMarks(wanted).Select(mark => mark.Id)];
        IEnumerable<HeightBlock> blocks = survey.WeightedHeights.Select(given => UsablePart(given, fixedIds));
        return [.. blocks.Where(block => block.Marks.Length > 0)];
    }

    private HeightBlock UsablePart(CorrelatedHeights given, HashSet<string> fixedIds)
    {
        IReadOnlyList<string> ids = given.Ids;
        if (ids.Distinct().Count() < ids.Count)
        {
            string message = $"A mark is listed twice among the weighted marks {Wording.List(ids)}.";
            throw new PlumblineException(new Notice("bad-data", message) { Ids = ids });
        }

        int[] rows = Vectors.Where(ids.Count, i => Numbers.Contains(ids[i]) && !fixedIds.Contains(ids[i]));
        double[] CovarianceRow(int i) => Array.ConvertAll(rows, j => given.Covariance[i][j]);
        return new(
            Array.ConvertAll(rows, i => Numbers[ids[i]]),
            Array.ConvertAll(rows, i => given.Heights[i]),
            Array.ConvertAll(rows, CovarianceRow)
        );
    }

    /// <summary>A free datum over some marks, or over all if there are none.</summary>
    private ChosenDatum FreeOver(int[] marks)
    {
        GraphDatum datum = GraphDatum.Free with
        {
            Marks = marks.Length > 0 ? marks : null,
            Approximate = HeightsOf(LevelledMarks.Except(survey.LaterStarts)),
        };
        return new(DatumKind.Free, datum);
    }

    /// <summary>
    /// Holds each part at its first start height; null unless there are several parts, each with one.
    /// </summary>
    private ChosenDatum? AtStartHeights()
    {
        if (survey.StartHeights.Count < 2)
            return null;

        int[][] parts = network.Graph.Parts();
        LevelMark[] starts = [.. parts.Select(FirstStartIn).OfType<LevelMark>()];
        if (parts.Length < 2 || starts.Length < parts.Length)
            return null;

        string held = Wording.List(starts.Zip(parts, Describe));
        string message =
            $"The network is in {parts.Length} disconnected parts, whose heights cannot be compared. "
            + $"Each is held at the height that the instrument started from: {held}.";
        var notice = new Notice("parts-held-at-start-heights", message)
        {
            Remedy = "Check the ids, or level a connection, or fix a mark in each part.",
            Ids = [.. starts.Select(start => start.Id)],
        };
        notices.Add(notice);
        return new(DatumKind.StartHeights, new(HeightsOf(starts), Weighted: []));
    }

    private LevelMark? FirstStartIn(int[] part) =>
        survey.StartHeights.FirstOrDefault(start => Numbers.Contains(start.Id) && part.Contains(Numbers[start.Id]));

    private string Describe(LevelMark start, int[] part)
    {
        string height = Wording.Number(start.Height!.Value, digits: 4);
        return $"{start.Id} at {height} m ({Wording.List(Numbers.IdsOf(part), MostMarksOfPart)})";
    }
}
