using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Components.Rendering;
using Radzen.Blazor;
using Radzen.Blazor.Spreadsheet;

namespace Plumbline.Sheet.Components;

/// <summary>Radzen's spreadsheet, with all that has to be taken from its private members.</summary>
public sealed class CellGrid : RadzenSpreadsheet
{
    /// <summary>Whether cells are cut and still marked as such, which any edit or Escape ends.</summary>
    internal bool IsCutPending =>
        Field(typeof(RadzenSpreadsheet), "clipboard", this) is { } clipboard
        && Field(clipboard.GetType(), "operation", clipboard)!.ToString() == "Move";

    /// <summary>There is no hook between typing and the spreadsheet's guessing, so the editor is taken from the command that reads it.</summary>
    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "editor")]
    internal static extern ref Editor EditorOf(AcceptEditCommand command);

    protected override void BuildRenderTree(RenderTreeBuilder __builder)
    {
        // The column of row numbers is otherwise as wide as one of data.
        if (ViewOf(this) is { } view)
            view.ColumnHeaderOffset = 52;
        base.BuildRenderTree(__builder);
    }

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "get_ActiveView")]
    private static extern SheetView? ViewOf(RadzenSpreadsheet grid);

    private static object? Field(Type type, string name, object owner) =>
        type.GetField(name, BindingFlags.Instance | BindingFlags.NonPublic)!.GetValue(owner);
}
