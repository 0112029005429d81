namespace Plumbline.Sheet.Components;

/// <summary>The whole page. The tab that was opened last has the worksheet, and any other can take it back.</summary>
public sealed partial class Shell
{
    private bool HasWorksheet => Session.Page == this;

    /// <summary>sheet.js reads this from the page when its tab is about to be closed.</summary>
    private bool WarnsOnLeaving => HasWorksheet && Session.HasUnsavedEdits;

    protected override void OnInitialized()
    {
        base.OnInitialized();
        TakeOver();
    }

    private void TakeOver()
    {
        Session.Page = this;
        Session.NotifyChanged();
    }

    private void CloseMessage() => Session.Message = null;
}
