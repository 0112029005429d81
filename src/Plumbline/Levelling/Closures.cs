using Plumbline.Numerics;

namespace Plumbline.Levelling;

internal enum ClosureKind
{
    /// <summary>A further run of a section, less its first.</summary>
    DoubleRun,

    Loop,

    /// <summary>A line from one known height to another.</summary>
    Traverse,
}

/// <summary>A check that needs no adjustment. The length is NaN unless all its lines have one.</summary>
internal sealed record Closure(ClosureKind Kind, int[] Marks, double Misclosure, double Sigma, double Length);

/// <summary>
/// An independent set of short closures. Sections are taken in the order in which a search from the datum meets them,
/// and each that closes a loop does so by the fewest sections before it. Loops use the mean of a section's runs.
/// </summary>
internal static class Closures
{
    public static List<Closure> Of(Network network, Datum datum)
    {
        LevelLine[][] runs = network.Runs();
        List<Closure> closures =
        [
            .. runs.SelectMany(all =>
                all.Skip(1)
                    .Select(run => new Closure(
                        ClosureKind.DoubleRun,
                        [run.From, run.To],
                        run.Dh - all[0].Dh,
                        double.Hypot(run.Sigma, all[0].Sigma),
                        (run.Length + all[0].Length) / 2
                    ))
            ),
        ];

        // One more mark, at height zero, is joined to every known height.
        int zero = network.MarkCount;
        LevelLine[] lines =
        [
            .. runs.Select(Network.Mean),
            .. datum.Fixed.Select(known => new LevelLine(zero, known.Key, known.Value, 0, 0)),
            .. datum.Weighted.SelectMany(known =>
                known.Marks.Select(
                    (mark, i) => new LevelLine(zero, mark, known.Heights[i], Math.Sqrt(known.Covariance[i][i]), 0)
                )
            ),
        ];
        ILookup<int, int> incidence = new Network(zero + 1, lines).Incidence();
        (bool[] reached, bool[] taken) = (new bool[zero + 1], new bool[lines.Length]);
        (int[] visit, int[] via) = (Vectors.Build(zero + 1, _ => -1), new int[zero + 1]);
        int Beyond(int line, int mark) => lines[line].From + lines[line].To - mark;

        Closure Close(int line)
        {
            (int from, int to, double sum, double sigma, double length) = lines[line];
            var search = new Queue<int>([from]);
            for (visit[from] = line; visit[to] != line; )
            {
                int mark = search.Dequeue();
                foreach (int k in incidence[mark])
                {
                    if (!taken[k] || visit[Beyond(k, mark)] == line)
                        continue;
                    (visit[Beyond(k, mark)], via[Beyond(k, mark)]) = (line, k);
                    search.Enqueue(Beyond(k, mark));
                }
            }
            List<int> marks = [from];
            for (int mark = to; mark != from; mark = Beyond(via[mark], mark))
            {
                LevelLine next = lines[via[mark]];
                (sum, sigma, length) = (
                    sum + (next.From == mark ? next.Dh : -next.Dh),
                    double.Hypot(sigma, next.Sigma),
                    length + next.Length
                );
                marks.Add(mark);
            }
            return marks.IndexOf(zero) is >= 0 and var at
                ? new(ClosureKind.Traverse, [.. marks[(at + 1)..], .. marks[..at]], sum, sigma, length)
                : new(ClosureKind.Loop, [.. marks, from], sum, sigma, length);
        }

        var queue = new Queue<int>([datum.IsFree ? 0 : zero]);
        for (reached[queue.Peek()] = true; queue.TryDequeue(out int mark); )
        {
            foreach (int line in incidence[mark].Where(k => !taken[k]))
            {
                if (reached[Beyond(line, mark)])
                    closures.Add(Close(line));
                else
                    queue.Enqueue(Beyond(line, mark));
                reached[Beyond(line, mark)] = taken[line] = true;
            }
        }
        return closures;
    }
}
