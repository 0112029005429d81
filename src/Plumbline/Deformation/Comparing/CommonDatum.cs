namespace Plumbline.Deformation.Comparing;

/// <summary>The one datum of all epochs, and the doubts about it.</summary>
/// <param name="OfComparisons">For each epoch after the first, those of the marks that it shares with its partner.</param>
internal sealed record CommonDatum(int[][] OfComparisons)
{
    /// <summary>Its marks, without those that only join the <see cref="Adrift"/> epochs.</summary>
    public int[] Marks =>
        [.. OfComparisons.Where((_, k) => !Adrift.Contains(k + 1)).SelectMany(marks => marks).Distinct().Order()];

    /// <summary>Of a datum that was given, the epochs in which its marks had moved among themselves.</summary>
    public int[] Movements { get; init; } = [];

    /// <summary>The epochs that have none of its marks, and are joined by others.</summary>
    public int[] Adrift { get; init; } = [];

    /// <summary>Another group that could be the stable one.</summary>
    public RivalGroup? Rival { get; init; }

    /// <summary>If its marks seem to creep, by about how much their mean may have moved, in metres.</summary>
    public double? Creep { get; init; }
}
