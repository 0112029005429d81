using Microsoft.Playwright;
using Plumbline.Sheet.Files;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Sheet;

/// <summary>Whole tasks in the browser, from the data to the result.</summary>
public class WorksheetTests : BrowserTest
{
    /// <summary>The nine benchmarks of Khartoum, as Excel would put them on the clipboard.</summary>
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
        double undulation = expected["predictions", "undulation"][0];
        double sigma = expected["predictions", "sigma_undulation"][0];
        await Expect(Results.Locator("output")).ToContainTextAsync(Invariant($"{undulation:F4} ± {sigma:F4}"));
        Assert.Equal(expected["points", "loo_residual"], (await DownloadJson())["points", "loo_residual"]);
    }

    [Fact]
    public async Task A_bad_cell_is_shown_and_can_be_mended_and_an_outlier_excluded()
    {
        await StartWith(Nine.Replace("2.3801", "2.38o1", StringComparison.Ordinal));
        await Press("Run");
        await Expect(CellFault).ToContainTextAsync("Cell D5: '2.38o1'");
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
            await Page.SetViewportSizeAsync(ScreenWidth, ScreenHeight);
            Answer shown = await DownloadJson();

            // The command that is shown gives the same from the saved file.
            string saved = await Download(() => Press("Save"));
            Answer repeated = Json(ArgumentsOf(await ShownCommand.InnerTextAsync(), saved));
            Assert.Equal(shown.Root["tables"].ToJsonString(), repeated.Root["tables"].ToJsonString());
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
        await map.ClickAsync(new() { Position = await PixelOf(map, easting: 489244.804, northing: 1747817.755) });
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
        await Expect(CellFault).ToContainTextAsync("singular");
        await Invert("A1:B3");
        await Expect(CellFault).ToContainTextAsync("only a square matrix");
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
        await SelectUpTo("C21");
        await UseSelectionAsData();
        await Expect(ShownCommand).ToContainTextAsync("Sheet1!A1:C21");
        await Page.GetByLabel("Method").SelectOptionAsync("idw");
        await Press("Run");
        await Expect(Results).ToContainTextAsync("Each of 20 points");
        await ScrollToRow(1490);
        await Expect(Cell("B1501")).ToHaveTextAsync("37");
    }

    [Fact]
    public async Task A_role_is_changed_by_picking_a_column()
    {
        await StartWith(Nine.Replace("undulation", "Wert", StringComparison.Ordinal));
        await Page.GetByLabel("Column D").SelectOptionAsync("undulation");
        await Expect(ShownCommand).ToContainTextAsync("id,easting,northing,undulation");
        await Press("Run");
        await Expect(Results).ToContainTextAsync("Each of the 9 benchmarks");
    }

    [Fact]
    public async Task Amsterdam_scrolls_and_a_long_job_on_a_file_too_large_to_edit_can_be_cancelled()
    {
        await Start(Outside.Data("subsidence/amsterdam-rates.csv"));
        await ScrollToRow(11560);
        await Expect(Cell("A11565")).Not.ToBeEmptyAsync();
        Assert.InRange(await Page.Locator(".rz-spreadsheet-cell").CountAsync(), 20, 1000);

        IEnumerable<FormattableString> rows = Simulate
            .Positions(new(1), 150_000)
            .Select(p => (FormattableString)$"{p.Easting:F2},{p.Northing:F2},{Math.Sin(p.Easting):F2}");
        await Start(Write("large.csv", "x,y,z", rows));
        await Expect(Page.Locator(".notice")).ToContainTextAsync("too large to edit");
        await Press("Run");
        await Press("Cancel");
        await Expect(Results).ToContainTextAsync("Cancelled");
        await Page.GetByLabel("Method").SelectOptionAsync("polynomial");
        await Press("Run");
        await Expect(Results).ToContainTextAsync("150,000");
    }

    [Fact]
    public async Task A_table_is_chosen_once_for_viewing_and_downloading_and_a_files_notes_name_fields()
    {
        await Start(Benchmarks);
        await Press("Run");
        await Tab("Tables");
        await Results.GetByLabel("Table").SelectOptionAsync("points");
        await Results.GetByText("BM07").ClickAsync();
        await IsSelected("A7");
        await Shoot("tables");

        await Tab("Download");
        await Expect(Results.GetByLabel("Table")).ToHaveValueAsync("points");
        await Download(() => Results.GetByText("For QGIS").ClickAsync());
        await Expect(Page.GetByRole(AriaRole.Status).First).ToContainTextAsync("Give “Coordinate system”");
        await Shoot("downloads");
    }

    /// <summary>The arguments of a command that is shown, with the saved worksheet's whole path.</summary>
    private static string[] ArgumentsOf(string command, string saved)
    {
        string Argument(string word) =>
            word.Trim('"', '\'').Replace(Path.GetFileName(saved), saved, StringComparison.Ordinal);

        return [.. command.Split(' ').Skip(1).Select(Argument)];
    }

    /// <summary>Where a map shows a place.</summary>
    private static async Task<Microsoft.Playwright.Position> PixelOf(ILocator map, double easting, double northing)
    {
        const double SvgWidth = 520;
        double scale = (await map.BoundingBoxAsync()).Width / SvgWidth;

        // The frame's left, top, width and height in the SVG; then its west, north, width and height on the ground.
        double[] frame = Outside.NumbersIn(await map.GetAttributeAsync("data-map"))[0];
        double x = frame[0] + (easting - frame[4]) / frame[6] * frame[2];
        double y = frame[1] + (frame[5] - northing) / frame[7] * frame[3];
        return new() { X = (float)(scale * x), Y = (float)(scale * y) };
    }
}
