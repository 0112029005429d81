using System.Reflection;
using Radzen.Blazor;
using Radzen.Blazor.Spreadsheet;

namespace Plumbline.Sheet.Spreadsheets;

/// <summary>
/// Every private member of Radzen that the worksheet reaches. The compiler cannot check these, so Radzen's version is
/// pinned, and RadzenAdapterTests fails if a new one has moved any of them.
/// </summary>
internal static class RadzenPrivates
{
    /// <summary>The member of the clipboard's private enum that stands for a cut.</summary>
    public const string CutOperation = "Move";

    private const BindingFlags Private = BindingFlags.Instance | BindingFlags.NonPublic;

    /// <summary>The <see cref="SheetView"/> that a spreadsheet shows.</summary>
    public static PropertyInfo ActiveView { get; } =
        typeof(RadzenSpreadsheet).GetProperty(nameof(ActiveView), Private)
        ?? throw new MissingMemberException(nameof(RadzenSpreadsheet), nameof(ActiveView));

    /// <summary>A spreadsheet's own clipboard, whose type is not public either.</summary>
    public static FieldInfo Clipboard { get; } = Field(typeof(RadzenSpreadsheet), "clipboard");

    /// <summary>Whether that clipboard holds a copy or a cut, as an enum.</summary>
    public static FieldInfo ClipboardOperation { get; } = Field(Clipboard.FieldType, "operation");

    /// <summary>The <see cref="Editor"/> whose text a command is about to accept.</summary>
    public static FieldInfo CommandEditor { get; } = Field(typeof(AcceptEditCommand), "editor");

    public static SheetView? ViewOf(RadzenSpreadsheet spreadsheet) => (SheetView?)ActiveView.GetValue(spreadsheet);

    /// <summary>Whether cells are cut and still marked as such, which any edit or Escape ends.</summary>
    public static bool IsCutPending(RadzenSpreadsheet spreadsheet) =>
        Clipboard.GetValue(spreadsheet) is { } clipboard
        && ClipboardOperation.GetValue(clipboard)?.ToString() == CutOperation;

    /// <summary>There is no public hook between typing and the spreadsheet's guessing at what was typed.</summary>
    public static Editor? EditorOf(AcceptEditCommand command) => (Editor?)CommandEditor.GetValue(command);

    private static FieldInfo Field(Type type, string name) =>
        type.GetField(name, Private) ?? throw new MissingFieldException(type.Name, name);
}
