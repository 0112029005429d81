using Plumbline.Numerics;

namespace Plumbline.Levelling.Solving;

/// <summary>
/// Finds an independent set of short closures. Sections are taken in the order in which a breadth-first search from the
/// datum meets them, and each that closes a loop does so by the fewest sections before it.
/// </summary>
/// <remarks>
/// A section enters a loop as the mean of its runs. One more mark, the origin at height zero, is joined to every known
/// height, so that a traverse between two of those is found as a loop through the origin.
/// </remarks>
internal sealed class ClosureSearch
{
    private readonly GraphLine[] sections;
    private readonly ILookup<int, int> sectionsAt;
    private readonly int origin;
    private readonly bool[] isTaken;

    /// <summary>
    /// For each mark, the closing section whose search last came by, so that no search must clear up.
    /// </summary>
    private readonly int[] visitedFor;

    /// <summary>For each mark, the section by which that search came.</summary>
    private readonly int[] cameBy;

    private ClosureSearch(GraphLine[] sections, ILookup<int, int> sectionsAt, int origin)
    {
        this.sections = sections;
        this.sectionsAt = sectionsAt;
        this.origin = origin;
        isTaken = new bool[sections.Length];
        visitedFor = Vectors.Build(origin + 1, _ => -1);
        cameBy = new int[origin + 1];
    }

    /// <summary>The double runs, and then the loops and traverses.</summary>
    public static IEnumerable<GraphClosure> Of(MarkGraph graph, GraphDatum datum)
    {
        GraphLine[][] runs = graph.RunsOfSections();
        int origin = graph.MarkCount;
        GraphLine[] sections = [.. runs.Select(MarkGraph.MeanOf), .. TiesToKnownHeights(origin, datum)];

        var search = new ClosureSearch(sections, new MarkGraph(origin + 1, sections).LinesAtMarks(), origin);
        return DoubleRuns(runs).Concat(search.LoopsFrom(datum.IsFree ? 0 : origin));
    }

    private static IEnumerable<GraphClosure> DoubleRuns(GraphLine[][] runsOfSections)
    {
        foreach (GraphLine[] runs in runsOfSections)
        {
            GraphLine first = runs[0];
            foreach (GraphLine run in runs[1..])
            {
                double sigma = double.Hypot(run.Sigma, first.Sigma);
                double length = (run.Length + first.Length) / 2;
                yield return new(ClosureKind.DoubleRun, [run.From, run.To], run.Dh - first.Dh, sigma, length);
            }
        }
    }

    private static IEnumerable<GraphLine> TiesToKnownHeights(int origin, GraphDatum datum)
    {
        foreach ((int mark, double height) in datum.Fixed)
            yield return new(origin, mark, height, Sigma: 0, Length: 0);
        foreach (HeightBlock block in datum.Weighted)
        {
            for (int i = 0; i < block.Marks.Length; i++)
            {
                double sigma = Math.Sqrt(block.Covariance[i][i]);
                yield return new(origin, block.Marks[i], block.Heights[i], sigma, Length: 0);
            }
        }
    }

    private IEnumerable<GraphClosure> LoopsFrom(int start)
    {
        var isReached = new bool[origin + 1];
        isReached[start] = true;
        var queue = new Queue<int>([start]);
        while (queue.TryDequeue(out int mark))
        {
            foreach (int section in sectionsAt[mark].Where(k => !isTaken[k]))
            {
                int beyond = sections[section].OtherEnd(mark);
                if (isReached[beyond])
                    yield return Close(section);
                else
                    queue.Enqueue(beyond);
                isReached[beyond] = true;
                isTaken[section] = true;
            }
        }
    }

    /// <summary>The loop of one section and the shortest way back from its end to its start.</summary>
    private GraphClosure Close(int closing)
    {
        SearchBetweenEndsOf(closing);
        (int start, int mark, double misclosure, double sigma, double length) = sections[closing];
        List<int> marks = [start];
        while (mark != start)
        {
            marks.Add(mark);
            GraphLine step = sections[cameBy[mark]].StartingAt(mark);
            misclosure += step.Dh;
            sigma = double.Hypot(sigma, step.Sigma);
            length += step.Length;
            mark = step.To;
        }

        int atOrigin = marks.IndexOf(origin);
        if (atOrigin < 0)
            return new(ClosureKind.Loop, [.. marks, start], misclosure, sigma, length);
        return new(ClosureKind.Traverse, [.. marks[(atOrigin + 1)..], .. marks[..atOrigin]], misclosure, sigma, length);
    }

    /// <summary>Searches the sections taken so far, from the start of a section until its end is reached.</summary>
    private void SearchBetweenEndsOf(int closing)
    {
        GraphLine ends = sections[closing];
        var queue = new Queue<int>([ends.From]);
        visitedFor[ends.From] = closing;
        while (visitedFor[ends.To] != closing)
        {
            int mark = queue.Dequeue();
            foreach (int section in sectionsAt[mark])
            {
                int beyond = sections[section].OtherEnd(mark);
                if (!isTaken[section] || visitedFor[beyond] == closing)
                    continue;
                visitedFor[beyond] = closing;
                cameBy[beyond] = section;
                queue.Enqueue(beyond);
            }
        }
    }
}
