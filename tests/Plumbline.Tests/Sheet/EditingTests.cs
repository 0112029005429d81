using Microsoft.Playwright;

namespace Plumbline.Tests.Sheet;

/// <summary>What someone used to Excel expects of the cells.</summary>
public class EditingTests : BrowserTest
{
    [Fact]
    public async Task Decimal_commas_are_numbers_in_formulas_and_on_the_way_back_to_Excel()
    {
        await StartWith("id\tN\n1,5\t2,8508\n007\t2,277\n", "de-DE");
        await Type("B4", "1,250");
        await Type("C2", "=ROUND(SUM(B2:B4)*SIN(RADIANS(30))+ATAN(0)+PI()*0,4)");
        await Shows("A2=1,5", "A3=007", "C2=3.1889");
        await Take("A2", "C3", "C");
        Assert.Equal("1,5\t2,8508\t3,1889\n007\t2,277", (await Clipboard()).ReplaceLineEndings("\n"));

        await Start(await Download(() => Press("Save")));
        await Type("B4", "3.25");
        await Shows("C2=4.1889");
    }

    [Fact]
    public async Task Copies_move_their_references_and_a_cut_takes_those_to_it_along()
    {
        await StartWith("A\t30\t29\nB\t10\t8\nC\t20\t17\n");
        await Type("D1", "=B1-$C$1");
        await Take("D1", "D1", "C");
        await PasteAt("D2");
        await Shows("D2=-19");

        // The paste overlaps its source.
        await Take("A1", "B3", "C");
        await PasteAt("A2");
        await Shows("A2=A", "A3=B", "A4=C", "B4=20", "D2=1");
        await Press("Undo");
        await Shows("A2=B", "A4=", "D2=-19");

        await Take("A1", "D1", "X");
        await PasteAt("A6");
        await Shows("A6=A", "D6=1", "A1=", "D1=", "D2=-19");
        await Type("C6", "25");
        await Shows("D6=5", "D2=-15");
    }

    [Fact]
    public async Task The_menus_paste_guesses_no_more_than_the_keys()
    {
        await StartWith("x\n");
        await Page.EvaluateAsync("navigator.clipboard.writeText('007\\t2,8508\\t3-4\\t=1+1')");
        await Cell("A3").ClickAsync(new() { Force = true, Button = MouseButton.Right });
        await Page.GetByText("Paste", new() { Exact = true }).ClickAsync();
        await Shows("A3=007", "B3=2.8508", "C3=3-4", "D3==1+1");
    }

    [Fact]
    public async Task Fast_typing_loses_nothing_and_arrows_end_an_entry()
    {
        await StartWith("x\n");
        await Select("A2");
        foreach (string key in "1 2 . 5 Tab 7 8 9 Enter 5 5 ArrowDown 6 7 Backspace 6 ArrowLeft B M 1 Enter".Split(' '))
            await Page.Keyboard.PressAsync(key);
        await Shows("A2=12.5", "B2=789", "B3=55", "B4=66", "A4=BM1");
    }

    [Fact]
    public async Task A_range_follows_an_inserted_row()
    {
        await StartWith("x\ty\tz\n0\t0\t1\n0\t9\t2\n9\t0\t3\n9\t9\t5\n");
        await SelectUpTo("C5");
        await UseSelectionAsData();
        await Expect(ShownCommand).ToContainTextAsync("A1:C5");
        await Page.Locator(".rz-spreadsheet-row-header[data-row='2']").ClickAsync(new() { Button = MouseButton.Right });
        await Page.GetByText("Insert Row Above").ClickAsync();
        await Expect(ShownCommand).ToContainTextAsync("A1:C6");
        await Press("Undo");
        await Expect(ShownCommand).ToContainTextAsync("A1:C5");
    }

    [Fact]
    public async Task A_sheet_that_is_renamed_stays_the_input()
    {
        await Start(Benchmarks);
        await Page.Locator(".rz-spreadsheet-sheet-tabs .rz-tabview-nav .rzi").First.ClickAsync();
        await Page.GetByText("Rename", new() { Exact = true }).ClickAsync();
        await Page.Locator(".rz-dialog input").FillAsync("control");
        await Press("OK");
        await Expect(ShownCommand).ToContainTextAsync("benchmarks.xlsx#control");
    }

    [Fact]
    public async Task A_second_tab_takes_over_and_the_first_can_take_it_back()
    {
        await Start(Benchmarks);
        IPage second = await Page.Context.NewPageAsync();
        await second.GotoAsync(Url);
        await Expect(second.Locator(".rz-spreadsheet-cell").First).ToBeVisibleAsync();
        await Press("Use it here");
        await Expect(second.Locator("h1")).ToContainTextAsync("another tab");
        await Type("A5", "moved");
        await Shows("A5=moved");
    }
}
