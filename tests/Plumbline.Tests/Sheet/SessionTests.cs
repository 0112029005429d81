using System.Diagnostics;
using Plumbline.Sheet;

namespace Plumbline.Tests.Sheet;

/// <summary>The worksheet without its page.</summary>
public class SessionTests : CommandTest
{
    [Theory]
    [
        InlineData("1,756,765.443\n1,726,192.062", "1756765.443;1726192.062"),
        InlineData("Smith, John, Jr\nDoe, Jane, Dr", "'Smith, John, Jr;'Doe, Jane, Dr")
    ]
    [
        InlineData("A 1.5 2\nB .5 1e-3", "'A|1.5|2;'B|0.5|0.001"),
        InlineData("1,234\t12E4", "'1,234|'12E4"),
        InlineData("1.234\t1.234,5", "1234|1234.5"),
        InlineData("from\tdh\n1.10\t1.10", "'from|'dh;'1.10|1.1")
    ]
    public void Pasted_text_becomes_numbers_only_where_there_is_no_doubt(string text, string entries) =>
        Assert.Equal(
            entries,
            string.Join(
                ';',
                CellEntries.Pasted(text, isCells: false, prefersComma: false).Select(row => string.Join('|', row))
            )
        );

    [Fact]
    public void Roles_are_shown_before_a_run_as_the_job_will_take_them()
    {
        var session = new Session();
        ColumnMap map = session.Run.Preview(
            session.Open(InputFile.FromPath(Write("rates.csv", "x,y,rate\n0,0,1\n900,0,2\n0,900,3\n900,900,5\n")))
        );
        Assert.Equal([Role.Easting, Role.Northing, Role.Value], Enumerable.Range(0, 3).Select(map.RoleOf));
    }

    [Fact]
    public async Task Sheets_name_their_epochs_on_the_command_line_too()
    {
        var session = new Session();
        session.Open(InputFile.FromPath(Outside.Example("quay/1998.csv")));
        session.Setup.Choose("deform");
        session.Setup.Inputs.Add(session.Open(InputFile.FromPath(Outside.Example("quay/2008.csv"))));
        File.WriteAllBytes(In(session.FileName), SavedWorksheet.Write(session));
        await session.Run.Start();
        Assert.Equal(
            (double)session.Run.Result.Tables.Single(table => table.Name == "rates")["rate"][1],
            Json(session.Setup.CommandLine(source => In(session.PathOf(source)))[1..])["rates", "rate"][1]
        );
    }

    [Fact]
    public void A_file_never_replaces_another_and_the_named_sheet_is_the_input()
    {
        var session = new Session();
        session.StartBlank();
        Json("heights", Benchmarks, "--at", GnssPoints, "-o", In("book.xlsx"));
        session.Open(InputFile.FromPath(In("book.xlsx#points!A1:D8")));
        Assert.Equal(["points!A1:D8"], session.Setup.Inputs);
        Assert.Equal(
            ["a.prj", "a 2.prj"],
            new[] { session.Open(InputFile.FromBytes("a.prj", [65])), session.Open(InputFile.FromBytes("a.prj", [66])) }
        );
    }

    [
        Theory,
        InlineData("0,5", "0.5"),
        InlineData("0,125mm", "0.125mm"),
        InlineData("A=3,25; B=10,5", "A=3.25; B=10.5"),
        InlineData("1,000", "1,000")
    ]
    public void An_option_takes_a_decimal_comma(string typed, string taken) =>
        Assert.Equal(taken, JobSetup.Typed(LevelInput.Fix, typed));

    [Fact]
    public void A_closed_terminal_ends_the_worksheet_in_good_order()
    {
        string kill = Outside.Find("kill");
        using Process process = Process.Start(
            new ProcessStartInfo("dotnet", [Tool, "sheet", "--no-browser"])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        );
        Assert.StartsWith("http://127.0.0.1", process.StandardOutput.ReadLine());
        Outside.Run(kill, ["-HUP", $"{process.Id}"]);
        Assert.True(process.WaitForExit(20_000));
        Assert.Equal(0, process.ExitCode);
    }
}
