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
    /// <summary>In metres. Even by eye, two height differences of one set-up agree better than this.</summary>
    private const double LargestDiscord = 0.005;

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

    /// <summary>The number of runs in the whole book, whichever were picked.</summary>
    public int RunCount { get; private init; }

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
        options ??= new();
        List<LevelRun> all = log.Runs();
        List<LevelRun> runs = Picked(all, options.Runs, file);
        List<Notice> notices =
        [
            .. OfUnfinishedSetups(log, file),
            .. OfContradictedHeights(runs, file),
            .. OfDiscords(runs, file),
        ];

        PointNames names = PointNames.Of(runs, options, file);
        var reduction = new RunReduction(names, file, notices);
        foreach (LevelRun run in runs)
            reduction.Add(run);

        HashSet<string> origins = [.. reduction.Lines.Select(line => line.From)];
        LevelMark[] starts = [.. StartsOf(log, runs, names).Where(start => origins.Contains(start.Id))];
        var survey = new LevelSurvey(reduction.Lines)
        {
            Marks = [.. starts.Take(1)],
            StartHeights = starts,
            Notices = [.. notices, .. OfReusedNumbers(names.Renamed, file)],
        };
        int setupCount = runs.Sum(run => run.Setups.Count(setup => setup.IsWhole));
        return new(survey, setupCount, [.. reduction.TurningPoints]) { RunCount = all.Count };
    }

    private static List<LevelRun> Picked(List<LevelRun> runs, IReadOnlyCollection<int>? numbers, string? file)
    {
        if (numbers is null)
            return runs;
        if (numbers.All(number => number >= 1 && number <= runs.Count))
            return runs.FindAll(run => numbers.Contains(run.Number));

        string listed = Wording.List(runs.Select(run => $"{run.Number} from {run.FirstPoint} to {run.LastPoint}"));
        throw new PlumblineException(
            LevelWording.At("bad-value", file, line: null, $"it has no such run. Its runs are {listed}.")
        );
    }

    /// <summary>The start heights of the runs, by the names that their points have in the network.</summary>
    private static IEnumerable<LevelMark> StartsOf(SetupLog log, List<LevelRun> runs, PointNames names)
    {
        Dictionary<Setup, LevelRun> byFirstSetup = runs.ToDictionary(run => run.Setups[0]);
        foreach ((LevelMark mark, Setup first) in log.Starts)
        {
            if (byFirstSetup.TryGetValue(first, out LevelRun? run))
                yield return mark with
                {
                    Id = names.NameInJob(mark.Id, run),
                };
        }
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
        int[] lines = [.. runs.SelectMany(StoredHeights.ContradictedLines)];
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

    private static IEnumerable<Notice> OfDiscords(List<LevelRun> runs, string? file)
    {
        int[] lines =
        [
            .. runs.SelectMany(run => run.Setups)
                .Where(setup => setup.Discord > LargestDiscord)
                .Select(setup => setup.LineNumber),
        ];
        if (lines.Length == 0)
            yield break;

        string finding =
            $"the two readings of a set-up differ by more than 5 mm, and their mean is used: {Wording.Lines(lines)}.";
        yield return LevelWording.At("second-readings-differ", file, line: null, finding) with
        {
            Line = lines[0],
        };
    }

    private static IEnumerable<Notice> OfReusedNumbers(IReadOnlyCollection<long> numbers, string? file)
    {
        if (numbers.Count == 0)
            yield break;

        string finding =
            $"reused at other heights: the {(numbers.Count == 1 ? "number" : "numbers")} {Wording.List(numbers, MostNumbersListed)}. "
            + "Each use is taken for a mark of its own, and named with its run.";
        yield return LevelWording.At("point-numbers-reused", file, line: null, finding) with
        {
            Remedy = "Say which numbers are turning points to settle which are marks.",
            Ids = [.. numbers.Select(number => $"{number}")],
        };
    }
}
