using Microsoft.AspNetCore.Components.Rendering;
using Radzen.Blazor;

namespace Plumbline.Sheet.Spreadsheets;

/// <summary>Radzen's spreadsheet, whose column of row numbers is otherwise as wide as one of data.</summary>
public sealed class NarrowHeaderSpreadsheet : RadzenSpreadsheet
{
    /// <summary>In CSS pixels: room for the six digits of the longest sheet.</summary>
    private const int RowNumberWidth = 52;

    protected override void BuildRenderTree(RenderTreeBuilder __builder)
    {
        if (RadzenPrivates.ViewOf(this) is { } view)
            view.ColumnHeaderOffset = RowNumberWidth;
        base.BuildRenderTree(__builder);
    }
}
