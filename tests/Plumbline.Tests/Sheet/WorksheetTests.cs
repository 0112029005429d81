using System.Net;
using Microsoft.Playwright;
using Plumbline.Sheet;

namespace Plumbline.Tests.Sheet;

public class WorksheetTests : BrowserTest
{
    private static readonly string Nine =
        string.Join("\r\n", File.ReadLines(Benchmarks).Where(line => line[0] != '#')).Replace(',', '\t') + "\r\n";

    [Theory, InlineData("."), InlineData(",")]
    public async Task Pasted_benchmarks_give_the_command_lines_numbers(string decimalMark)
    {
        await StartWith(Nine.Replace(".", decimalMark, StringComparison.Ordinal));
        await Press("Run");
        await Page.GetByLabel("Easting", new() { Exact = true }).FillAsync("478250.120");
        await Page.GetByLabel("Northing", new() { Exact = true }).FillAsync("1762410.550");
        Answer expected = Json("heights", Benchmarks, "--at", GnssPoints);
        await Expect(Results.Locator("output"))
            .ToContainTextAsync(
                Invariant(
                    $"{expected["predictions", "undulation"][0]:F4} ± {expected["predictions", "sigma_undulation"][0]:F4}"
                )
            );
        Assert.Equal(expected["points", "loo_residual"], (await DownloadJson())["points", "loo_residual"]);
    }

    [Fact]
    public async Task A_bad_cell_is_shown_and_can_be_mended_and_an_outlier_excluded()
    {
        await StartWith(Nine.Replace("2.3801", "2.38o1", StringComparison.Ordinal));
        await Press("Run");
        await Expect(Page.Locator(".cells .fault")).ToContainTextAsync("Cell D5: '2.38o1'");
        await IsSelected("D5");
        await Shoot("bad-cell");
        await Type("D5", "2.3801");
        await Press("Run");
        await Press("Exclude BM07");
        await Expect(Cell("A4")).ToHaveTextAsync("# BM07");
        await Expect(Results).ToContainTextAsync("Each of the 8 benchmarks");
        await Press("Undo");
        await Expect(Cell("A4")).ToHaveTextAsync("BM07");
    }

    [Fact]
    public async Task Each_job_runs_on_its_example()
    {
        await Start();
        await Shoot("start");
        foreach (Example example in Example.All)
        {
            await Page.Locator(".examples").GetByText(example.Title).ClickAsync();
            await Expect(Results.Locator(".cards")).ToBeVisibleAsync();
            await Shoot(example.Command);
            await Tab("Figures");
            await Expect(Results.Locator("svg").First).ToBeVisibleAsync();
            await Shoot($"{example.Command}-figures");
            await Page.SetViewportSizeAsync(1920, 1080);
            await Shoot($"{example.Command}-wide");
            await Page.SetViewportSizeAsync(1366, 768);
            Answer shown = await DownloadJson();

            // The command that is shown gives the same from the saved file.
            string saved = await Download(() => Press("Save"));
            string[] command =
            [
                .. (await Page.Locator(".job code").InnerTextAsync())
                    .Split(' ')
                    .Skip(1)
                    .Select(word =>
                        word.Trim('"', '\'').Replace(Path.GetFileName(saved), saved, StringComparison.Ordinal)
                    ),
            ];
            Assert.Equal(shown.Root["tables"].ToJsonString(), Json(command).Root["tables"].ToJsonString());
            await Press("New");
        }
    }

    [Fact]
    public async Task A_click_on_a_map_selects_the_points_row_and_gives_its_value()
    {
        await Start(Benchmarks);
        await Press("Run");
        await Tab("Figures");
        ILocator map = Results.Locator("svg[data-map]").First;
        double[] frame = Outside.NumbersIn(await map.GetAttributeAsync("data-map"))[0];
        double scale = (await map.BoundingBoxAsync()).Width / 520;
        await map.ClickAsync(
            new()
            {
                Position = new()
                {
                    X = (float)(scale * (frame[0] + (489244.804 - frame[4]) / frame[6] * frame[2])),
                    Y = (float)(scale * (frame[1] + (frame[5] - 1747817.755) / frame[7] * frame[3])),
                },
            }
        );
        await IsSelected("A11");
        await Expect(Results.Locator("output")).ToContainTextAsync("Undulation 2.5");
    }

    [Fact]
    public async Task A_matrix_is_inverted_and_a_singular_one_refused()
    {
        await StartWith("4\t7\n2\t6\n1\t3\n");
        await Press("Matrices");
        async Task Invert(string range)
        {
            await Page.GetByLabel("Matrix A").FillAsync(range);
            await Page.GetByLabel("Result at").FillAsync("C1");
            await Press("Compute");
        }
        await Invert("A1:B2");
        await Expect(Cell("D1")).ToHaveTextAsync("-0.7");
        await Shoot("matrix");
        await Invert("A2:B3");
        await Expect(Page.Locator(".cells .fault")).ToContainTextAsync("singular");
        await Invert("A1:B3");
        await Expect(Page.Locator(".cells .fault")).ToContainTextAsync("only a square matrix");
    }

