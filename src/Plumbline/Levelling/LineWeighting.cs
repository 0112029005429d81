using Plumbline.Levelling.Solving;

namespace Plumbline.Levelling;

/// <summary>Where the sigmas of the lines came from. A line's own sigma is always used.</summary>
public sealed class LineWeighting
{
    // Round figures for engineering levelling. They only stand in for the user's, so their use is warned of, and the
    // tests lean on them less.
    private static readonly LevelPrecision AssumedPerKilometre = LevelPrecision.PerKilometre(0.001);
    private static readonly LevelPrecision AssumedPerSetup = LevelPrecision.PerSetup(0.0003);
    private static readonly LevelPrecision AssumedPerLine = LevelPrecision.PerLine(0.001);

    private LineWeighting() { }

    /// <summary>The rule for the lines without a sigma of their own; null if there are none.</summary>
    public LevelPrecision? Precision { get; private init; }

    /// <summary>Whether that rule is a default, as none was given.</summary>
    public bool IsAssumed { get; private init; }

    /// <summary>The number of lines that have a sigma of their own.</summary>
    public int LinesWithOwnSigma { get; private init; }

    /// <summary>The warning that a rule was assumed, or that the given one was not needed.</summary>
    public IReadOnlyList<Notice> Notices { get; private init; } = [];

    internal static LineWeighting Choose(IReadOnlyList<LevelLine> lines, LevelPrecision? given)
    {
        LevelLine[] open = [.. lines.Where(line => line.Sigma is null)];
        if (open.Length == 0)
            return new() { LinesWithOwnSigma = lines.Count, Notices = given is null ? [] : [Unused(given)] };

        LevelPrecision precision = given ?? DefaultFor(open);
        return new()
        {
            Precision = precision,
            IsAssumed = given is null,
            LinesWithOwnSigma = lines.Count - open.Length,
            Notices = given is null ? [Assumed(precision)] : [],
        };
    }

    internal double SigmaOf(LevelLine line)
    {
        double sigma = line.Sigma ?? Precision!.SigmaOf(line);
        if (sigma > 0)
            return sigma;

        string lacking = Precision!.Basis == PrecisionBasis.Kilometre ? "length" : "number of set-ups";
        const string Remedy = "Add it, or give one sigma for each line.";
        throw LevelWording.BadLine(line, $"the line {line.Name} has no {lacking}, which its weight needs.", Remedy);
    }

    private static LevelPrecision DefaultFor(LevelLine[] lines)
    {
        if (lines.Any(line => line.Length > 0))
            return AssumedPerKilometre;
        return lines.Any(line => line.Setups > 0) ? AssumedPerSetup : AssumedPerLine;
    }

    private static Notice Unused(LevelPrecision precision) =>
        new("precision-unused", $"Every line has a sigma of its own, so {precision} is not used.");

    private static Notice Assumed(LevelPrecision precision) =>
        new("precision-assumed", $"No precision was given, so {precision} is assumed.") { Remedy = "State yours." };
}
