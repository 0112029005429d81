using Microsoft.AspNetCore.Components;

namespace Plumbline.Sheet.Components;

/// <summary>A range of the active sheet, typed or taken from the selection.</summary>
public sealed partial class RangeInput
{
    [Parameter, EditorRequired]
    public string Label { get; set; } = "";

    /// <summary>An example, which is shown while the field is empty.</summary>
    [Parameter]
    public string? Hint { get; set; }

    [Parameter]
    public string Value { get; set; } = "";

    [Parameter]
    public EventCallback<string> ValueChanged { get; set; }

    private Task TakeTyped(ChangeEventArgs change) => ValueChanged.InvokeAsync(change.Text());

    private Task TakeSelection() => ValueChanged.InvokeAsync(Session.Book.Active.Selection?.ToString() ?? "");
}
