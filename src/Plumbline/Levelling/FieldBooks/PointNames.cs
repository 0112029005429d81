namespace Plumbline.Levelling.FieldBooks;

/// <summary>
/// Tells the marks of a field book from its turning points, and keeps apart the numbers that it reuses.
/// </summary>
internal sealed class PointNames
{
    private readonly Dictionary<string, LevelRun> owners = [];
    private readonly SortedSet<long> renamed = [];

    private SeparateJobs? jobs;

    private PointNames() { }

    /// <summary>The numbers that have so far been named with their run, in rising order.</summary>
    public IReadOnlyCollection<long> Renamed => renamed;

    private string? File { get; init; }

    private Func<long, bool>? IsTurningPoint { get; init; }

    private HashSet<string> NamedMarks { get; init; } = [];

    private HashSet<string> EndsOfRuns { get; init; } = [];

    private HashSet<int> MarkSeries { get; init; } = [];

    private HashSet<int> ReusedSeries { get; init; } = [];

    public static PointNames Of(List<LevelRun> runs, FieldBookOptions options, string? file)
    {
        HashSet<string> ends = [.. runs.Select(run => run.FirstPoint), .. runs.Select(run => run.LastPoint)];
        var names = new PointNames
        {
            File = file,
            IsTurningPoint = options.IsTurningPoint,
            NamedMarks = [.. options.Marks],
            EndsOfRuns = ends,
            MarkSeries = [.. ends.Select(NumberSeries.Of).OfType<int>()],
            ReusedSeries = options.IsTurningPoint is null ? NumberSeries.Reused(runs) : [],
        };

        // Whoever says which numbers are turning points has said that the others are marks.
        if (options.IsTurningPoint is null)
            names.jobs = SeparateJobs.Of(runs, options.Marks, names.IsMark);
        return names;
    }

    public bool IsMark(string id)
    {
        if (NumberSeries.Of(id) is not { } series || NamedMarks.Contains(id))
            return true;
        return IsTurningPoint is null ? MarkSeries.Contains(series) : !IsTurningPoint(NumberSeries.NumberOf(id));
    }

    /// <summary>The name that a point of a run has in the network.</summary>
    /// <param name="run">The run.</param>
    /// <param name="point">The number of set-ups before the point.</param>
    public string NameOf(LevelRun run, int point)
    {
        if (point == 0)
            return NameInJob(run.FirstPoint, run);
        if (point == run.Setups.Count)
            return NameInJob(run.LastPoint, run);

        Setup onward = run.Setups[point];
        if (IsMark(onward.From))
            return NameOfMark(onward.From, run);

        // A turning point that must be kept gets a name of its own, so that it joins nothing.
        return $"{onward.From} ({Path.GetFileName(File) ?? "line"}:{onward.LineNumber})";
    }

    /// <summary>The name of the point of an intermediate sight. One to the end of a run checks that mark.</summary>
    public string NameOfSight(string id, LevelRun run) =>
        run.EndsAt(id) || NamedMarks.Contains(id) ? NameInJob(id, run) : NameOfMark(id, run);

    /// <summary>A number that an earlier job has used is named with the first run of this one that has it.</summary>
    public string NameInJob(string id, LevelRun run) =>
        jobs?.RunThatRenames(id, run) is { } first ? WithRun(id, first) : id;

    /// <summary>
    /// A reused number belongs to the runs that start or end at it, or else to the first that has it.
    /// </summary>
    private string NameOfMark(string id, LevelRun run)
    {
        if (NumberSeries.Of(id) is not { } series || !ReusedSeries.Contains(series))
            return NameInJob(id, run);

        owners.TryAdd(id, run);
        return !EndsOfRuns.Contains(id) && owners[id] == run ? id : WithRun(id, run);
    }

    private string WithRun(string id, LevelRun run)
    {
        renamed.Add(NumberSeries.NumberOf(id));
        return $"{id} (run {run.Number})";
    }
}
