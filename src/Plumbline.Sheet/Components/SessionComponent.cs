using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;
using Plumbline.Sheet.Hosting;
using Plumbline.Sheet.Running;

namespace Plumbline.Sheet.Components;

/// <summary>A part of the page that shows the session, and is drawn again whenever that changes.</summary>
public abstract class SessionComponent : ComponentBase, IDisposable
{
    [Inject]
    private protected Session Session { get; set; } = null!;

    [Inject]
    private protected PageCells PageCells { get; set; } = null!;

    [Inject]
    private protected IJSRuntime Browser { get; set; } = null!;

    [Inject]
    private PendingDownloads Downloads { get; set; } = null!;

    public virtual void Dispose()
    {
        Session.Changed -= Redraw;
        GC.SuppressFinalize(this);
    }

    protected override void OnInitialized() => Session.Changed += Redraw;

    /// <summary>Does something that may fail, and tells the user why if it does.</summary>
    private protected async Task Attempt(Func<Task> work)
    {
        Session.Message = null;
        try
        {
            await work();
        }
        catch (Exception e) when (e is not JSDisconnectedException)
        {
            Session.Message = JobFault.Explain(e);
        }
        Session.NotifyChanged();
    }

    private protected ValueTask Download(DownloadFile file) =>
        Browser.InvokeVoidAsync("plumbline.download", Downloads.Offer(file));

    private void Redraw() => InvokeAsync(StateHasChanged);
}
