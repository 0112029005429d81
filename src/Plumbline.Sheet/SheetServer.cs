using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.DataProtection;
using Plumbline.Jobs;
using Plumbline.Sheet.Components;
using Plumbline.Sheet.Files;
using Plumbline.Sheet.Hosting;
using Plumbline.Sheet.Spreadsheets;

namespace Plumbline.Sheet;

/// <summary>
/// The worksheet's web server. It listens on loopback only, serves nothing without the token of its start address, and
/// serves only what is embedded or in memory.
/// </summary>
internal sealed class SheetServer : IDisposable
{
    /// <summary>A paste arrives as one message, and may be a whole table.</summary>
    private const int MostMessageBytes = 64 << 20;

    /// <summary>An open page never hangs up by itself, so the server waits only briefly when it ends.</summary>
    private static readonly TimeSpan ShutdownPatience = TimeSpan.FromSeconds(1);

    private readonly Session session;
    private readonly WebApplication app;

    private SheetServer(Session session, WebApplication app, string url)
    {
        this.session = session;
        this.app = app;
        Url = url;
    }

    /// <summary>The start address, with its token.</summary>
    public string Url { get; }

    /// <summary>Starts to serve a worksheet.</summary>
    /// <param name="file">What to open in it; null for the start page.</param>
    /// <param name="port">The port to listen on; 0 for any free one.</param>
    public static SheetServer Start(InputFile? file, int port)
    {
        Session session = OpenSession(file);
        AccessGuard guard = AccessGuard.WithNewToken();
        WebApplication app = Build(session, port);
        app.Use(guard.Handle);
        MapPages(app);
        Listen(app, port);
        return new(session, app, guard.StartAddress(app.Urls.Single()));
    }

    /// <summary>Writes any unsaved edits to a new temporary folder, and returns the file's path.</summary>
    public string? RescueEdits() => session.HasUnsavedEdits ? RescuedEdits.Write(session) : null;

    public void Dispose()
    {
        session.Run.Cancel();
        using var patience = new CancellationTokenSource(ShutdownPatience);
        app.StopAsync(patience.Token).GetAwaiter().GetResult();
        ((IDisposable)app).Dispose();
    }

    private static Session OpenSession(InputFile? file)
    {
        var session = new Session();
        if (file is not null)
        {
            Job.Guarded(() => session.Open(file));
            session.ShowSource(session.Setup.Inputs[0]);
        }
        else if (RescuedEdits.LatestFolder() is { } folder)
        {
            session.Message = $"A worksheet was ended with unsaved edits. They are in the folder {folder}";
        }
        return session;
    }

    private static WebApplication Build(Session session, int port)
    {
        // The empty builder reads no settings from the folder or the environment, so nothing can add another address.
        var options = new WebApplicationOptions
        {
            ApplicationName = typeof(App).Assembly.GetName().Name,
            ContentRootPath = AppContext.BaseDirectory,
        };
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(options);
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, port));
        AddServices(builder.Services, session);
        return builder.Build();
    }

    private static void AddServices(IServiceCollection services, Session session)
    {
        services.AddRouting();
        services.AddLogging();
        services.AddSingleton(session);
        services.AddSingleton<PendingDownloads>();
        services.AddScoped<PageCells>();
        services.AddCellGrid();
        services
            .AddDataProtection()
            .UseEphemeralDataProtectionProvider()
            .AddKeyManagementOptions(keys => keys.XmlRepository = new InMemoryKeys());
        services
            .AddRazorComponents()
            .AddInteractiveServerComponents()
            .AddHubOptions(hub => hub.MaximumReceiveMessageSize = MostMessageBytes);
    }

    private static void MapPages(WebApplication app)
    {
        app.UseRouting();
        app.UseAntiforgery();
        EmbeddedAssets.Map(app);
        app.Services.GetRequiredService<PendingDownloads>().Map(app);
        app.MapRazorComponents<App>().AddInteractiveServerRenderMode();
    }

    private static void Listen(WebApplication app, int port)
    {
        try
        {
            app.StartAsync().GetAwaiter().GetResult();
        }
        catch (Exception e) when (e is IOException or SocketException)
        {
            var refusal = new Notice("bad-value", $"Port {port} is in use, or not allowed.")
            {
                Remedy = "Give another with --port, or none.",
            };
            throw new PlumblineException(refusal, e);
        }
    }
}
