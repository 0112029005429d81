namespace Plumbline.Sheet.Editing;

/// <summary>
/// How much is shown in cells. Each cell is an object, so larger tables stay files, which any job can read.
/// </summary>
internal static class SheetLimits
{
    public const int MostCells = 400_000;

    /// <summary>A larger file is not even split into cells to count them.</summary>
    public const int MostFileBytes = 8 << 20;
}
