using System.Globalization;
using Radzen.Documents.Spreadsheet;
using RadzenWorkbook = Radzen.Documents.Spreadsheet.Workbook;

namespace Plumbline.Sheet.Spreadsheets;

/// <summary>
/// The sheets of a worksheet, one of which is shown. It is public only because a component's parameter must be.
/// </summary>
public sealed class CellBook
{
    /// <summary>A sheet has at least this many rows and columns to type in. More can be inserted.</summary>
    private const int LeastRows = 1000;

    /// <inheritdoc cref="LeastRows"/>
    private const int LeastColumns = 26;

    private CellBook(RadzenWorkbook book) => RadzenBook = book;

    /// <summary>For use in this folder alone.</summary>
    internal RadzenWorkbook RadzenBook { get; }

    internal IEnumerable<CellSheet> Sheets => RadzenBook.Sheets.Select(sheet => new CellSheet(sheet));

    internal int SheetCount => RadzenBook.Sheets.Count;

    internal int ActiveIndex { get; set; }

    /// <summary>The sheet that is shown. The index may lag behind the deletion of a sheet.</summary>
    internal CellSheet Active => new(RadzenBook.Sheets[Math.Clamp(ActiveIndex, 0, SheetCount - 1)]);

    internal static CellBook Empty() => new(new RadzenWorkbook { Culture = CultureInfo.InvariantCulture });

    /// <summary>
    /// Reads an xlsx file with its formulas. Call <see cref="PrepareForEditing"/> before it is shown.
    /// </summary>
    internal static CellBook Load(Stream xlsx)
    {
        RadzenWorkbook book = RadzenWorkbook.LoadFromStream(xlsx);
        book.Culture = CultureInfo.InvariantCulture;
        return new(book);
    }

    /// <summary>Gives loaded sheets what new ones have: empty cells beyond those in use, and every function.</summary>
    internal void PrepareForEditing()
    {
        foreach (CellSheet sheet in Sheets)
            sheet.GrowTo(LeastRows, LeastColumns);
        foreach (Worksheet sheet in RadzenBook.Sheets)
            MathFunctions.AddTo(sheet);
    }

    internal byte[] ToXlsx()
    {
        using var stream = new MemoryStream();
        RadzenBook.SaveToStream(stream);
        return stream.ToArray();
    }

    internal CellSheet? Find(string name) => RadzenBook.GetSheet(name) is { } sheet ? new(sheet) : null;

    internal void Activate(CellSheet sheet) => ActiveIndex = RadzenBook.IndexOf(sheet.RadzenSheet);

    /// <summary>Adds a sheet to be edited, with these rows of entries and room beyond them.</summary>
    internal CellSheet Add(string name, string[][] entries)
    {
        int rows = Math.Max(LeastRows, entries.Length + CellSheet.SpareRows);
        int columns = Math.Max(LeastColumns, CellChange.WidthOf(entries) + CellSheet.SpareColumns);
        var sheet = new CellSheet(RadzenBook.AddSheet(name, rows, columns));
        MathFunctions.AddTo(sheet.RadzenSheet);
        sheet.Fill(entries);
        return sheet;
    }

    /// <summary>Adds a sheet that is only to be saved, and is no larger than its entries.</summary>
    internal CellSheet AddExact(string name, string[][] entries)
    {
        var sheet = new CellSheet(RadzenBook.AddSheet(name, entries.Length, CellChange.WidthOf(entries)));
        sheet.Fill(entries);
        return sheet;
    }

    /// <summary>Brings back a sheet that was removed, as the last one.</summary>
    internal void Restore(CellSheet sheet, string name)
    {
        sheet.RadzenSheet.Name = name;
        RadzenBook.AddSheet(sheet.RadzenSheet);
    }

    internal void Remove(CellSheet sheet) => RadzenBook.RemoveSheet(sheet.RadzenSheet);
}
