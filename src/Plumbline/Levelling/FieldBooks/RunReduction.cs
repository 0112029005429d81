using Plumbline.Levelling.Solving;

namespace Plumbline.Levelling.FieldBooks;

/// <summary>Adds the set-ups of runs up to lines from mark to mark.</summary>
/// <param name="names">Tells which points are marks.</param>
/// <param name="file">The name of the field book's file.</param>
/// <param name="notices">Receives the warnings.</param>
internal sealed class RunReduction(PointNames names, string? file, List<Notice> notices)
{
    public List<LevelLine> Lines { get; } = [];

    /// <summary>The numbers of the points that were passed through.</summary>
    public SortedSet<long> TurningPoints { get; } = [];

    public void Add(LevelRun run)
    {
        List<Setup> setups = run.Setups;
        int start = 0;
        for (int i = 0; i < setups.Count; i++)
        {
            AddIntermediates(run, i);
            if (!setups[i].IsWhole)
                continue;

            // Intermediate sights hang on the point of their backsight, so even a turning point must then be kept.
            bool endsSection =
                i == setups.Count - 1 || names.IsMark(setups[i].To) || setups[i + 1].Intermediates.Count > 0;
            if (endsSection)
            {
                AddSection(run, start, i + 1);
                start = i + 1;
            }
            else
                TurningPoints.Add(NumberSeries.NumberOf(setups[i].To));
        }
    }

    private void AddIntermediates(LevelRun run, int index)
    {
        Setup setup = run.Setups[index];
        foreach (StaffReading sight in setup.Intermediates)
        {
            string from = names.NameOf(run, index);
            if (sight.Id != setup.From)
                AddLine(
                    new(from, names.NameOfSight(sight.Id, run), setup.DhTo(sight)),
                    setup.LengthTo(sight),
                    setups: 1,
                    sight.LineNumber
                );
        }
    }

    /// <summary>Adds the set-ups from <paramref name="start"/> up to, and without, <paramref name="end"/>.</summary>
    private void AddSection(LevelRun run, int start, int end)
    {
        string from = names.NameOf(run, start);
        string to = names.NameOf(run, end);
        List<Setup> setups = run.Setups[start..end];
        if (from != to)
        {
            var line = new LevelLine(from, to, setups.Sum(setup => setup.Dh));
            AddLine(line, setups.Sum(setup => setup.Length), setups.Count, setups[0].LineNumber);
        }
        else if (setups.Count > 1)
        {
            // A line must join two points, so a loop without another mark is cut at its middle turning point.
            int middle = (start + end) / 2;
            AddSection(run, start, middle);
            AddSection(run, middle, end);
        }
        else
        {
            string finding = $"a set-up with both sights to {Wording.Quote(to)} was skipped.";
            notices.Add(LevelWording.At("setup-on-one-point", file, setups[0].LineNumber, finding) with { Ids = [to] });
        }
    }

    private void AddLine(LevelLine line, double length, int setups, int lineNumber)
    {
        double? known = double.IsNaN(length) ? null : length;
        Lines.Add(line with { Length = known, Setups = setups, File = file, LineNumber = lineNumber });
    }
}
