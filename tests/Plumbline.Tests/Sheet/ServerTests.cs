using System.Diagnostics;
using System.Net;
using Plumbline.Sheet;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Sheet;

/// <summary>The worksheet's server, without a browser.</summary>
public class ServerTests : CommandTest
{
    [Fact]
    public async Task Only_requests_with_the_token_and_our_own_host_and_origin_are_served()
    {
        using SheetServer server = SheetServer.Start(file: null, port: 0);
        string root = server.Url.Split('?')[0];
        Assert.StartsWith("http://127.0.0.1:", root);
        Assert.Equal(HttpStatusCode.OK, await StatusOf(server.Url));

        HttpStatusCode[] refused =
        [
            await StatusOf(root),
            await StatusOf($"{root}_blazor"),
            await StatusOf($"{root}assets/sheet.js"),
            await StatusOf($"{root}?token=0"),
            await StatusOf(server.Url, "Host", "other.example"),
            await StatusOf(server.Url, "Origin", "http://other.example"),
        ];
        Assert.All(refused, status => Assert.Equal(HttpStatusCode.Forbidden, status));
    }

    [Fact]
    public void A_closed_terminal_ends_the_worksheet_in_good_order()
    {
        string kill = Outside.Find("kill");
        var start = new ProcessStartInfo("dotnet", [Tool, "sheet", "--no-browser"])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using Process process = Process.Start(start);
        Assert.StartsWith("http://127.0.0.1", process.StandardOutput.ReadLine());

        Outside.Run(kill, ["-HUP", $"{process.Id}"]);
        Assert.True(process.WaitForExit(20_000));
        Assert.Equal(0, process.ExitCode);
    }

    private static async Task<HttpStatusCode> StatusOf(string url, string header = "Accept", string value = "*/*")
    {
        using var client = new HttpClient(new HttpClientHandler { UseCookies = false, UseProxy = false });
        using var request = new HttpRequestMessage(HttpMethod.Get, url) { Headers = { { header, value } } };
        using HttpResponseMessage response = await client.SendAsync(request);
        return response.StatusCode;
    }
}
