using Plumbline.Deformation;
using Plumbline.Levelling;

namespace Plumbline.Tests.Support;

/// <summary>Simulated levelling of a square grid of marks, which are named by their numbers, row by row.</summary>
internal static class LevelGrid
{
    /// <summary>A line from each mark to its next in the row and in the column, with 1 mm on each by default.</summary>
    public static LevelLine[] Lines(Random random, int side, Func<int, double> height, double sigma = 0.001)
    {
        LevelLine Measure(int from, int to) =>
            new($"{from}", $"{to}", height(to) - height(from) + sigma * random.Gauss()) { Sigma = sigma };

        var lines = new List<LevelLine>();
        for (int mark = 0; mark < side * side; mark++)
        {
            if (mark % side < side - 1)
                lines.Add(Measure(mark, mark + 1));
            if (mark + side < side * side)
                lines.Add(Measure(mark, mark + side));
        }
        return [.. lines];
    }

    /// <summary>A flat epoch, and one in which each mark has moved by so much.</summary>
    public static LevelEpoch[] Epochs(Random random, int side, Func<int, double> displacement) =>
        [new("before", new(Lines(random, side, _ => 0))), new("after", new(Lines(random, side, displacement)))];

    /// <summary>The rows of a table with the header from,to,dh.</summary>
    public static IEnumerable<FormattableString> TableRows(IEnumerable<LevelLine> lines) =>
        lines.Select(line => (FormattableString)$"{line.From},{line.To},{line.Dh}");
}
