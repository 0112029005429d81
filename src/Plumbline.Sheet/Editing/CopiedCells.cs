using Plumbline.Sheet.Spreadsheets;

namespace Plumbline.Sheet.Editing;

/// <summary>
/// Cells as they were when they were copied or cut. The spreadsheet's own clipboard reads its source while it writes,
/// which garbles a paste that overlaps it, and it gives other programs its formulas in place of their values.
/// </summary>
internal sealed class CopiedCells
{
    private const string LineBreak = "\r\n";

    private readonly CellSheet source;
    private readonly CellBlock block;
    private readonly string[][] entries;

    private CopiedCells(CellSheet source, CellBlock block, string[][] entries, string text)
    {
        this.source = source;
        this.block = block;
        this.entries = entries;
        Text = text;
    }

    /// <summary>The values between tabs, for other programs.</summary>
    public string Text { get; }

    public static CopiedCells Take(CellSheet sheet, CellBlock block, DecimalHabit habit)
    {
        string[][] values = block.Map(address => ForOtherPrograms(sheet.ValueAt(address), habit));
        int width = values.Max(FilledLength);
        string text = string.Join(LineBreak, values.Select(row => string.Join('\t', row[..width])));
        return new(sheet, block, block.Map(sheet.EntryAt), WithoutEmptyEnd(text));
    }

    /// <summary>
    /// Whether the system's clipboard still holds these cells, and not something that was copied since.
    /// </summary>
    public bool IsOn(ClipboardText clipboard) => WithoutEmptyEnd(clipboard.Text.ReplaceLineEndings(LineBreak)) == Text;

    /// <summary>
    /// A copy, repeated to fill a selection that is a multiple of it. Relative references move with their formula.
    /// </summary>
    public List<CellChange> CopyTo(CellSheet sheet, CellBlock selection)
    {
        bool isMultiple = selection.RowCount % block.RowCount == 0 && selection.ColumnCount % block.ColumnCount == 0;
        CellAddress corner = selection.First;
        CellBlock target = isMultiple
            ? selection
            : new(corner, corner.Offset(block.RowCount - 1, block.ColumnCount - 1));

        List<CellChange> changes = [];
        foreach (CellAddress to in target.Addresses())
        {
            CellAddress from = block.First.Offset(
                down: (to.Row - corner.Row) % block.RowCount,
                right: (to.Column - corner.Column) % block.ColumnCount
            );
            changes.Add(new(sheet, to, FormulaReferences.Copied(EntryAt(from), CellShift.Between(from, to))));
        }
        return changes;
    }

    /// <summary>A move. Every reference in the book to the moved cells follows them, and all others stay.</summary>
    public List<CellChange> MoveTo(CellBook book, CellSheet sheet, CellAddress corner)
    {
        var move = new CellMove(book, source, block, sheet, CellShift.Between(block.First, corner));

        // Where two changes meet in a cell the later one counts, so the moved cells come last.
        List<CellChange> changes = [.. FormulasThatFollow(move)];
        changes.AddRange(block.Addresses().Select(address => new CellChange(source, address, Entry: "")));
        foreach (CellAddress from in block.Addresses())
        {
            string entry = FormulaReferences.AfterMove(EntryAt(from), move, oldHome: source, newHome: sheet);
            changes.Add(new(sheet, from.Offset(move.Shift.Down, move.Shift.Right), entry));
        }
        return changes;
    }

    private static IEnumerable<CellChange> FormulasThatFollow(CellMove move)
    {
        foreach (CellChange cell in move.Book.Sheets.SelectMany(sheet => sheet.Formulas()))
        {
            string formula = FormulaReferences.AfterMove(cell.Entry, move, oldHome: cell.Sheet, newHome: cell.Sheet);
            if (formula != cell.Entry)
                yield return cell with
                {
                    Entry = formula,
                };
        }
    }

    private static string ForOtherPrograms(CellValue value, DecimalHabit habit)
    {
        if (value.IsNumber)
            return habit == DecimalHabit.Comma ? value.Text.Replace('.', ',') : value.Text;

        // Another spreadsheet would run text that starts like a formula.
        string plain = Wording.Plain(value.Text);
        return plain is ['=' or '+' or '-' or '@', ..] ? CellEntry.AsText(plain) : plain;
    }

    private static int FilledLength(string[] row) => Array.FindLastIndex(row, value => value.Length > 0) + 1;

    private static string WithoutEmptyEnd(string text) => text.TrimEnd('\r', '\n', '\t');

    private string EntryAt(CellAddress address) =>
        entries[address.Row - block.First.Row][address.Column - block.First.Column];
}
