using System.Globalization;
using Plumbline.Formats.Tables;
using Radzen.Documents.Spreadsheet;

namespace Plumbline.Sheet.Spreadsheets;

/// <summary>One sheet of a <see cref="CellBook"/>. Two of these are equal if they stand for the same sheet.</summary>
public sealed record CellSheet
{
    /// <summary>A sheet that is made or grown to hold some cells gets this many rows and columns beyond them.</summary>
    internal const int SpareRows = 100;

    /// <inheritdoc cref="SpareRows"/>
    internal const int SpareColumns = 5;

    internal CellSheet(Worksheet sheet) => RadzenSheet = sheet;

    /// <summary>For use in this folder alone.</summary>
    internal Worksheet RadzenSheet { get; }

    internal string Name => RadzenSheet.Name;

    internal int RowCount => RadzenSheet.RowCount;

    internal int ColumnCount => RadzenSheet.ColumnCount;

    /// <summary>Whether no cell has a value or a formula.</summary>
    internal bool IsBlank => !FilledCells(RadzenSheet).Any();

    /// <summary>The selected cells; null until the sheet has been shown.</summary>
    internal CellBlock? Selection
    {
        get
        {
            RangeRef range = RadzenSheet.Selection.Range;
            return range == RangeRef.Invalid ? null : new(AddressOf(range.Start), AddressOf(range.End));
        }
    }

    /// <summary>
    /// Ranges such as B2:D10 by their names. They follow the insertion and deletion of rows and columns.
    /// </summary>
    internal IDictionary<string, string> NamedRanges => RadzenSheet.DefinedNames;

    internal static CellAddress AddressOf(CellRef cell) => new(cell.Row, cell.Column);

    internal static IEnumerable<Cell> FilledCells(Worksheet sheet)
    {
        for (int row = 0; row < sheet.RowCount; row++)
        {
            for (int column = 0; column < sheet.ColumnCount; column++)
            {
                if (sheet.Cells.TryGet(row, column, out Cell cell) && (!cell.IsEmpty || HasFormula(cell)))
                    yield return cell;
            }
        }
    }

    internal bool Contains(CellAddress address) => address.Row < RowCount && address.Column < ColumnCount;

    /// <summary>A cell's value, as the table reader would find it in a saved workbook.</summary>
    internal CellValue ValueAt(CellAddress address)
    {
        if (Find(address) is not { IsEmpty: false } cell)
            return CellValue.Empty;
        return cell.Value switch
        {
            DateTime time => CellValue.OfText(Formats.Tables.Workbook.TextOf(time)),
            double number => CellValue.OfNumber(Digits(number, cell.GetDisplayText())),
            string text => CellValue.OfText(text.Trim().TrimStart((char)Cells.TypedNumber)),
            _ => CellValue.OfText(cell.GetDisplayText() ?? ""),
        };
    }

    /// <summary>What would have to be typed to give a cell its content again.</summary>
    internal string EntryAt(CellAddress address)
    {
        if (Find(address) is not { } cell)
            return "";
        if (!HasFormula(cell) && cell.Value is string text)
            return $"'{text}";
        return cell.GetValue() ?? "";
    }

    /// <summary>The cells that hold a formula, each with it as its entry.</summary>
    internal IEnumerable<CellChange> Formulas() =>
        FilledCells(RadzenSheet)
            .Where(HasFormula)
            .Select(cell => new CellChange(this, AddressOf(cell.Address), cell.Formula!));

    /// <summary>Enters rows from A1 on, in a way that cannot be undone, and fits the columns to them.</summary>
    internal void Fill(string[][] entries)
    {
        var command = new EnterCellsCommand(CellChange.Block(this, new(0, 0), entries));
        RadzenSheet.Batch(command.Execute);

        int width = CellChange.WidthOf(entries);
        for (int column = 0; column < width; column++)
            RadzenSheet.Columns[column] = ColumnWidths.Fit(entries, column);
    }

    /// <summary>Appends empty rows and columns until there are at least so many.</summary>
    internal void GrowTo(int rows, int columns)
    {
        if (RowCount < rows)
            RadzenSheet.InsertRow(RowCount, rows - RowCount);
        if (ColumnCount < columns)
            RadzenSheet.InsertColumn(ColumnCount, columns - ColumnCount);
    }

    private static bool HasFormula(Cell cell) => !string.IsNullOrEmpty(cell.Formula);

    /// <summary>A whole number that is formatted with leading zeros is a name, such as 007, and keeps them.</summary>
    private static string Digits(double number, string? shown)
    {
        bool isPadded = shown is ['0', _, ..] && shown.All(char.IsAsciiDigit) && double.IsInteger(number);
        return isPadded ? shown! : number.ToString(CultureInfo.InvariantCulture);
    }

    private Cell? Find(CellAddress address) =>
        RadzenSheet.Cells.TryGet(address.Row, address.Column, out Cell cell) ? cell : null;
}
