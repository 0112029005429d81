namespace Plumbline.Levelling.FieldBooks;

/// <summary>Holds every height that an instrument or an observer has written down against the readings.</summary>
internal static class StoredHeights
{
    /// <summary>
    /// By how many metres the two may differ. A height difference is compared by four numbers, each of which may be
    /// rounded to 0.1 mm.
    /// </summary>
    private const double FineTolerance = 3e-4;

    /// <summary>The same where all readings are whole millimetres.</summary>
    private const double CoarseTolerance = 1.5e-3;

    /// <summary>The lines of the set-ups and intermediate sights whose height does not follow from the one before.</summary>
    public static IEnumerable<int> ContradictedLines(LevelRun run)
    {
        double tolerance = run.Setups.SelectMany(setup => setup.Readings).All(IsInMillimetres)
            ? CoarseTolerance
            : FineTolerance;
        double? height = run.StartHeight;
        foreach (Setup setup in run.Setups)
        {
            foreach ((StaffReading sight, double stored) in setup.IntermediateHeights)
            {
                if (stored - height is { } rise && Math.Abs(rise - setup.DhTo(sight)) > tolerance)
                    yield return sight.LineNumber;
            }
            if (!setup.IsWhole)
                continue;

            if (setup.InstrumentHeight - height is { } dh && Math.Abs(dh - setup.Dh) > tolerance)
                yield return setup.LineNumber;
            height = setup.InstrumentHeight ?? height + setup.Dh;
        }
    }

    private static bool IsInMillimetres(StaffReading reading) =>
        Math.Abs(reading.Value - Math.Round(reading.Value, 3)) < 1e-9;
}
