using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;

namespace Plumbline.Sheet.Components;

/// <summary>A part of the page, drawn again whenever the session changes.</summary>
public abstract class Panel : ComponentBase, IDisposable
{
    [Inject]
    private protected Session Session { get; set; } = null!;

    [Inject]
    private protected IJSRuntime Browser { get; set; } = null!;

    public virtual void Dispose()
    {
        Session.Changed -= Redraw;
        GC.SuppressFinalize(this);
    }

    protected override void OnInitialized() => Session.Changed += Redraw;

    protected static string TextOf(ChangeEventArgs change) => change.Value?.ToString()?.Trim() ?? "";

    /// <summary>Does something that may fail, and shows why if it does.</summary>
    protected async Task Attempt(Func<Task> work)
    {
        Session.Notice = null;
        try
        {
            await work();
        }
        catch (Exception e) when (e is not JSDisconnectedException)
        {
            Session.Notice = JobRunner.Explain(e);
        }
        Session.Tell();
    }

    protected ValueTask Download(string name, byte[] bytes) =>
        Browser.InvokeVoidAsync("plumbline.download", Session.Offer(name, bytes));

    private void Redraw() => InvokeAsync(StateHasChanged);
}
