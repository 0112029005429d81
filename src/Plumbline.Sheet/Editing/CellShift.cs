using Plumbline.Sheet.Spreadsheets;

namespace Plumbline.Sheet.Editing;

/// <summary>How far cells are copied or moved, in rows and columns.</summary>
internal readonly record struct CellShift(int Down, int Right)
{
    public static CellShift Between(CellAddress from, CellAddress to) =>
        new(to.Row - from.Row, to.Column - from.Column);
}
