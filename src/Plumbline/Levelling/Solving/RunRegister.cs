namespace Plumbline.Levelling.Solving;

/// <summary>The runs that have been seen so far, by their two marks in the order in which they were levelled.</summary>
internal sealed class RunRegister
{
    private readonly Dictionary<(string From, string To), List<long>> values = [];

    public void Add(string from, string to, double dh)
    {
        long digits = EqualRuns.Digits(dh);
        if (!values.TryGetValue((from, to), out List<long>? earlier))
            values[(from, to)] = [digits];
        else if (!earlier.Contains(digits))
            earlier.Add(digits);
    }

    /// <summary>Compares a line with the runs so far; null if there is none between its marks that way.</summary>
    public Repeat? Compare(int index, LevelLine line)
    {
        if (!values.TryGetValue((line.From, line.To), out List<long>? earlier))
            return null;
        long digits = EqualRuns.Digits(line.Dh);
        return new(index, line, earlier.Count, earlier.Min(value => Math.Abs(value - digits)));
    }
}
