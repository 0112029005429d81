using Plumbline.Numerics;

namespace Plumbline.Levelling;

/// <summary>A measured height difference, To less From, between two different marks. All is in metres; the length may be NaN.</summary>
internal readonly record struct LevelLine(int From, int To, double Dh, double Sigma, double Length = double.NaN);

/// <summary>Heights known from elsewhere, with their covariance by rows.</summary>
internal sealed record KnownHeights(int[] Marks, double[] Heights, double[][] Covariance);

/// <summary>What holds a network in place. With neither fixed nor weighted marks it is free.</summary>
internal sealed record Datum(IReadOnlyDictionary<int, double> Fixed, IReadOnlyList<KnownHeights> Weighted)
{
    public static Datum Free { get; } = new(new Dictionary<int, double>(), []);

    public bool IsFree => Fixed.Count == 0 && Weighted.Count == 0;

    /// <summary>Of a free network, the marks whose corrections have the least norm; null for all.</summary>
    public int[]? Marks { get; init; }

    /// <summary>The approximate heights that those corrections refer to. Without any, the first of the marks is at zero.</summary>
    public IReadOnlyDictionary<int, double> Approximate { get; init; } = new Dictionary<int, double>();

    public IEnumerable<(int Mark, double Height)> Known =>
        Fixed
            .Select(pair => (pair.Key, pair.Value))
            .Concat(Weighted.SelectMany(known => known.Marks.Zip(known.Heights)));
}

/// <summary>Marks, numbered from 0, and the lines between them.</summary>
internal sealed record Network(int MarkCount, LevelLine[] Lines)
{
    /// <summary>The lines at each mark.</summary>
    public ILookup<int, int> Incidence() =>
        Enumerable
            .Range(0, 2 * Lines.Length)
            .ToLookup(k => k % 2 == 0 ? Lines[k / 2].From : Lines[k / 2].To, k => k / 2);

    /// <summary>The marks of each connected part, the largest part first.</summary>
    public int[][] Parts()
    {
        int[] parent = Vectors.Build(MarkCount, i => i);
        int Root(int i)
        {
            while (parent[i] != i)
                i = parent[i] = parent[parent[i]];
            return i;
        }
        foreach (LevelLine line in Lines)
            parent[Root(line.From)] = Root(line.To);
        return
        [
            .. Enumerable
                .Range(0, MarkCount)
                .GroupBy(Root)
                .Select(part => part.ToArray())
                .OrderByDescending(part => part.Length),
        ];
    }

    /// <summary>The parts whose heights the datum leaves open.</summary>
    public int[][] LooseParts(Datum datum)
    {
        HashSet<int> held = [.. datum.Known.Select(known => known.Mark)];
        return datum.IsFree ? Parts()[1..] : [.. Parts().Where(part => !part.Any(held.Contains))];
    }

    /// <summary>Heights carried along a spanning forest from the given ones.</summary>
    public double[] Carry(IEnumerable<(int Mark, double Height)> starts)
    {
        ILookup<int, int> incidence = Incidence();
        double[] heights = Vectors.Build(MarkCount, _ => double.NaN);
        var queue = new Queue<int>();
        void Reach(int mark, double height)
        {
            if (!double.IsNaN(heights[mark]))
                return;
            heights[mark] = height;
            queue.Enqueue(mark);
        }
        foreach ((int mark, double height) in starts)
            Reach(mark, height);
        while (queue.TryDequeue(out int mark))
        {
            foreach (int k in incidence[mark])
                Reach(
                    Lines[k].From + Lines[k].To - mark,
                    heights[mark] + (Lines[k].From == mark ? Lines[k].Dh : -Lines[k].Dh)
                );
        }
        return heights;
    }

    /// <summary>For each pair of marks, its runs, all turned the way of the first.</summary>
    public LevelLine[][] Runs() =>
        [
            .. Lines
                .GroupBy(line => (Math.Min(line.From, line.To), Math.Max(line.From, line.To)))
                .Select(runs =>
                    runs.Select(run =>
                            run.From == runs.First().From
                                ? run
                                : run with
                                {
                                    From = run.To,
                                    To = run.From,
                                    Dh = -run.Dh,
                                }
                        )
                        .ToArray()
                ),
        ];

    /// <summary>The weighted mean of the runs of one section.</summary>
    public static LevelLine Mean(LevelLine[] runs)
    {
        if (runs.Length == 1)
            return runs[0];
        double weight = runs.Sum(run => 1 / (run.Sigma * run.Sigma));
        return runs[0] with
        {
            Dh = runs.Sum(run => run.Dh / (run.Sigma * run.Sigma)) / weight,
            Sigma = 1 / Math.Sqrt(weight),
            Length = runs.Average(run => run.Length),
        };
    }
}
