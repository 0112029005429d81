using Plumbline.Levelling.Solving;

namespace Plumbline.Levelling.FieldBooks;

/// <summary>The staff readings of a levelling instrument, reduced to lines between marks. It is immutable.</summary>
/// <remarks>
/// A set-up's height difference is its mean backsight less its mean foresight. Set-ups are added up through the turning
/// points from mark to mark, and each intermediate sight is a line from the point of its backsight. The instrument's
/// own heights only check that.
/// </remarks>
public sealed class FieldBook
{
    /// <summary>
    /// By how many metres the instrument's heights may differ from its readings. A height difference is compared by
    /// four numbers, each of which may be rounded to 0.1 mm.
    /// </summary>
    private const double RoundingTolerance = 3e-4;

    /// <summary>The reused numbers that a message names.</summary>
    private const int MostNumbersListed = 6;

    private FieldBook(LevelSurvey survey, int setupCount, IReadOnlyList<long> turningPoints)
    {
        Survey = survey;
        SetupCount = setupCount;
        TurningPoints = turningPoints;
    }

    /// <summary>
    /// The lines, with the height that the instrument started from and the warnings of the reduction.
    /// </summary>
    public LevelSurvey Survey { get; }

    /// <summary>The number of set-ups that have both a backsight and a foresight.</summary>
    public int SetupCount { get; }

    /// <summary>The numbers that were taken as turning points, in rising order.</summary>
    public IReadOnlyList<long> TurningPoints { get; }

    /// <summary>Reduces what an instrument recorded.</summary>
    /// <param name="entries">The entries, in the order in which they were made.</param>
    /// <param name="options">Which points are marks.</param>
    /// <param name="file">The name of their file, for notices to point to.</param>
    /// <exception cref="PlumblineException">A reading is out of place, or gives an impossible line.</exception>
    public static FieldBook Reduce(
        IEnumerable<FieldBookEntry> entries,
        FieldBookOptions? options = null,
        string? file = null
    )
    {
        ArgumentNullException.ThrowIfNull(entries);
        SetupLog log = SetupLog.Of(entries, file);
        List<LevelRun> runs = log.Runs();
        List<Notice> notices = [.. OfUnfinishedSetups(log, file), .. OfContradictedHeights(runs, file)];

        PointNames names = PointNames.Of(runs, options ?? new(), file);
        var reduction = new RunReduction(names, file, notices);
        foreach (LevelRun run in runs)
            reduction.Add(run);

        HashSet<string> origins = [.. reduction.Lines.Select(line => line.From)];
        var survey = new LevelSurvey(reduction.Lines)
        {
            Marks = [.. log.Starts.Take(1).Where(start => origins.Contains(start.Id))],
            StartHeights = [.. log.Starts.Where(start => origins.Contains(start.Id))],
            Notices = [.. notices, .. OfReusedNumbers(names.Renamed, file)],
        };
        return new(survey, log.Setups.Count(setup => setup.IsWhole), [.. reduction.TurningPoints]);
    }

    private static IEnumerable<Notice> OfUnfinishedSetups(SetupLog log, string? file)
    {
        int[] lines = [.. log.Setups.Where(setup => !setup.IsUsable).Select(setup => setup.LineNumber)];
        if (lines.Length == 0)
            yield break;

        string finding = $"a set-up without its backsight or foresight was skipped: {Wording.Lines(lines)}.";
        Notice notice = LevelWording.At("setup-unfinished", file, line: null, finding);
        yield return notice with
        {
            Line = lines[0],
        };
    }

    private static IEnumerable<Notice> OfContradictedHeights(List<LevelRun> runs, string? file)
    {
        int[] lines = [.. runs.SelectMany(ContradictedSetups).Select(setup => setup.LineNumber)];
        if (lines.Length == 0)
            yield break;

        string finding =
            $"the instrument's own heights do not follow from the readings of the set-ups at {Wording.Lines(lines)}. "
            + "The readings are used; was the file edited?";
        Notice notice = LevelWording.At("instrument-heights-differ", file, line: null, finding);
        yield return notice with
        {
            Line = lines[0],
        };
    }

    private static IEnumerable<Setup> ContradictedSetups(LevelRun run)
    {
        foreach ((Setup before, Setup setup) in run.Setups.Zip(run.Setups.Skip(1)))
        {
            double? recordedDh = setup.InstrumentHeight - before.InstrumentHeight;
            if (recordedDh is { } dh && Math.Abs(dh - setup.Dh) > RoundingTolerance)
                yield return setup;
        }
    }

    private static IEnumerable<Notice> OfReusedNumbers(IReadOnlyCollection<long> numbers, string? file)
    {
        if (numbers.Count == 0)
            yield break;

        string finding =
            $"the numbers {Wording.List(numbers, MostNumbersListed)} come again at other heights, "
            + "so they are taken for different marks, and named with their run.";
        yield return LevelWording.At("point-numbers-reused", file, line: null, finding) with
        {
            Remedy = "Say which numbers are turning points to settle which are marks.",
            Ids = [.. numbers.Select(number => $"{number}")],
        };
    }
}
