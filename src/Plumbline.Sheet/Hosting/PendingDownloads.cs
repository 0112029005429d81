using System.Collections.Concurrent;

namespace Plumbline.Sheet.Hosting;

/// <summary>Files that wait in memory until the browser fetches them.</summary>
internal sealed class PendingDownloads
{
    private readonly ConcurrentDictionary<string, DownloadFile> waiting = [];

    public void Map(IEndpointRouteBuilder routes) => routes.MapGet("/download/{key}", (string key) => Serve(key));

    /// <summary>Returns the address at which the browser can fetch a file, once.</summary>
    public string Offer(DownloadFile file)
    {
        string key = Guid.NewGuid().ToString("N");
        waiting[key] = file;
        return $"download/{key}";
    }

    private IResult Serve(string key) =>
        waiting.TryRemove(key, out DownloadFile? file)
            ? Results.File(file.Bytes, "application/octet-stream", file.Name)
            : Results.NotFound();
}
