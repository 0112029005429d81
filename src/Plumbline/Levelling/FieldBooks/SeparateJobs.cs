namespace Plumbline.Levelling.FieldBooks;

/// <summary>
/// Groups the runs of a field book into jobs. Every job may count its points from 1, so a number joins two runs only
/// where something bears that out: their heights, or that one of them starts or ends there. A name always joins them.
/// </summary>
internal sealed class SeparateJobs
{
    /// <summary>In metres. Two runs give one point heights this close, which two points seldom have.</summary>
    private const double SameHeight = 0.01;

    /// <summary>A run is compared with so many earlier ones at each number, which keeps the time linear.</summary>
    private const int RunsCompared = 5;

    /// <summary>So many shared numbers at other heights outweigh the end of a run.</summary>
    private const int FewestToDisprove = 3;

    /// <summary>Leads from a run towards the first of its job.</summary>
    private readonly Dictionary<LevelRun, LevelRun> earlier = [];

    /// <summary>The runs that have each id, with its height above their start.</summary>
    private readonly Dictionary<string, List<(LevelRun Run, double Height)>> visits = [];

    private SeparateJobs() { }

    /// <param name="runs">The runs, in their order.</param>
    /// <param name="marks">The numbers that the user has named, which count as names.</param>
    /// <param name="isMark">Tells the marks from the turning points, which join nothing.</param>
    public static SeparateJobs Of(
        IEnumerable<LevelRun> runs,
        IReadOnlyCollection<string> marks,
        Func<string, bool> isMark
    )
    {
        var jobs = new SeparateJobs();
        HashSet<string> named = [.. marks];
        foreach (LevelRun run in runs)
        {
            foreach (IGrouping<LevelRun, Shared> shared in jobs.Visit(run, isMark).GroupBy(point => point.Other))
            {
                bool sharesName = shared.Any(point => NumberSeries.Of(point.Id) is null || named.Contains(point.Id));
                if (sharesName || AreOneJob(run, shared.Key, [.. shared]))
                    jobs.Join(run, shared.Key);
            }
        }
        return jobs;
    }

    /// <summary>The first run of this one's job that has the id, if an earlier job has it too; else null.</summary>
    public LevelRun? RunThatRenames(string id, LevelRun run)
    {
        if (!visits.TryGetValue(id, out var all) || JobOf(all[0].Run) == JobOf(run))
            return null;
        return all.Find(visit => JobOf(visit.Run) == JobOf(run)).Run;
    }

    private static bool AreOneJob(LevelRun run, LevelRun other, Shared[] shared)
    {
        // Runs that start at the same height mostly start at a default, which proves nothing.
        double? statedOffset = run.StartHeight == other.StartHeight ? null : other.StartHeight - run.StartHeight;
        double usualOffset = shared.OrderBy(point => point.Offset).ElementAt(shared.Length / 2).Offset;
        int agreeing = shared.Count(point => Math.Abs(point.Offset - usualOffset) < SameHeight);
        if (agreeing > 1 && 2 * agreeing > shared.Length)
            return true;
        if (shared.Any(point => point.Offset - statedOffset is > -SameHeight and < SameHeight))
            return true;

        bool isDisproved = shared.Length >= FewestToDisprove;
        if (!isDisproved)
            return shared.Any(point => run.EndsAt(point.Id) || other.EndsAt(point.Id));

        // Turning points may be counted afresh between the same marks, unless the instrument says that these differ too.
        bool startsElsewhere = statedOffset is not null && run.StartHeight != 0;
        return !startsElsewhere && shared.Any(point => run.EndsAt(point.Id) && other.EndsAt(point.Id));
    }

    private List<Shared> Visit(LevelRun run, Func<string, bool> isMark)
    {
        HashSet<string> sighted = [.. run.Setups.SelectMany(setup => setup.Intermediates).Select(sight => sight.Id)];
        IEnumerable<(string Id, double Height)> marks = run.Profile()
            .Where(point => isMark(point.Id) || sighted.Contains(point.Id) || run.EndsAt(point.Id));

        List<Shared> shared = [];
        foreach ((string id, double height) in marks.DistinctBy(point => point.Id))
        {
            visits.TryAdd(id, []);
            shared.AddRange(
                visits[id].TakeLast(RunsCompared).Select(visit => new Shared(id, visit.Run, height - visit.Height))
            );
            visits[id].Add((run, height));
        }
        return shared;
    }

    private LevelRun JobOf(LevelRun run)
    {
        while (earlier.TryGetValue(run, out LevelRun? before))
            run = before;
        return run;
    }

    private void Join(LevelRun one, LevelRun other)
    {
        LevelRun[] firsts = [.. new[] { JobOf(one), JobOf(other) }.Distinct().OrderBy(run => run.Number)];
        if (firsts.Length == 2)
            earlier[firsts[1]] = firsts[0];
    }

    /// <summary>An id that another run has too, and by how much it is higher above this run's start than above that one's.</summary>
    private readonly record struct Shared(string Id, LevelRun Other, double Offset);
}
