using Plumbline.Numerics;

namespace Plumbline.Levelling.Solving;

/// <summary>The shape of a levelling network: marks, numbered from 0, and the lines between them.</summary>
internal sealed record MarkGraph(int MarkCount, GraphLine[] Lines)
{
    /// <summary>The weighted mean of the runs of one section, which must all go the same way.</summary>
    public static GraphLine MeanOf(GraphLine[] runs)
    {
        if (runs.Length == 1)
            return runs[0];

        double weight = runs.Sum(run => 1 / run.Variance);
        double dh = runs.Sum(run => run.Dh / run.Variance) / weight;
        return new(runs[0].From, runs[0].To, dh, 1 / Math.Sqrt(weight), runs.Average(run => run.Length));
    }

    /// <summary>The indices of the lines at each mark, in rising order.</summary>
    public ILookup<int, int> LinesAtMarks()
    {
        // Line k has the ends 2k and 2k + 1.
        int MarkAt(int end) => end % 2 == 0 ? Lines[end / 2].From : Lines[end / 2].To;
        return Enumerable.Range(0, 2 * Lines.Length).ToLookup(MarkAt, end => end / 2);
    }

    /// <summary>For each pair of marks that is joined, its runs, all turned the way of the first.</summary>
    public GraphLine[][] RunsOfSections()
    {
        static (int Lower, int Higher) Ends(GraphLine line) =>
            (Math.Min(line.From, line.To), Math.Max(line.From, line.To));

        return [.. Lines.GroupBy(Ends).Select(TurnedOneWay)];
    }

    /// <summary>The marks of each connected part, the largest part first.</summary>
    public int[][] Parts()
    {
        int[] parents = Vectors.Build(MarkCount, mark => mark);
        foreach (GraphLine line in Lines)
            parents[RootOf(line.From, parents)] = RootOf(line.To, parents);

        IEnumerable<int[]> parts = Enumerable
            .Range(0, MarkCount)
            .GroupBy(mark => RootOf(mark, parents))
            .Select(part => part.ToArray());
        return [.. parts.OrderByDescending(part => part.Length)];
    }

    /// <summary>The parts whose heights a datum leaves open. A free datum holds only the largest.</summary>
    public int[][] LooseParts(GraphDatum datum)
    {
        if (datum.IsFree)
            return Parts()[1..];

        HashSet<int> held = [.. datum.Known.Select(known => known.Mark)];
        return [.. Parts().Where(part => !part.Any(held.Contains))];
    }

    /// <summary>Heights carried from the given ones, each along the fewest lines; NaN where none leads.</summary>
    public double[] CarryHeights(IEnumerable<MarkHeight> starts)
    {
        ILookup<int, int> linesAt = LinesAtMarks();
        double[] heights = Vectors.Build(MarkCount, _ => double.NaN);
        var queue = new Queue<int>();

        foreach (MarkHeight start in starts)
            Reach(start.Mark, start.Height);
        while (queue.TryDequeue(out int mark))
        {
            foreach (int k in linesAt[mark])
            {
                GraphLine onward = Lines[k].StartingAt(mark);
                Reach(onward.To, heights[mark] + onward.Dh);
            }
        }
        return heights;

        void Reach(int mark, double height)
        {
            if (!double.IsNaN(heights[mark]))
                return;
            heights[mark] = height;
            queue.Enqueue(mark);
        }
    }

    private static GraphLine[] TurnedOneWay(IEnumerable<GraphLine> runs)
    {
        int start = runs.First().From;
        return [.. runs.Select(run => run.StartingAt(start))];
    }

    /// <summary>The mark that stands for a part in a union-find forest. The path is halved on the way.</summary>
    private static int RootOf(int mark, int[] parents)
    {
        while (parents[mark] != mark)
        {
            parents[mark] = parents[parents[mark]];
            mark = parents[mark];
        }
        return mark;
    }
}
