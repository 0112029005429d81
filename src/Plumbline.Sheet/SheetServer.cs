using System.Globalization;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Plumbline.Sheet.Components;
using Radzen;

namespace Plumbline.Sheet;

/// <summary>
/// The worksheet's web server. It listens on loopback only, serves nothing without the token of its start address,
/// and serves only what is embedded or in memory.
/// </summary>
internal sealed class SheetServer : IDisposable
{
    private const string RescuePrefix = "plumbline-unsaved-";

    private readonly string token = RandomNumberGenerator.GetHexString(32, lowercase: true);
    private readonly Session session = new();
    private readonly WebApplication app;

    public SheetServer(InputFile? file, int port)
    {
        if (file is not null)
            Job.Guarded(() => session.Open(file));
        if (
            !session.IsEmpty
            && session.Setup.Inputs is [var first, ..]
            && session.Book.GetSheet(InputFile.PartOf(first).Sheet) is { } shown
        )
            session.ActiveSheet = session.Book.IndexOf(shown);
        if (file is null && LastRescue() is { } rescued)
            session.Notice = $"A worksheet was ended with unsaved edits. They are in the folder {rescued}";

        // The empty builder reads no settings from the folder or the environment, so nothing can add another address.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(
            new() { ApplicationName = typeof(App).Assembly.GetName().Name, ContentRootPath = AppContext.BaseDirectory }
        );
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, port));
        builder.Services.AddRouting().AddLogging().AddSingleton(session).AddRadzenComponents();
        builder
            .Services.AddDataProtection()
            .UseEphemeralDataProtectionProvider()
            .AddKeyManagementOptions(keys => keys.XmlRepository = new NoKeys());
        builder
            .Services.AddRazorComponents()
            .AddInteractiveServerComponents()
            .AddHubOptions(hub => hub.MaximumReceiveMessageSize = 64 << 20);
        app = builder.Build();
        app.Use(Guard);
        app.UseRouting().UseAntiforgery();
        app.MapGet("/assets/report.css", () => Results.Text($".report {{ {HtmlReport.Style()} }}", "text/css"));
        app.MapGet("/assets/{name}", (string name) => Embedded($"assets/{name}"));
        app.MapGet("/fonts/{name}", (string name) => Embedded($"fonts/{name}"));
        app.MapGet("/download/{key}", (string key) =>
            session.Downloads.TryRemove(key, out (string Name, byte[] Bytes) ready)
                ? Results.File(ready.Bytes, "application/octet-stream", ready.Name)
                : Results.NotFound()
        );
        app.MapRazorComponents<App>().AddInteractiveServerRenderMode();
        try
        {
            app.StartAsync().GetAwaiter().GetResult();
        }
        catch (Exception e) when (e is IOException or System.Net.Sockets.SocketException)
        {
            throw new PlumblineException(
                $"Port {port} is in use, or not allowed. Give another with --port, or none.",
                e
            );
        }
        Url = $"{app.Urls.Single()}/?token={token}";
    }

    public string Url { get; }

    /// <summary>Writes unsaved edits to a new temporary folder, and says where.</summary>
    public string? RescueEdits()
    {
        if (!session.IsDirty)
            return null;
        string path = Path.Combine(Directory.CreateTempSubdirectory(RescuePrefix).FullName, session.FileName);
        File.WriteAllBytes(path, SavedWorksheet.Write(session));
        return path;
    }

    public void Dispose()
    {
        session.Run.Cancel();
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(1));
        app.StopAsync(patience.Token).GetAwaiter().GetResult();
        ((IDisposable)app).Dispose();
    }

    // Whoever closed the terminal never saw where the edits went.
    private static string? LastRescue() =>
        new DirectoryInfo(Path.GetTempPath()) is { Exists: true } temporary
            ? temporary
                .EnumerateDirectories($"{RescuePrefix}*", new EnumerationOptions())
                .Where(folder => DateTime.UtcNow - folder.LastWriteTimeUtc < TimeSpan.FromDays(3))
                .MaxBy(folder => folder.LastWriteTimeUtc)
                ?.FullName
            : null;

    private static IResult Embedded(string name) =>
        typeof(App).Assembly.GetManifestResourceStream(name) is { } stream
            ? Results.Stream(
                stream,
                Path.GetExtension(name) switch
                {
                    ".js" => "text/javascript",
                    ".css" => "text/css",
                    _ => "font/woff2",
                }
            )
            : Results.NotFound();

    private Task Guard(HttpContext context, RequestDelegate next)
    {
        (HttpRequest request, int port) = (context.Request, context.Connection.LocalPort);
        CultureInfo.CurrentCulture = CultureInfo.CurrentUICulture = CultureInfo.InvariantCulture;
        bool IsToken(string? given) =>
            CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given ?? ""), Encoding.UTF8.GetBytes(token));
        bool isOwn =
                request.Host.Host is "127.0.0.1" or "localhost"
                && (request.Host.Port ?? 80) == port
                && request.Headers.Origin.All(origin => origin == $"http://{request.Host}"),
            starts = IsToken(request.Query["token"]);
        if (!isOwn || !(starts || IsToken(request.Cookies[$"plumbline{port}"])))
        {
            context.Response.StatusCode = StatusCodes.Status403Forbidden;
            return context.Response.WriteAsync("Open the worksheet at the address that 'plumbline sheet' printed.");
        }
        if (starts)
            context.Response.Cookies.Append(
                $"plumbline{port}",
                token,
                new() { HttpOnly = true, SameSite = SameSiteMode.Strict }
            );
        context.Response.Headers["Referrer-Policy"] = "same-origin";
        context.Response.Headers.XContentTypeOptions = "nosniff";
        context.Response.Headers.ContentSecurityPolicy =
            $"default-src 'self'; connect-src 'self' ws://{request.Host}; style-src 'self' 'unsafe-inline'; img-src 'self' data:; frame-ancestors 'none'";
        return next(context);
    }

    // Without a place of its own, ASP.NET writes a key into the user's profile.
    private sealed class NoKeys : IXmlRepository
    {
        private readonly List<System.Xml.Linq.XElement> keys = [];

        public IReadOnlyCollection<System.Xml.Linq.XElement> GetAllElements() => [.. keys];

        public void StoreElement(System.Xml.Linq.XElement element, string friendlyName) => keys.Add(element);
    }
}
