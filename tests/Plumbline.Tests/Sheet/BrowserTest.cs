using System.Text.Json.Nodes;
using Microsoft.Playwright;
using Plumbline.Formats;
using Plumbline.Sheet;
using Plumbline.Sheet.Spreadsheets;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Sheet;

/// <summary>Drives a worksheet server of its own in the system's Chromium.</summary>
public abstract class BrowserTest : CommandTest, IAsyncLifetime
{
    /// <summary>The screen of a small laptop, on which all three panels must fit.</summary>
    protected const int ScreenWidth = 1366;

    /// <inheritdoc cref="ScreenWidth"/>
    protected const int ScreenHeight = 768;

    /// <summary>Whether the frame of the selection lies on a cell, to within its own border.</summary>
    private const string IsSelectedScript = """
        selector => {
            const cell = document.querySelector(selector)?.getBoundingClientRect();
            const frame = document.querySelector(".rz-spreadsheet-selection-cell")?.getBoundingClientRect();
            return cell && frame && Math.abs(cell.left - frame.left) < 4 && Math.abs(cell.top - frame.top) < 4;
        }
        """;

    private readonly List<SheetServer> servers = [];
    private readonly List<string> pageErrors = [];
    private IPlaywright playwright;
    private IBrowser browser;

    protected IPage Page { get; private set; }

    protected string Url => servers[^1].Url;

    protected ILocator Results => Page.Locator(".results");

    /// <summary>The equal command, as the job's panel shows it.</summary>
    protected ILocator ShownCommand => Page.Locator(".job code");

    /// <summary>A message above the cells.</summary>
    protected ILocator CellFault => Page.Locator(".cells .fault");

    public ValueTask InitializeAsync() => default;

    public async ValueTask DisposeAsync()
    {
        if (browser is not null)
            await browser.CloseAsync();
        playwright?.Dispose();
        servers.ForEach(server => server.Dispose());
        Dispose();
        GC.SuppressFinalize(this);
        Assert.Empty(pageErrors);
    }

    protected static ILocatorAssertions Expect(ILocator locator) => Assertions.Expect(locator);

    /// <summary>Starts a new server, on a file or the start page, and opens it in a new browser context.</summary>
    protected async Task Start(string file = null, string language = "en-GB")
    {
        string chromium = Outside.Find("chromium");
        servers.Add(SheetServer.Start(file is null ? null : InputFile.FromPath(file), port: 0));
        playwright ??= await Playwright.CreateAsync();
        browser ??= await playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium });
        Assertions.SetDefaultExpectTimeout(20_000);

        var screen = new ViewportSize { Width = ScreenWidth, Height = ScreenHeight };
        IBrowserContext context = await browser.NewContextAsync(new() { Locale = language, ViewportSize = screen });
        Page = await context.NewPageAsync();
        Page.PageError += (_, error) => pageErrors.Add(error);
        await Page.GotoAsync(Url);
        await Expect(Page.Locator(file is null ? ".start" : ".rz-spreadsheet-cell").First).ToBeVisibleAsync();
    }

    protected Task Press(string button) =>
        Page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();

    protected Task Tab(string name) => Results.GetByRole(AriaRole.Tab, new() { Name = name }).ClickAsync();

    protected ILocator Cell(string address) => Page.Locator(Selector(address));

    protected async Task Select(string address)
    {
        await Cell(address).ClickAsync(new() { Force = true });
        await IsSelected(address);
    }

    /// <summary>Extends the selection to a cell.</summary>
    protected Task SelectUpTo(string address) =>
        Cell(address).ClickAsync(new() { Force = true, Modifiers = [KeyboardModifier.Shift] });

    protected Task IsSelected(string address) =>
        Page.WaitForFunctionAsync(IsSelectedScript, Selector(address), new() { Timeout = 10_000 });

    protected Task UseSelectionAsData() =>
        Page.GetByLabel("Data", new() { Exact = true })
            .SelectOptionAsync(new SelectOptionValue { Label = "the selected cells" });

    /// <summary>Scrolls the cells by so many rows, each of which is 22 pixels high.</summary>
    protected Task ScrollToRow(int row) =>
        Page.Locator(".rz-virtual-grid-scroller").EvaluateAsync("(view, row) => view.scrollTop = row * 22", row);

    protected async Task Type(string address, string text)
    {
        await Select(address);
        await Page.Keyboard.TypeAsync(text[..1]);
        await Expect(Page.Locator("[contenteditable]:focus")).ToHaveTextAsync(text[..1]);
        await Page.Keyboard.TypeAsync(text[1..]);
        await Page.Keyboard.PressAsync("Enter");
        await Expect(Page.Locator("[contenteditable]:focus")).ToHaveCountAsync(0);
    }

    /// <summary>Starts a blank sheet, and pastes as from Excel.</summary>
    protected async Task StartWith(string text, string language = "en-GB")
    {
        await Start(language: language);
        await Press("Blank sheet");
        await Select("A1");
        await Page.Context.GrantPermissionsAsync(["clipboard-read", "clipboard-write"]);
        await Page.EvaluateAsync("text => navigator.clipboard.writeText(text)", text);
        await Page.Keyboard.PressAsync("Control+V");
        await Expect(Cell("A1")).Not.ToBeEmptyAsync();
    }

    protected Task<string> Clipboard() => Page.EvaluateAsync<string>("navigator.clipboard.readText()");

    /// <summary>Copies or cuts a block, and waits until the clipboard has it.</summary>
    protected async Task Take(string from, string to, string key)
    {
        await Page.EvaluateAsync("navigator.clipboard.writeText('')");
        await Select(from);
        await SelectUpTo(to);
        await Page.Keyboard.PressAsync($"Control+{key}");
        for (int tries = 0; tries < 400 && await Clipboard() == ""; tries++)
            await Task.Delay(25);
    }

    protected async Task PasteAt(string address)
    {
        await Select(address);
        await Page.Keyboard.PressAsync("Control+V");
    }

    /// <summary>Waits for cells, given as A1=text.</summary>
    protected async Task Shows(params string[] cells)
    {
        foreach (string[] cell in cells.Select(cell => cell.Split('=', 2)))
            await Expect(Cell(cell[0])).ToHaveTextAsync(cell[1]);
    }

    /// <summary>Saves what a click downloads, and returns its path.</summary>
    protected async Task<string> Download(Func<Task> click)
    {
        IDownload download = await Page.RunAndWaitForDownloadAsync(click);
        await download.SaveAsAsync(In(download.SuggestedFilename));
        return In(download.SuggestedFilename);
    }

    protected async Task<Answer> DownloadJson()
    {
        await Tab("Download");
        string path = await Download(() => Results.GetByText("Everything, for scripts").ClickAsync());
        return new(JsonNode.Parse(File.ReadAllText(path)));
    }

    /// <summary>Saves a picture if PLUMBLINE_SHOTS names a folder for it.</summary>
    protected async Task Shoot(string name)
    {
        if (Environment.GetEnvironmentVariable("PLUMBLINE_SHOTS") is { } folder)
            await Page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{name}.png") });
    }

    private static string Selector(string address)
    {
        CellAddress cell = CellBlock.Parse(address).First;
        return $".rz-spreadsheet-cell[data-row='{cell.Row}'][data-column='{cell.Column}']";
    }
}
