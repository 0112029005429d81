using Plumbline.Formats;
using Plumbline.Formats.Tables;
using Plumbline.Jobs;
using Plumbline.Jobs.Results;
using Plumbline.Sheet;
using Plumbline.Sheet.Files;
using Plumbline.Sheet.Running;
using Plumbline.Sheet.Spreadsheets;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Sheet;

/// <summary>The worksheet without its page: opening, running and saving.</summary>
public class SessionTests : CommandTest
{
    private readonly Session session = new();

    [Fact]
    public void Roles_are_shown_before_a_run_as_the_job_will_take_them()
    {
        string source = Open(Write("rates.csv", "x,y,rate\n0,0,1\n900,0,2\n0,900,3\n900,900,5\n"));
        ColumnMap map = ColumnPreview.Of(session, source);
        Assert.Equal([Role.Easting, Role.Northing, Role.Value], Enumerable.Range(0, 3).Select(map.RoleOf));
    }

    [Fact]
    public async Task Sheets_name_their_epochs_on_the_command_line_too()
    {
        Open(Outside.Example("quay/1998.csv"));
        session.Setup.Choose("deform");
        session.Setup.AddInput(Open(Outside.Example("quay/2008.csv")));
        File.WriteAllBytes(In(session.FileName), SavedWorksheet.Write(session).Xlsx);
        await session.Run.Start();

        string[] command = session.Setup.CommandLine(source => In(session.PathOf(source)));
        Assert.Equal((double)session.Run.Result.Table("rates")["rate"][1], Json(command[1..])["rates", "rate"][1]);
    }

    [Fact]
    public void A_file_never_replaces_another_and_the_named_sheet_is_the_input()
    {
        session.StartBlank();
        Json("heights", Benchmarks, "--at", GnssPoints, "-o", In("book.xlsx"));
        Open(In("book.xlsx#points!A1:D8"));
        Assert.Equal(["points!A1:D8"], session.Setup.Inputs);

        Assert.Equal("a.prj", session.Open(InputFile.FromBytes("a.prj", [65])));
        Assert.Equal("a 2.prj", session.Open(InputFile.FromBytes("a.prj", [66])));
    }

    [Fact]
    public async Task A_bad_cell_is_found_within_a_range_that_starts_elsewhere()
    {
        string[][] entries =
        [
            ["'A title"],
            ["", "'x", "'y", "'z"],
            ["", "0", "0", "1"],
            ["", "0", "9", "2"],
            ["", "9", "0", "'3o"],
            ["", "9", "9", "5"],
        ];
        session.AddSheet("spots", entries);
        session.Setup.Choose("surface");
        session.Setup.AddInput("spots!B2:D6");
        await session.Run.Start();

        BlamedCell blamed = session.Run.Fault.Blamed;
        Assert.Equal("spots", blamed.Sheet);
        Assert.Equal("Cell D5", blamed.Place);
        Assert.StartsWith("'3o'", blamed.Finding);
    }

    [Fact]
    public void The_place_of_a_fault_comes_from_its_notice_and_never_from_its_words()
    {
        session.StartBlank();
        Dictionary<string, InputFile> sources = new() { ["Sheet1"] = session.Resolve("Sheet1") };
        BlamedCell Blamed(Notice notice) => JobFault.Of(new PlumblineException(notice), Job.All[0], sources).Blamed;

        Assert.Null(Blamed(new("bad-data", "Sheet1, line 3, column 2: only words.")));
        Assert.Null(Blamed(new("bad-line", "Not in cells.") { File = "a.gsi", Line = 3 }));
        Assert.Equal(
            new BlamedCell("Sheet1", Row: 2, Column: null, "Reworded: wrong."),
            Blamed(new("bad-line", "Reworded: wrong.") { File = "Sheet1", Line = 3 })
        );
    }

    [Fact]
    public async Task The_notes_on_a_download_come_with_it_and_leave_the_result_alone()
    {
        Open(Benchmarks);
        await session.Run.Start();
        Result result = session.Run.Result;
        int noticesBefore = result.Notices.Count;

        ResultExport export = ResultExport.Write(result, "heights.geojson", result.MainTable);
        Assert.Equal("output-not-in-degrees", Assert.Single(export.Notices).Code);
        Assert.Equal(noticesBefore, result.Notices.Count);
    }

    [Fact]
    public void The_settings_of_format_1_are_these_rows()
    {
        Open(Benchmarks);
        session.Setup.Set("--reject-outliers", JobSetup.SwitchedOn);
        session.Setup.Set("--crs", session.Open(InputFile.FromBytes("a.prj", [65])));

        CellBook book = CellBook.Load(new MemoryStream(SavedWorksheet.Write(session).Xlsx));
        CellSheet settings = book.Find("Plumbline settings");
        string[][] rows = CellBlock.Parse("A1:C6").Map(address => settings.ValueAt(address).Text);
        Assert.Equal(["plumbline_worksheet", "format", "v1"], rows[0]);
        Assert.Equal(["job", "command", "heights"], rows[1]);
        Assert.Equal(["input", "source", "benchmarks"], rows[2]);
        Assert.Equal(["option", "--reject-outliers", ""], rows[3]);
        Assert.Equal(["option", "--crs", "a.prj"], rows[4]);
        Assert.Equal(["file", "a.prj"], rows[5][..2]);
    }

    [Fact]
    public void An_attached_file_that_takes_several_rows_comes_back_whole()
    {
        var bytes = new byte[100_000];
        new Random(1).NextBytes(bytes);
        session.Open(InputFile.FromBytes("geoid.gtx", bytes));

        var reopened = new Session();
        reopened.Open(InputFile.FromBytes("saved.xlsx", SavedWorksheet.Write(session).Xlsx));
        Assert.Equal(bytes, FileBytes.Of(reopened.Files["geoid.gtx"]));
    }

    [Theory]
    [InlineData("v2", "from a later Plumbline")]
    [InlineData("one", "is damaged")]
    public void Settings_of_another_format_are_refused(string version, string refusal)
    {
        SettingsRow[] rows = [new("plumbline_worksheet", "format", version), new("job", "command", "heights")];
        var error = Assert.Throws<PlumblineException>(() =>
            SettingsFormat.Read(rows, InputFile.FromBytes("a.xlsx", []))
        );
        Assert.Contains(refusal, error.Message);
    }

    private string Open(string path) => session.Open(InputFile.FromPath(path));
}
