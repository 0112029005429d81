using Radzen.Blazor.Spreadsheet;
using Radzen.Documents.Spreadsheet;

namespace Plumbline.Sheet.Spreadsheets;

/// <summary>Enters cells, in order and in one step that can be undone, and grows their sheets to hold them.</summary>
internal sealed class EnterCellsCommand(IReadOnlyList<CellChange> changes) : ICommand
{
    private readonly Stack<Replaced> replaced = [];

    public bool Execute()
    {
        MakeRoom();

        // What is still outside its sheet is an empty entry, which has nothing to clear.
        foreach (CellChange change in changes.Where(change => change.Sheet.Contains(change.Address)))
            Enter(change);
        return true;
    }

    public void Unexecute()
    {
        while (replaced.TryPop(out Replaced last))
        {
            Cell cell = last.Sheet.Cells[last.Address];
            if (last.Before is null)
                cell.SetValue("");
            else
                cell.CopyFrom(last.Before);
        }
    }

    private void MakeRoom()
    {
        ILookup<CellSheet, CellAddress> filled = changes
            .Where(change => change.Entry.Length > 0)
            .ToLookup(change => change.Sheet, change => change.Address);
        foreach (IGrouping<CellSheet, CellAddress> addresses in filled)
        {
            CellSheet sheet = addresses.Key;
            int rows = addresses.Max(address => address.Row) + 1;
            int columns = addresses.Max(address => address.Column) + 1;
            if (rows > sheet.RowCount)
                sheet.GrowTo(rows + CellSheet.SpareRows, sheet.ColumnCount);
            if (columns > sheet.ColumnCount)
                sheet.GrowTo(sheet.RowCount, columns + CellSheet.SpareColumns);
        }
    }

    private void Enter(CellChange change)
    {
        Worksheet sheet = change.Sheet.RadzenSheet;
        var address = new CellRef(change.Address.Row, change.Address.Column);
        bool exists = sheet.Cells.TryGet(address.Row, address.Column, out Cell cell);
        if (!exists && change.Entry.Length == 0)
            return;

        replaced.Push(new(sheet, address, exists ? cell.Clone() : null));
        sheet.Cells[address].SetValue(change.Entry);
    }

    /// <summary>A cell as it was before; null where there was none.</summary>
    private readonly record struct Replaced(Worksheet Sheet, CellRef Address, Cell? Before);
}
