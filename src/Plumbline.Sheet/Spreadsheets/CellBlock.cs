using Plumbline.Formats.Tables;

namespace Plumbline.Sheet.Spreadsheets;

/// <summary>A rectangle of cells, from its top left one to its bottom right one.</summary>
internal sealed record CellBlock(CellAddress First, CellAddress Last)
{
    public int RowCount => Last.Row - First.Row + 1;

    public int ColumnCount => Last.Column - First.Column + 1;

    public static CellBlock Of(SheetRange range) => new(new(range.Top, range.Left), new(range.Bottom, range.Right));

    /// <summary>Reads B2:D10 or B2; null for anything else.</summary>
    public static CellBlock? Parse(string text) => SheetRange.Parse(text) is { } range ? Of(range) : null;

    public bool Contains(CellBlock other) =>
        other.First.Row >= First.Row
        && other.First.Column >= First.Column
        && other.Last.Row <= Last.Row
        && other.Last.Column <= Last.Column;

    /// <summary>All of its cells, row by row.</summary>
    public IEnumerable<CellAddress> Addresses()
    {
        for (int row = First.Row; row <= Last.Row; row++)
        {
            for (int column = First.Column; column <= Last.Column; column++)
                yield return new(row, column);
        }
    }

    /// <summary>Something of each cell, as an array of rows.</summary>
    public T[][] Map<T>(Func<CellAddress, T> read) => [.. Addresses().Select(read).Chunk(ColumnCount)];

    /// <summary>Such as B2:D10.</summary>
    public override string ToString() => $"{First}:{Last}";
}
