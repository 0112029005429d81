using System.Collections.Immutable;

namespace Plumbline.Formats.Tracks;

/// <summary>
/// A column of numbers whose length is not known until its file ends. It grows by blocks, since a list that doubles
/// would leave up to three times its content in arrays that are unused or dead.
/// </summary>
internal sealed class GrowingColumn
{
    /// <summary>32 kB, which is below the size at which an array is freed only by a full collection.</summary>
    private const int BlockLength = 4096;

    private readonly List<double[]> blocks = [];

    public int Count { get; private set; }

    public void Add(double value)
    {
        if (Count % BlockLength == 0)
            blocks.Add(new double[BlockLength]);
        blocks[^1][Count % BlockLength] = value;
        Count++;
    }

    public ImmutableArray<double> ToColumn() =>
        Rows.Frozen(Rows.Map(Count, i => blocks[i / BlockLength][i % BlockLength]));
}
