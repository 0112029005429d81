namespace Plumbline.Sheet.Spreadsheets;

/// <summary>The place of a cell in its sheet, counted from 0.</summary>
public readonly record struct CellAddress(int Row, int Column)
{
    private const int Letters = 26;

    /// <summary>The name of a column: A to Z, then AA.</summary>
    public static string ColumnName(int column)
    {
        char last = (char)('A' + column % Letters);
        return column < Letters ? $"{last}" : ColumnName(column / Letters - 1) + last;
    }

    /// <summary>The cell that lies so many rows further down, and so many columns further right.</summary>
    public CellAddress Offset(int down, int right) => new(Row + down, Column + right);

    /// <summary>Such as B2.</summary>
    public override string ToString() => $"{ColumnName(Column)}{Row + 1}";
}
