namespace Plumbline.Levelling.FieldBooks;

/// <summary>Set-ups of which each starts from the point that the one before led to.</summary>
/// <param name="number">Its place among the runs of its field book, from 1.</param>
internal sealed class LevelRun(int number)
{
    public int Number => number;

    /// <summary>All are whole, but for the last, which may have only a backsight and intermediate sights.</summary>
    public List<Setup> Setups { get; } = [];

    public string FirstPoint => Setups[0].From;

    public string LastPoint => Setups[^1].IsWhole ? Setups[^1].To : Setups[^1].From;

    /// <summary>The height that the instrument gave its first point.</summary>
    public double? StartHeight => Setups[0].BacksightHeight;

    public bool EndsAt(string id) => id == FirstPoint || id == LastPoint;

    public bool IsContinuedBy(Setup next) => Setups[^1].IsWhole && Setups[^1].To == next.From;

    /// <summary>The points along the run and beside it, each with its height above the first.</summary>
    public IEnumerable<(string Id, double Height)> Profile()
    {
        double height = 0;
        yield return (FirstPoint, height);
        foreach (Setup setup in Setups)
        {
            foreach (StaffReading sight in setup.Intermediates)
                yield return (sight.Id, height + setup.DhTo(sight));
            if (!setup.IsWhole)
                continue;

            height += setup.Dh;
            yield return (setup.To, height);
        }
    }
}
