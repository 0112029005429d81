using Microsoft.AspNetCore.Components;
using Plumbline.Sheet.Running;

namespace Plumbline.Sheet.Components.Setup;

/// <summary>The field of one option of the job.</summary>
public sealed partial class OptionInput
{
    [Parameter, EditorRequired]
    public OptionField Field { get; set; } = null!;

    /// <summary>The option's text; null if it is not set.</summary>
    private string? Text => Session.Setup.Options.GetValueOrDefault(Field.Name);

    private void SetSwitch(ChangeEventArgs change) => Set(change.Value is true ? JobSetup.SwitchedOn : null);

    private void SetTyped(ChangeEventArgs change) => Set(Field.TextFor(change.Text()));

    private void Set(string? text)
    {
        Session.Setup.Set(Field.Name, text);
        Session.MarkEdited();
    }
}
