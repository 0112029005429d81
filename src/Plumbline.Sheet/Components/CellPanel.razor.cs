using Microsoft.JSInterop;
using Plumbline.Sheet.Editing;
using Plumbline.Sheet.Running;
using Plumbline.Sheet.Spreadsheets;

namespace Plumbline.Sheet.Components;

/// <summary>The middle panel: the cells, their tools, and the cell that made the job fail.</summary>
public sealed partial class CellPanel : ICellGridOwner
{
    private CellGrid grid = null!;
    private DecimalHabit habit;
    private CopiedCells? copied;
    private bool showsMatrices;

    /// <summary>A blamed cell is selected once, and then the user is free to move on.</summary>
    private BlamedCell? lastSelected;

    private BlamedCell? Blamed => Session.Run.IsStale ? null : Session.Run.Fault?.Blamed;

    private CellSheet ActiveSheet => Session.Book.Active;

    private CellBlock Selection => ActiveSheet.Selection ?? new(First: new(0, 0), Last: new(0, 0));

    public override void Dispose()
    {
        PageCells.Detach(grid);
        base.Dispose();
    }

    string ICellGridOwner.EntryFor(string typed, CellAddress address) =>
        CellEntry.Typed(typed.Trim(), ActiveSheet, address, habit);

    string ICellGridOwner.Copy()
    {
        copied = CopiedCells.Take(ActiveSheet, Selection, habit);
        return copied.Text;
    }

    Task ICellGridOwner.Paste(ClipboardText clipboard) =>
        Attempt(() => copied?.IsOn(clipboard) == true ? PasteOwnCells(copied) : PasteText(clipboard));

    void ICellGridOwner.SheetRenamed(string oldName, string newName) => Session.Setup.RenameSheet(oldName, newName);

    void ICellGridOwner.SheetRemoved(CellSheet sheet) => Session.KeepDeletedSheet(sheet);

    void ICellGridOwner.Edited()
    {
        InputRanges.Follow(Session);
        Session.MarkEdited();
    }

    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        // Every change to the job's sources draws this panel again, so they are tracked before the next edit.
        InputRanges.Track(Session);
        if (firstRender)
        {
            PageCells.Attach(grid);
            bool writesCommas = await Browser.InvokeAsync<bool>("plumbline.writesDecimalCommas");
            habit = writesCommas ? DecimalHabit.Comma : DecimalHabit.Point;
        }
        if (Blamed is { } blamed && !ReferenceEquals(blamed, lastSelected))
        {
            lastSelected = blamed;
            await PageCells.Select(blamed.Sheet, blamed.Row, blamed.Column);
        }
    }

    private Task PasteOwnCells(CopiedCells cells)
    {
        List<CellChange> changes = grid.IsCutPending
            ? cells.MoveTo(Session.Book, ActiveSheet, Selection.First)
            : cells.CopyTo(ActiveSheet, Selection);
        return grid.Apply(changes);
    }

    private Task PasteText(ClipboardText clipboard)
    {
        string[][] entries = PastedText.Entries(clipboard, habit);
        if (entries.Sum(row => (long)row.Length) > SheetLimits.MostCells)
        {
            const string Refusal = "This is too much to edit in cells. Save it as a file, and open that.";
            throw new PlumblineException(new Notice("too-large", Refusal));
        }
        return grid.Enter(ActiveSheet, Selection.First, entries);
    }

    private void ToggleMatrices() => showsMatrices = !showsMatrices;
}
