namespace Plumbline.Formats.Levelling;

internal enum Sight
{
    Back,
    Fore,
    Side,
}

/// <summary>What the user has said of the whole numbers in an instrument's file.</summary>
/// <param name="Named">Those given as marks.</param>
/// <param name="IsTurning">Tells turning points from marks; null to find out.</param>
internal sealed record MarkNames(IReadOnlySet<string> Named, Func<long, bool>? IsTurning);

/// <summary>A staff reading and its distance, in metres, and the line of the file.</summary>
internal readonly record struct Reading(string Id, double Value, double Distance, int Line);

/// <summary>Collects an instrument's readings into set-ups, and reduces those to sections between marks.</summary>
internal sealed class FieldBook(InputFile file, string format, List<Notice> warnings)
{
    private readonly List<List<Setup>> lines =
    [
        [],
    ];
    private readonly List<MarkRecord> starts = [];

    private Setup? Current => lines[^1].LastOrDefault();

    public void StartLine() => lines.Add([]);

    /// <summary>A height that the instrument computed or was given. One before a line's readings is where that line starts from.</summary>
    public void NoteHeight(string id, double height)
    {
        if (!(Math.Abs(height) < 1e5))
            return;
        if (Current is null || starts.Count == 0)
            starts.Add(new(id, MarkUse.Adjusted, height));
        if (Current is { IsWhole: true } setup && setup.To == id)
            setup.OwnHeight ??= height;
    }

    public bool AwaitsSecond(Sight sight) => sight != Sight.Side && Current?[sight].Count == 1;

    /// <param name="sight">Its kind.</param>
    /// <param name="reading">The reading.</param>
    /// <param name="isSecond">Whether it is the set-up's second of its kind, as in back-fore-fore-back.</param>
    public void Add(Sight sight, Reading reading, bool isSecond)
    {
        if (sight == Sight.Side && Current?[Sight.Back].Count is null or 0)
            throw file.Error(reading.Line, $"this intermediate sight has no backsight before it.");
        if (isSecond && (Current?[sight] is not [var first, ..] || first.Id != reading.Id))
            throw file.Error(
                reading.Line,
                $"this second reading of {Wording.Quote(reading.Id)} has no first one in its set-up."
            );
        if (Current is null || (sight != Sight.Side && !isSecond && Current[sight].Count > 0))
            lines[^1].Add(new());
        Current![sight].Add(reading);
    }

    public LevelFile Reduce(MarkNames names)
    {
        int[] unfinished =
        [
            .. lines
                .SelectMany(line => line)
                .Where(setup => !setup.IsWhole && setup[Sight.Side].Count == 0)
                .Select(setup => setup.Line),
        ];
        if (unfinished.Length > 0)
            warnings.Add(
                $"{file.Name}: a set-up without its backsight or foresight was skipped: {Wording.Lines(unfinished)}."
            );

        // A run ends where the next set-up does not start from its last point.
        var runs = new List<List<Setup>>();
        foreach (List<Setup> line in lines)
        {
            Setup? previous = null;
            foreach (Setup setup in line.Where(setup => setup.IsWhole || setup[Sight.Side].Count > 0))
            {
                if (previous is not { IsWhole: true } || previous.To != setup.From)
                    runs.Add([]);
                runs[^1].Add(previous = setup);
            }
        }

        int[] differing =
        [
            .. runs.SelectMany(run => run.Zip(run.Skip(1)))
                .Where(pair =>
                    pair.Second.OwnHeight is not null
                    && Math.Abs(pair.Second.OwnHeight - pair.First.OwnHeight - pair.Second.Dh ?? 0) > 3e-4
                )
                .Select(pair => pair.Second.Line),
        ];
        if (differing.Length > 0)
            warnings.Add(
                $"{file.Name}: the instrument's own heights do not follow from the readings of the set-ups at {Wording.Lines(differing)}. The readings are used; was the file edited?"
            );

        HashSet<string> ends =
        [
            .. runs.SelectMany(run => new[] { run[0].From, run[^1].IsWhole ? run[^1].To : run[^1].From }),
        ];
        HashSet<int> markSeries = [.. ends.Select(SeriesOf).OfType<int>()],
            reused = names.IsTurning is null ? ReusedSeries(runs) : [];
        bool IsMark(string id) =>
            SeriesOf(id) is not { } series
            || names.Named.Contains(id)
            || (!names.IsTurning?.Invoke(Number(id)) ?? markSeries.Contains(series));

        // A number that is reused belongs to the runs that start or end at it, or else to the first that has it.
        var owners = new Dictionary<string, List<Setup>>();
        var renamed = new SortedSet<long>();
        string Own(string id, List<Setup> run)
        {
            if (
                SeriesOf(id) is not { } series
                || !reused.Contains(series)
                || (!ends.Contains(id) && (owners.TryAdd(id, run) || owners[id] == run))
            )
                return id;
            renamed.Add(Number(id));
            return $"{id} (run {runs.IndexOf(run) + 1})";
        }
        var sections = new List<Section>();
        var turning = new SortedSet<long>();
        foreach (List<Setup> run in runs)
        {
            // A turning point that must be kept gets a name of its own, so that it joins nothing.
            string Name(int point) =>
                point == 0 ? run[0].From
                : point == run.Count ? run[^1].To
                : IsMark(run[point].From) ? Own(run[point].From, run)
                : $"{run[point].From} ({Path.GetFileName(file.Name)}:{run[point].Line})";
            int first = 0;
            void Cut(int end)
            {
                if (end - first > 1 && Name(first) == Name(end))
                    Cut((first + end) / 2);
                List<Setup> part = run[first..end];
                if (Name(first) == Name(end))
                    warnings.Add(
                        $"{file.Name}, line {part[0].Line}: a set-up with both sights to {Wording.Quote(Name(end))} was skipped."
                    );
                else
                    sections.Add(
                        new(Name(first), Name(end), part.Sum(setup => setup.Dh), file, part[0].Line)
                        {
                            Length = part.Sum(setup => setup.Length),
                            Setups = part.Count,
                        }
                    );
                first = end;
            }
            for (int i = 0; i < run.Count; i++)
            {
                Setup setup = run[i];
                sections.AddRange(
                    setup[Sight.Side]
                        .Where(side => side.Id != Name(i))
                        .Select(side => new Section(
                            Name(i),
                            side.Id,
                            setup[Sight.Back].Average(back => back.Value) - side.Value,
                            file,
                            side.Line
                        )
                        {
                            Length = setup[Sight.Back][0].Distance + side.Distance,
                            Setups = 1,
                        })
                );
                if (!setup.IsWhole)
                    continue;
                if (i == run.Count - 1 || IsMark(setup.To) || run[i + 1][Sight.Side].Count > 0)
                    Cut(i + 1);
                else
                    turning.Add(Number(setup.To));
            }
        }
        if (renamed.Count > 0)
            warnings.Add(
                $"{file.Name}: the numbers {Wording.List(renamed, 6)} come again at other heights, so they are taken for different marks, and named with their run. --turning-points settles which numbers are marks."
            );
        string assumed =
            turning.Count == 0
                ? ""
                : $"; {Wording.Count(turning.Count, "number")} from {turning.Min} to {turning.Max} taken as turning points (--turning-points)";
        HashSet<string> origins = [.. sections.Select(section => section.From)];
        return new(
            sections,
            $"{file.Name}, {format}, {Wording.Count(runs.Sum(run => run.Count(setup => setup.IsWhole)), "set-up")} in {Wording.Count(sections.Count, "section")}{assumed}"
        )
        {
            Marks = [.. starts.Take(1).Where(start => origins.Contains(start.Id))],
            Starts = [.. starts.Where(start => origins.Contains(start.Id))],
        };
    }

