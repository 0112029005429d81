namespace Plumbline.Deformation.Comparing;

/// <summary>The one datum of all epochs, and the doubts about it.</summary>
/// <param name="OfComparisons">For each epoch after the first, those of the marks that it shares with its partner.</param>
internal sealed record CommonDatum(int[][] OfComparisons)
{
    public int[] Marks => [.. OfComparisons.SelectMany(marks => marks).Distinct().Order()];

    /// <summary>Of a datum that was given, the first epoch in which its marks had moved among themselves.</summary>
    public int? FirstMovement { get; init; }

    /// <summary>Another group that could be the stable one.</summary>
    public RivalGroup? Rival { get; init; }

    /// <summary>If its marks seem to creep, by about how much their mean may have moved, in metres.</summary>
    public double? Creep { get; init; }
}
