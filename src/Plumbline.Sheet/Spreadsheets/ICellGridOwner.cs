namespace Plumbline.Sheet.Spreadsheets;

/// <summary>
/// What a <see cref="CellGrid"/> leaves to the worksheet: the meaning of what is typed, the clipboard, and the
/// consequences of an edit.
/// </summary>
public interface ICellGridOwner
{
    /// <summary>The entry to be made for text that was typed into a cell of the active sheet.</summary>
    string EntryFor(string typed, CellAddress address);

    /// <summary>The selected cells are being copied or cut. Returns the text for the system's clipboard.</summary>
    string Copy();

    Task Paste(ClipboardText clipboard);

    /// <summary>Called before <see cref="Edited"/>.</summary>
    void SheetRenamed(string oldName, string newName);

    /// <inheritdoc cref="SheetRenamed"/>
    void SheetRemoved(CellSheet sheet);

    /// <summary>Called after every change to the cells or the sheets.</summary>
    void Edited();
}