    private static long Number(string id) => long.Parse(id, System.Globalization.CultureInfo.InvariantCulture);

    /// <summary>
    /// Whole numbers form series by their digits: up to 99, the hundreds, the thousands. A series holds marks if a run
    /// starts or ends at one of its numbers. Any other name is a mark's.
    /// </summary>
    private static int? SeriesOf(string id) =>
        id.Length <= 18 && id.All(char.IsAsciiDigit) ? Math.Max(2, id.Length) : null;

    /// <summary>The series whose numbers are mostly at other heights when they come again.</summary>
    private static HashSet<int> ReusedSeries(List<List<Setup>> runs)
    {
        var votes = new Dictionary<int, int>();
        var seen = new Dictionary<string, List<(int Run, double Height)>>();
        var offsets = new Dictionary<(int, int), double>();
        for (int r = 0; r < runs.Count; r++)
        {
            double height = 0;
            offsets[(r, r)] = 0;
            foreach (
                (string id, double dh) in runs[r]
                    .Where(setup => setup.IsWhole)
                    .Select(setup => (setup.To, setup.Dh))
                    .Prepend((runs[r][0].From, 0))
            )
            {
                height += dh;
                seen.TryAdd(id, []);
                foreach ((int other, double there) in seen[id].TakeLast(5))
                {
                    if (offsets.TryGetValue((other, r), out double offset) && SeriesOf(id) is { } own)
                        votes[own] = votes.GetValueOrDefault(own) + (Math.Abs(height - there - offset) < 0.02 ? 1 : -1);
                    offsets[(other, r)] = other == r ? 0 : height - there;
                }
                seen[id].Add((r, height));
            }
        }
        return [.. votes.Where(vote => vote.Value < -2).Select(vote => vote.Key)];
    }

    private sealed class Setup
    {
        private readonly List<Reading>[] readings =
        [
            [],
            [],
            [],
        ];

        public double? OwnHeight { get; set; }

        public bool IsWhole => this[Sight.Back].Count > 0 && this[Sight.Fore].Count > 0;

        public string From => this[Sight.Back][0].Id;

        public string To => this[Sight.Fore][0].Id;

        public int Line => readings.SelectMany(all => all).Min(reading => reading.Line);

        public double Dh =>
            this[Sight.Back].Average(reading => reading.Value) - this[Sight.Fore].Average(reading => reading.Value);

        public double Length =>
            this[Sight.Back].Average(reading => reading.Distance)
            + this[Sight.Fore].Average(reading => reading.Distance);

        public List<Reading> this[Sight sight] => readings[(int)sight];
    }
}
