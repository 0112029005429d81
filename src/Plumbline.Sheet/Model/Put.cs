using Radzen.Blazor.Spreadsheet;
using Radzen.Documents.Spreadsheet;

namespace Plumbline.Sheet.Model;

/// <summary>Enters cells, in order and in one step that can be undone, and grows their sheets to hold them.</summary>
internal sealed class Put(IReadOnlyList<(Worksheet Sheet, CellRef At, string Entry)> changes) : ICommand
{
    private readonly Stack<(Worksheet Sheet, CellRef At, Cell? Before)> replaced = [];

    public static Put Block(Worksheet sheet, CellRef corner, string[][] entries)
    {
        int width = entries.Select(row => row.Length).DefaultIfEmpty().Max();
        return new([
            .. entries.SelectMany(
                (row, i) =>
                    Enumerable
                        .Range(0, width)
                        .Select(j =>
                            (sheet, new CellRef(corner.Row + i, corner.Column + j), row.ElementAtOrDefault(j) ?? "")
                        )
            ),
        ]);
    }

    public bool Execute()
    {
        foreach (
            IGrouping<Worksheet, CellRef> filled in changes
                .Where(change => change.Entry.Length > 0)
                .GroupBy(change => change.Sheet, change => change.At)
        )
        {
            (Worksheet sheet, int rows, int columns) = (
                filled.Key,
                filled.Max(at => at.Row) + 1,
                filled.Max(at => at.Column) + 1
            );
            if (rows > sheet.RowCount)
                sheet.InsertRow(sheet.RowCount, rows + 100 - sheet.RowCount);
            if (columns > sheet.ColumnCount)
                sheet.InsertColumn(sheet.ColumnCount, columns + 5 - sheet.ColumnCount);
        }
        foreach (
            (Worksheet sheet, CellRef at, string entry) in changes.Where(change =>
                change.At.Row < change.Sheet.RowCount && change.At.Column < change.Sheet.ColumnCount
            )
        )
        {
            bool exists = sheet.Cells.TryGet(at.Row, at.Column, out Cell cell);
            if (!exists && entry.Length == 0)
                continue;
            replaced.Push((sheet, at, exists ? cell.Clone() : null));
            sheet.Cells[at].SetValue(entry);
        }
        return true;
    }

    public void Unexecute()
    {
        while (replaced.TryPop(out (Worksheet Sheet, CellRef At, Cell? Before) cell))
        {
            if (cell.Before is null)
                cell.Sheet.Cells[cell.At].SetValue("");
            else
                cell.Sheet.Cells[cell.At].CopyFrom(cell.Before);
        }
    }
}
