using System.Text.RegularExpressions;

namespace Plumbline.Formats.Levelling;

/// <summary>
/// Names the points of a level book. A label such as CP or TP1 is written again and again, and is the same point only
/// where it comes again at the same height.
/// </summary>
/// <param name="allAreLabels">Whether the names are only remarks, of which just the first is surely a mark.</param>
internal sealed partial class ChangePoints(bool allAreLabels)
{
    /// <summary>In metres. It is more than a run's misclosure, and less than two points mostly differ by.</summary>
    private const double SameHeight = 0.02;

    /// <summary>Where each label was first used: in which run, and how high above its start.</summary>
    private readonly Dictionary<string, (int Run, double Height)> firstUses = [];

    private int run;

    /// <summary>The labels with a number that were given to another point, with the lines of those.</summary>
    public List<int> RenamedLines { get; } = [];

    /// <summary>A run may start from any point that has been levelled.</summary>
    public string StartRun(string label, int line)
    {
        run++;
        return label.Length == 0 ? OfLine(line) : label;
    }

    /// <param name="label">What the book calls the point; empty for nothing.</param>
    /// <param name="height">Its height above the start of the run.</param>
    /// <param name="line">Its line.</param>
    /// <param name="start">What the book calls that start.</param>
    public string NameOf(string label, double height, int line, string start)
    {
        if (label.Length == 0)
            return OfLine(line);

        Match match = Label().Match(label);
        if (!(match.Success || (allAreLabels && label != start)) || firstUses.TryAdd(label, (run, height)))
            return label;

        bool isNumbered = match.Groups["number"].Success;
        if (isNumbered && firstUses[label].Run == run && Math.Abs(firstUses[label].Height - height) < SameHeight)
            return label;
        if (isNumbered)
            RenamedLines.Add(line);
        return $"{label} ({OfLine(line)})";
    }

    private static string OfLine(int line) => $"line {line}";

    /// <summary>The turning or change point of English, German, Spanish, Portuguese and Chinese books.</summary>
    [GeneratedRegex(@"^(T\.?P|C\.?P|WP|P\.?C|PL|ZD)\.?[ #-]*(?<number>[0-9]+)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Label();
}
