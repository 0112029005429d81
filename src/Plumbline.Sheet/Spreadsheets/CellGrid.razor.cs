using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;
using Radzen.Blazor.Spreadsheet;
using Radzen.Documents.Spreadsheet;

namespace Plumbline.Sheet.Spreadsheets;

/// <summary>
/// The editable cells of a <see cref="CellBook"/>. This folder is the adapter to Radzen's spreadsheet: nothing outside
/// it names Radzen's types, members, scripts or styles. The component's half in the browser is cells.js.
/// </summary>
public sealed partial class CellGrid : IDisposable
{
    private NarrowHeaderSpreadsheet spreadsheet = null!;
    private DotNetObjectReference<CellGrid>? self;
    private Outline? drawn;

    /// <summary>Radzen tells of a renamed sheet only when its old name is gone.</summary>
    private Dictionary<CellSheet, string> sheetNames = [];

    [Parameter, EditorRequired]
    public CellBook Book { get; set; } = null!;

    [Parameter, EditorRequired]
    public ICellGridOwner Owner { get; set; } = null!;

    /// <summary>Whether cells are cut and still marked as such, which any edit or Escape ends.</summary>
    internal bool IsCutPending => RadzenPrivates.IsCutPending(spreadsheet);

    [Inject]
    private IJSRuntime Browser { get; set; } = null!;

    [JSInvokable]
    public string Copy() => Owner.Copy();

    [JSInvokable]
    public Task Paste(string text, bool isFromSpreadsheet) => Owner.Paste(new(text, isFromSpreadsheet));

    public void Dispose() => self?.Dispose();

    internal void Undo() => spreadsheet.Undo();

    internal void Redo() => spreadsheet.Redo();

    /// <summary>Ends the typing in a cell, and keeps what was typed.</summary>
    internal Task AcceptTyping() => spreadsheet.AcceptAsync();

    /// <summary>Makes changes as one step that can be undone.</summary>
    internal Task Apply(IReadOnlyList<CellChange> changes) => spreadsheet.ExecuteAsync(new EnterCellsCommand(changes));

    /// <summary>Shows a sheet, and enters rows from a corner on.</summary>
    internal async Task Enter(CellSheet sheet, CellAddress corner, string[][] entries)
    {
        await Show(sheet);
        await Apply(CellChange.Block(sheet, corner, entries));
    }

    /// <summary>Selects one cell, or without a column a whole row, and scrolls to it.</summary>
    internal async Task Select(CellSheet sheet, int row, int? column)
    {
        await Show(sheet);
        if (row >= sheet.RowCount)
            return;

        Worksheet shown = sheet.RadzenSheet;
        if (column is null)
            shown.Selection.Select(new RowRef(row));
        else
            shown.Selection.Select(new CellRef(row, column.Value));

        double top = Enumerable.Range(0, row).Sum(above => shown.Rows[above]);
        double left = Enumerable.Range(0, column ?? 0).Sum(before => shown.Columns[before]);
        await Browser.InvokeVoidAsync("plumblineGrid.reveal", top, left);
    }

    protected override void OnInitialized() => drawn = Outline.Of(Book);

    protected override void OnParametersSet() =>
        sheetNames = Book.Sheets.ToDictionary(sheet => sheet, sheet => sheet.Name);

    /// <summary>
    /// Drawing the spreadsheet again discards what is being typed, and it keeps its cells up to date itself.
    /// </summary>
    protected override bool ShouldRender()
    {
        Outline? before = drawn;
        drawn = Outline.Of(Book);
        return drawn != before;
    }

    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        if (!firstRender)
            return;
        self = DotNetObjectReference.Create(this);
        await Browser.InvokeVoidAsync("plumblineGrid.attach", self);
    }

    private async Task Show(CellSheet sheet)
    {
        if (Book.Active == sheet)
            return;
        Book.Activate(sheet);
        StateHasChanged();
        await Browser.InvokeVoidAsync("plumblineGrid.nextFrame");
    }

    private void ReadTyping(SpreadsheetCommandEventArgs executing)
    {
        if (executing.Command is not AcceptEditCommand accept)
            return;
        if (RadzenPrivates.EditorOf(accept) is { Value: { } typed } editor)
            editor.Value = Owner.EntryFor(typed, CellSheet.AddressOf(editor.Address));
    }

    private void TellOwner(SpreadsheetChangeEventArgs change)
    {
        if (change.Worksheet is { } sheet)
            FollowSheet(new(sheet), change.Reason);
        Owner.Edited();
    }

    private void FollowSheet(CellSheet sheet, SpreadsheetChangeReason reason)
    {
        switch (reason)
        {
            case SpreadsheetChangeReason.SheetRenamed when sheetNames.TryGetValue(sheet, out string? oldName):
                Owner.SheetRenamed(oldName, sheet.Name);
                break;
            case SpreadsheetChangeReason.SheetRemoved:
                Owner.SheetRemoved(sheet);
                break;
            case SpreadsheetChangeReason.SheetAdded:
                MathFunctions.AddTo(sheet.RadzenSheet);
                break;
        }
    }

    /// <summary>What can change from outside without the spreadsheet's noticing.</summary>
    private sealed record Outline(int ActiveIndex, int SheetCount, int RowCount, int ColumnCount)
    {
        public static Outline Of(CellBook book) =>
            new(book.ActiveIndex, book.SheetCount, book.Active.RowCount, book.Active.ColumnCount);
    }
}
