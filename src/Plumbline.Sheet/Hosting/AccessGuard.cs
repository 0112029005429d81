using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace Plumbline.Sheet.Hosting;

/// <summary>
/// Lets through only the requests of the user who started the worksheet. Other users of the computer can reach the
/// port, and so can any page in the browser; but they know neither the token nor the cookie that is set from it.
/// </summary>
internal sealed class AccessGuard
{
    /// <summary>128 random bits.</summary>
    private const int TokenDigits = 32;

    private const string TokenParameter = "token";

    /// <summary>The port that a Host header leaves out.</summary>
    private const int DefaultHttpPort = 80;

    private readonly string token;

    private AccessGuard(string token) => this.token = token;

    public static AccessGuard WithNewToken() => new(RandomNumberGenerator.GetHexString(TokenDigits, lowercase: true));

    public string StartAddress(string origin) => $"{origin}/?{TokenParameter}={token}";

    /// <summary>The first step in serving any request.</summary>
    public Task Handle(HttpContext context, RequestDelegate next)
    {
        // The page's connection takes its culture from the request that opens it.
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        CultureInfo.CurrentUICulture = CultureInfo.InvariantCulture;

        // A browser shares its cookies among the ports of a host, so each server names its own.
        int port = context.Connection.LocalPort;
        string cookie = $"plumbline{port}";
        HttpRequest request = context.Request;
        bool isStart = IsToken(request.Query[TokenParameter]);
        bool hasToken = isStart || IsToken(request.Cookies[cookie]);
        if (!hasToken || !IsFromOwnPage(request, port))
            return Refuse(context.Response);

        if (isStart)
            context.Response.Cookies.Append(cookie, token, new() { HttpOnly = true, SameSite = SameSiteMode.Strict });
        ConfinePage(context.Response.Headers, request.Host);
        return next(context);
    }

    /// <summary>Another site can point its own name at this computer, or send requests from its own origin.</summary>
    private static bool IsFromOwnPage(HttpRequest request, int port) =>
        request.Host.Host is "127.0.0.1" or "localhost"
        && (request.Host.Port ?? DefaultHttpPort) == port
        && request.Headers.Origin.All(origin => origin == $"http://{request.Host}");

    private static Task Refuse(HttpResponse response)
    {
        response.StatusCode = StatusCodes.Status403Forbidden;
        return response.WriteAsync("Open the worksheet at the address that 'plumbline sheet' printed.");
    }

    /// <summary>The page may load nothing from elsewhere, tell nobody its address, and stand in no frame.</summary>
    private static void ConfinePage(IHeaderDictionary headers, HostString host)
    {
        headers["Referrer-Policy"] = "same-origin";
        headers.XContentTypeOptions = "nosniff";
        headers.ContentSecurityPolicy = string.Join(
            "; ",
            "default-src 'self'",
            $"connect-src 'self' ws://{host}",
            "style-src 'self' 'unsafe-inline'",
            "img-src 'self' data:",
            "frame-ancestors 'none'"
        );
    }

    private bool IsToken(string? given) =>
        CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given ?? ""), Encoding.UTF8.GetBytes(token));
}
