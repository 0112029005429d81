using Plumbline.Jobs.Report;

namespace Plumbline.Sheet.Hosting;

/// <summary>Serves the scripts, styles and fonts, which the project file embeds so that no folder is needed.</summary>
internal static class EmbeddedAssets
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/assets/report.css", ReportStyle);
        routes.MapGet("/assets/{name}", (string name) => Serve($"assets/{name}"));
        routes.MapGet("/fonts/{name}", (string name) => Serve($"fonts/{name}"));
    }

    /// <summary>An embedded file by its logical name, such as assets/sheet.js; null if there is none.</summary>
    public static Stream? Open(string name) => typeof(EmbeddedAssets).Assembly.GetManifestResourceStream(name);

    /// <summary>The style of the HTML report, nested so that it applies only to the report within the page.</summary>
    private static IResult ReportStyle() => Results.Text($".report {{ {HtmlReport.Style()} }}", "text/css");

    private static IResult Serve(string name) =>
        Open(name) is { } stream ? Results.Stream(stream, ContentType(name)) : Results.NotFound();

    private static string ContentType(string name) =>
        Path.GetExtension(name) switch
        {
            ".js" => "text/javascript",
            ".css" => "text/css",
            ".svg" => "image/svg+xml",
            _ => "font/woff2",
        };
}
