using Plumbline.Levelling.Solving;

namespace Plumbline.Levelling.FieldBooks;

/// <summary>Gathers the entries of a field book into set-ups, and those into runs.</summary>
internal sealed class SetupLog
{
    /// <summary>A height beyond this, in metres, is no height of a point on Earth, and is passed over.</summary>
    private const double LargestHeight = 1e5;

    private readonly string? file;
    private readonly List<List<Setup>> linesOfLevels = [];
    private readonly List<(LevelMark Mark, List<Setup> Line)> starts = [];
    private bool readsTwice;

    /// <summary>The last height that was recorded in the present line.</summary>
    private InstrumentHeight? latest;

    private SetupLog(string? file) => this.file = file;

    public IEnumerable<Setup> Setups => linesOfLevels.SelectMany(setups => setups);

    /// <summary>The points at which the instrument started its lines, with the heights that it gave them.</summary>
    public IEnumerable<(LevelMark Mark, Setup First)> Starts =>
        starts
            .Where(start => start.Line.Exists(setup => setup.IsUsable))
            .Select(start => (start.Mark, start.Line.Find(setup => setup.IsUsable)!));

    /// <summary>The last set-up of the line that is being levelled; null before its first reading.</summary>
    private Setup? Current => linesOfLevels[^1].LastOrDefault();

    public static SetupLog Of(IEnumerable<FieldBookEntry> entries, string? file)
    {
        var log = new SetupLog(file);
        log.Start(new LineStart());
        foreach (FieldBookEntry entry in entries)
        {
            switch (entry)
            {
                case LineStart start:
                    log.Start(start);
                    break;
                case StaffReading { Id: not null } reading:
                    log.Add(reading);
                    break;
                case InstrumentHeight { Id: not null } height:
                    log.Note(height);
                    break;
                default:
                    throw new ArgumentException("An entry, or its id, is null.", nameof(entries));
            }
        }
        return log;
    }

    /// <summary>
    /// The usable set-ups. A run ends with its line, or where the next does not start from its last point.
    /// </summary>
    public List<LevelRun> Runs()
    {
        var runs = new List<LevelRun>();
        foreach (List<Setup> setups in linesOfLevels)
        {
            LevelRun? run = null;
            foreach (Setup setup in setups.Where(setup => setup.IsUsable))
            {
                if (run is null || !run.IsContinuedBy(setup))
                {
                    run = new(runs.Count + 1);
                    runs.Add(run);
                }
                run.Setups.Add(setup);
            }
        }
        return runs;
    }

    private void Start(LineStart start)
    {
        linesOfLevels.Add([]);
        readsTwice = start.ReadsTwice;
        latest = null;
    }

    private void Add(StaffReading reading)
    {
        if (reading.Sight == Sight.Intermediate)
        {
            if (Current is null || Current[Sight.Back].Count == 0)
                throw Error(reading, "this intermediate sight has no backsight before it.");
            Current[Sight.Intermediate].Add(reading);
            return;
        }

        List<StaffReading> earlier = Current?[reading.Sight] ?? [];
        bool isSecond = reading.IsSecond || (readsTwice && earlier.Count == 1);
        if (isSecond && earlier.FirstOrDefault()?.Id != reading.Id)
            throw Error(reading, $"this second reading of {Wording.Quote(reading.Id)} has no first one in its set-up.");

        bool startsSetup = Current is null || (!isSecond && earlier.Count > 0);
        if (startsSetup)
            linesOfLevels[^1].Add(new());
        Current![reading.Sight].Add(reading);
        if (reading.Sight == Sight.Back && !isSecond && latest?.Id == reading.Id)
            Current.BacksightHeight = latest.Height;
    }

    private void Note(InstrumentHeight height)
    {
        if (!(Math.Abs(height.Height) < LargestHeight))
            return;
        if (Current is null || starts.Count == 0)
            starts.Add((new(height.Id) { Height = height.Height }, linesOfLevels[^1]));

        latest = height;
        if (Current is { IsWhole: true } setup && setup.To == height.Id)
            setup.InstrumentHeight ??= height.Height;
        else if (Current?.Intermediates is [.., StaffReading sight] && sight.Id == height.Id)
            Current.IntermediateHeights.TryAdd(sight, height.Height);
    }

    private PlumblineException Error(StaffReading reading, string fault) =>
        new(LevelWording.At("bad-line", file, reading.LineNumber, fault) with { Ids = [reading.Id] });
}