    [Fact]
    public async Task Edits_survive_a_reload_and_a_save_and_text_stays_text()
    {
        const string Markup = "<img src=x onerror=alert(1)>";
        await StartWith(
            Nine.Replace("BM07", Markup, StringComparison.Ordinal).Replace("BM08", "=1+1", StringComparison.Ordinal)
        );
        await Type("A2", "007");
        await Type("A3", "1,5");
        await Page.GetByLabel("Grid step").FillAsync("5000");
        await Press("Run");
        await Expect(Results.Locator(".warnings")).ToContainTextAsync(Markup);
        await Tab("Figures");
        await Expect(Results.Locator("svg").First).ToBeVisibleAsync();
        await Expect(Page.Locator("img")).ToHaveCountAsync(0);

        var dialogs = new List<string>();
        Page.Dialog += (_, dialog) =>
        {
            dialogs.Add(dialog.Type);
            _ = dialog.AcceptAsync();
        };
        await Page.ReloadAsync();
        await Expect(Cell("A2")).ToHaveTextAsync("007");
        Assert.Equal(["beforeunload"], dialogs);

        string saved = await Download(() => Press("Save"));
        await Start();
        await Page.GetByLabel("Open").SetInputFilesAsync(saved);
        foreach ((string cell, string text) in new[] { ("A2", "007"), ("A3", "1,5"), ("A4", Markup), ("A5", "=1+1") })
            await Expect(Cell(cell)).ToHaveTextAsync(text);
        await Expect(Page.GetByLabel("Grid step")).ToHaveValueAsync("5000");
    }

    [Fact]
    public async Task A_paste_beyond_the_last_row_grows_the_sheet_and_a_range_is_an_input()
    {
        await StartWith(
            "x\ty\tz\n" + string.Concat(Enumerable.Range(0, 1500).Select(i => $"{i % 40}\t{i / 40}\t{i % 7}\n"))
        );
        await Page.GetByLabel("Job").SelectOptionAsync("surface");
        await Cell("C21").ClickAsync(new() { Force = true, Modifiers = [KeyboardModifier.Shift] });
        await Page.GetByLabel("Data", new() { Exact = true })
            .SelectOptionAsync(new SelectOptionValue { Label = "the selected cells" });
        await Expect(Page.Locator(".job code")).ToContainTextAsync("Sheet1!A1:C21");
        await Page.GetByLabel("Method").SelectOptionAsync("idw");
        await Press("Run");
        await Expect(Results).ToContainTextAsync("Each of 20 points");
        await Page.Locator(".rz-virtual-grid-scroller").EvaluateAsync("view => view.scrollTop = 1490 * 22");
        await Expect(Cell("B1501")).ToHaveTextAsync("37");
    }

    [Fact]
    public async Task A_role_is_changed_by_picking_a_column()
    {
        await StartWith(Nine.Replace("undulation", "Wert", StringComparison.Ordinal));
        await Page.GetByLabel("Column D").SelectOptionAsync("undulation");
        await Expect(Page.Locator(".job code")).ToContainTextAsync("id,easting,northing,undulation");
        await Press("Run");
        await Expect(Results).ToContainTextAsync("Each of the 9 benchmarks");
    }

    [Fact]
    public async Task Amsterdam_scrolls_and_a_long_job_on_a_file_too_large_to_edit_can_be_cancelled()
    {
        await Start(Outside.Data("subsidence/amsterdam-rates.csv"));
        await Page.Locator(".rz-virtual-grid-scroller").EvaluateAsync("view => view.scrollTop = 11560 * 22");
        await Expect(Cell("A11565")).Not.ToBeEmptyAsync();
        Assert.InRange(await Page.Locator(".rz-spreadsheet-cell").CountAsync(), 20, 1000);

        await Start(
            Write(
                "large.csv",
                "x,y,z",
                Simulate
                    .Positions(new(1), 150_000)
                    .Select(p => (FormattableString)$"{p.Easting:F2},{p.Northing:F2},{Math.Sin(p.Easting):F2}")
            )
        );
        await Expect(Page.Locator(".notice")).ToContainTextAsync("too large to edit");
        await Press("Run");
        await Press("Cancel");
        await Expect(Results).ToContainTextAsync("Cancelled");
        await Page.GetByLabel("Method").SelectOptionAsync("polynomial");
        await Press("Run");
        await Expect(Results).ToContainTextAsync("150,000");
    }

    [Fact]
    public async Task Only_requests_with_the_token_and_our_own_host_and_origin_are_served()
    {
        using var server = new SheetServer(null, 0);
        using var client = new HttpClient(new HttpClientHandler { UseCookies = false, UseProxy = false });
        async Task<HttpStatusCode> Status(string url, string header = "Accept", string value = "*/*")
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, url) { Headers = { { header, value } } };
            return (await client.SendAsync(request)).StatusCode;
        }
        string root = server.Url.Split('?')[0];
        Assert.StartsWith("http://127.0.0.1:", root);
        Assert.Equal(HttpStatusCode.OK, await Status(server.Url));
        HttpStatusCode[] refused =
        [
            await Status(root),
            await Status($"{root}_blazor"),
            await Status($"{root}assets/sheet.js"),
            await Status($"{root}?token=0"),
            await Status(server.Url, "Host", "other.example"),
            await Status(server.Url, "Origin", "http://other.example"),
        ];
        Assert.All(refused, status => Assert.Equal(HttpStatusCode.Forbidden, status));
    }
}
