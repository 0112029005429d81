using Microsoft.AspNetCore.Components;

namespace Plumbline.Sheet.Components.Setup;

/// <summary>Picks a sheet, an attached file or the selected cells as a source.</summary>
public sealed partial class SourceSelect
{
    /// <summary>
    /// The value of "the selected cells". No sheet can have this name, as it has a control character.
    /// </summary>
    private const string SelectedCells = "\u0001selection";

    [Parameter, EditorRequired]
    public string Label { get; set; } = "";

    /// <summary>What may be picked in place of a source.</summary>
    [Parameter]
    public IReadOnlyList<string> Words { get; set; } = [];

    /// <summary>The source; null for none.</summary>
    [Parameter]
    public string? Value { get; set; }

    [Parameter]
    public EventCallback<string?> ValueChanged { get; set; }

    /// <summary>The present source is listed even if it is a range, or is gone.</summary>
    private IEnumerable<string> Sources => Words.Union(Session.Sources).Union(Value is null ? [] : [Value]);

    private Task Pick(ChangeEventArgs change)
    {
        string? source = change.Value switch
        {
            SelectedCells => Session.SelectedSource,
            string { Length: > 0 } name => name,
            _ => null,
        };
        return ValueChanged.InvokeAsync(source);
    }
}
