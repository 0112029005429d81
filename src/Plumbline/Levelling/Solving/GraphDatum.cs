using Plumbline.Numerics;

namespace Plumbline.Levelling.Solving;

/// <summary>A numbered mark and a height of it, in metres.</summary>
internal readonly record struct MarkHeight(int Mark, double Height);

/// <summary>Heights known from elsewhere, in metres, with their covariance by rows.</summary>
internal sealed record HeightBlock(int[] Marks, double[] Heights, double[][] Covariance)
{
    /// <summary>The heights at some rows of this block.</summary>
    public HeightBlock Take(int[] rows) =>
        new(
            Vectors.Take(Marks, rows),
            Vectors.Take(Heights, rows),
            Array.ConvertAll(rows, i => Vectors.Take(Covariance[i], rows))
        );
}

/// <summary>What holds a <see cref="MarkGraph"/> in place. With neither fixed nor weighted marks it is free.</summary>
/// <param name="Fixed">The marks that are held, with their heights.</param>
/// <param name="Weighted">The heights that are observations, in blocks that are independent of each other.</param>
internal sealed record GraphDatum(IReadOnlyDictionary<int, double> Fixed, IReadOnlyList<HeightBlock> Weighted)
{
    public static GraphDatum Free { get; } = new(new Dictionary<int, double>(), []);

    /// <summary>Of a free network, the marks whose corrections have the least norm; null for all.</summary>
    public int[]? Marks { get; init; }

    /// <summary>The heights that those corrections refer to. Without any, the first of the marks is at zero.</summary>
    public IReadOnlyDictionary<int, double> Approximate { get; init; } = new Dictionary<int, double>();

    public bool IsFree => Fixed.Count == 0 && Weighted.Count == 0;

    /// <summary>The fixed heights, and then the weighted ones.</summary>
    public IEnumerable<MarkHeight> Known
    {
        get
        {
            foreach ((int mark, double height) in Fixed)
                yield return new(mark, height);
            foreach (HeightBlock block in Weighted)
            {
                for (int i = 0; i < block.Marks.Length; i++)
                    yield return new(block.Marks[i], block.Heights[i]);
            }
        }
    }

    /// <summary>The datum without some heights, which are given by their places in <see cref="Known"/>.</summary>
    public GraphDatum Without(IReadOnlySet<int> places)
    {
        var blocks = new List<HeightBlock>();
        int first = Fixed.Count;
        foreach (HeightBlock block in Weighted)
        {
            int[] kept = Vectors.Where(block.Marks.Length, row => !places.Contains(first + row));
            if (kept.Length > 0)
                blocks.Add(block.Take(kept));
            first += block.Marks.Length;
        }
        return this with
        {
            Fixed = Fixed.Where((_, place) => !places.Contains(place)).ToDictionary(),
            Weighted = blocks,
        };
    }
}
