using Plumbline.Numerics;

namespace Plumbline.Collocation.Solvers.Neighbours;

/// <summary>
/// The terms of Vecchia's likelihood: some or all of the observations, each with the nearest of those that come before
/// it. They depend only on the positions, so one set serves every model of a search.
/// </summary>
internal sealed class Conditioning
{
    /// <summary>
    /// The terms in one task: enough to make handing them out cheap, and a multiple of any number of lanes.
    /// </summary>
    public const int Batch = 64;

    /// <summary>
    /// A search skips the points of its tree that come later than its term. So that it need not skip most, a term uses
    /// only a tree of at most this many times its own rank.
    /// </summary>
    private const int MostTreePerRank = 3;

    /// <summary>
    /// A tree of fewer points is quick to search however many are skipped, and serves all the remaining terms.
    /// </summary>
    private const int SmallTree = 500;

    private readonly int[] ranks;

    // For each term, Size ranks, nearest first. The first terms have too few predecessors to fill theirs.
    private readonly int[] predecessors;

    private Conditioning(CoarseToFine data, int[] ranks, int size)
    {
        Data = data;
        Size = size;
        this.ranks = ranks;
        predecessors = new int[checked(ranks.Length * size)];
    }

    public CoarseToFine Data { get; }

    /// <summary>The number of terms.</summary>
    public int Count => ranks.Length;

    /// <summary>The most predecessors of a term.</summary>
    public int Size { get; }

    /// <param name="data">The observations.</param>
    /// <param name="ranks">Those that are terms, ascending.</param>
    /// <param name="size">The number of predecessors.</param>
    /// <param name="control">For progress and cancellation.</param>
    public static Conditioning Find(CoarseToFine data, int[] ranks, int size, RunControl control)
    {
        var terms = new Conditioning(data, ranks, size);
        int end = ranks.Length;
        while (end > 0)
        {
            int treeSize = ranks[end - 1];
            int first = terms.FirstTermFrom(treeSize < SmallTree ? 0 : treeSize / MostTreePerRank);
            var tree = new KdTree(data.Shifted.X, data.Shifted.Y, data.Shifted.Z, treeSize);
            terms.Search(tree, first, end, control);
            end = first;
        }
        return terms;
    }

    /// <summary>The number of tasks for so many terms.</summary>
    public static int BatchesFor(int terms) => (terms + Batch - 1) / Batch;

    /// <summary>The rank of a term's own observation.</summary>
    public int RankOf(int term) => ranks[term];

    /// <summary>The ranks of the observations that a term is conditioned on.</summary>
    public ReadOnlySpan<int> Predecessors(int term) => predecessors.AsSpan(term * Size, Math.Min(Size, ranks[term]));

    /// <summary>Solves so many terms from the first on, one in each lane.</summary>
    public void Solve(int first, int lanes, LocalSolve local)
    {
        for (int lane = 0; lane < lanes; lane++)
        {
            local.Begin(lane, RankOf(first + lane));
            foreach (int rank in Predecessors(first + lane))
                local.Add(lane, rank);
        }
        local.Solve(Data.Sites, lanes);
    }

    private int FirstTermFrom(int rank)
    {
        int found = Array.BinarySearch(ranks, rank);
        return found >= 0 ? found : ~found;
    }

    private void Search(KdTree tree, int first, int end, RunControl control)
    {
        control.ForEach(BatchesFor(end - first), NewWorker, "Finding neighbours");

        Action<int> NewWorker()
        {
            var distances = new double[Size];
            return task => SearchBatch(first + task * Batch, distances);
        }

        void SearchBatch(int start, double[] distances)
        {
            Sites at = Data.Shifted;
            for (int term = start; term < Math.Min(end, start + Batch); term++)
            {
                int rank = ranks[term];
                Span<int> found = predecessors.AsSpan(term * Size, Size);
                tree.Nearest(at.X[rank], at.Y[rank], at.Z[rank], found, distances, below: rank);
            }
        }
    }
}
