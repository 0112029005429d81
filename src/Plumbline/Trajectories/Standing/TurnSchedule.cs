namespace Plumbline.Trajectories.Standing;

/// <summary>
/// When a scanner turned and when it stood. Its azimuth grows steadily with the turning time τ(t), which is the time
/// since the first epoch less the standstills. It is immutable.
/// </summary>
/// <remarks>
/// A standstill before the turn starts at −∞, and one after it ends at +∞. Each finite end is a change of τ's slope,
/// whose time is a parameter of the circle.
/// </remarks>
internal sealed class TurnSchedule
{
    /// <summary>With fewer epochs in a pause, only its duration can be told, and not where it lies.</summary>
    private const int FewestEpochsInPause = 3;

    private readonly double[] epochs;

    private TurnSchedule(double[] epochs, Standstill[] standstills)
    {
        this.epochs = epochs;
        Standstills = standstills;
        Changes = [.. standstills.Index().SelectMany(one => ChangesOf(one.Item, one.Index))];
    }

    /// <summary>In rising order, and apart.</summary>
    public Standstill[] Standstills { get; }

    /// <summary>The changes whose times are estimated.</summary>
    public Change[] Changes { get; private init; }

    /// <summary>When the turn began, if that was after the first epoch.</summary>
    public double? LateStart => Standstills is [{ Start: double.NegativeInfinity } first, ..] ? first.End : null;

    /// <summary>When the first stretch of the turn ends: at the next standstill, or else at the last epoch.</summary>
    public double FirstStop => Standstills.Select(one => one.Start).Where(double.IsFinite).Append(epochs[^1]).First();

    /// <summary>A turn without standstills, at these times of the epochs.</summary>
    public static TurnSchedule Steady(double[] epochs) => new(epochs, []);

    /// <summary>Other standstills. Empty ones are dropped, and those with no epoch between them become one.</summary>
    public TurnSchedule With(IEnumerable<Standstill> standstills)
    {
        var apart = new List<Standstill>();
        foreach (Standstill next in standstills.Select(Opened).Where(TakesTime).OrderBy(one => one.Start))
        {
            if (apart.Count > 0 && EpochsBetween(apart[^1].End, next.Start) <= 0)
                apart[^1] = apart[^1] with { End = Math.Max(apart[^1].End, next.End) };
            else
                apart.Add(next);
        }
        return new(epochs, [.. apart]);
    }

    /// <summary>The same with a turn that begins at a given time.</summary>
    public TurnSchedule StartingAt(double time) =>
        With([new(double.NegativeInfinity, time), .. Standstills.Where(one => double.IsFinite(one.Start))]);

    /// <summary>The same with the time of a late start taken as known.</summary>
    public TurnSchedule WithStartHeld() =>
        new(epochs, Standstills) { Changes = Array.FindAll(Changes, change => change.Time != LateStart) };

    /// <summary>Moves each of the <see cref="Changes"/> by so many seconds.</summary>
    public TurnSchedule Shifted(double[] steps)
    {
        Standstill[] moved = [.. Standstills];
        foreach ((Change change, double step) in Changes.Zip(steps))
        {
            (double start, double end) = moved[change.Standstill];
            moved[change.Standstill] = change.IsStop ? new(start + step, end) : new(start, end + step);
        }
        return With(moved);
    }

    /// <summary>τ(t). Before the first epoch it is negative, unless the turn began late.</summary>
    public double TurningTime(double time)
    {
        double turning = time - epochs[0];
        foreach ((double start, double end) in Standstills)
            turning -= Math.Clamp(time, start, end) - Math.Clamp(epochs[0], start, end);
        return turning;
    }

    public bool IsTurning(double time)
    {
        foreach ((double start, double end) in Standstills)
        {
            if (time > start && time < end)
                return false;
        }
        return true;
    }

    /// <summary>The standstills within the time of the track.</summary>
    public Standstill[] Observed() =>
        Array.ConvertAll(Standstills, one => new Standstill(
            Math.Max(one.Start, epochs[0]),
            Math.Min(one.End, epochs[^1])
        ));

    private Standstill Opened(Standstill one) =>
        new(
            one.Start <= epochs[0] ? double.NegativeInfinity : one.Start,
            one.End >= epochs[^1] ? double.PositiveInfinity : one.End
        );

    private bool TakesTime(Standstill one) => Math.Min(one.End, epochs[^1]) > Math.Max(one.Start, epochs[0]);

    private int EpochsBetween(double start, double end)
    {
        int Rank(double time)
        {
            int found = Array.BinarySearch(epochs, time);
            return found >= 0 ? found : ~found;
        }
        return Rank(end) - Rank(start);
    }

    private IEnumerable<Change> ChangesOf(Standstill one, int index)
    {
        bool startShows = double.IsInfinity(one.End) || EpochsBetween(one.Start, one.End) >= FewestEpochsInPause;
        if (double.IsFinite(one.Start) && startShows)
            yield return new(index, one.Start, IsStop: true);
        if (double.IsFinite(one.End))
            yield return new(index, one.End, IsStop: false);
    }

    /// <summary>A stop or a start.</summary>
    /// <param name="Standstill">The index of the standstill that it bounds.</param>
    /// <param name="Time">When it is.</param>
    /// <param name="IsStop">Whether the scanner stops there.</param>
    internal readonly record struct Change(int Standstill, double Time, bool IsStop)
    {
        /// <summary>∂τ(t) over the change's own time: a later stop adds turning time, and a later start takes it.</summary>
        public double EffectAt(double time)
        {
            if (time < Time)
                return 0;
            return IsStop ? 1 : -1;
        }
    }
}
