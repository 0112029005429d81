using Plumbline.Formats;
using Plumbline.Formats.Points;
using Plumbline.Formats.Tables;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Formats;

public class PointFileTests : CommandTest
{
    private const string ThreeRows = "A,10,20,1\nB,30,25,2\nC,15,40,3\n";

    [Fact]
    public void Benchmarks_are_read_as_the_command_reads_them()
    {
        BenchmarkFile file = BenchmarkFile.Read(Benchmarks);
        Answer answer = Json("heights", Benchmarks, "--covariance", "none");

        Assert.Equal(answer.Texts("points", "id"), file.Ids);
        Assert.Equal(answer["points", "easting"], file.Positions.East);
        Assert.Equal(answer["points", "northing"], file.Positions.North);
        Assert.Equal(answer["points", "value"], file.Undulations.Values);
        Assert.Equal(answer.Text("input"), file.Description);
        Assert.Empty(file.Notices);
    }

    [Fact]
    public void Two_heights_and_their_sigmas_give_the_undulation_in_metres()
    {
        const string Table = "lon,lat,h,H [cm],sd_h,sigma_H\n32.5,15.5,402.5,40000,0.03,0.04\n";
        ScalarData undulations = BenchmarkFile.Read(Text(Table)).Undulations;

        Assert.True(undulations.Locations.IsGeographic);
        Close.All([2.5], undulations.Values, 1e-12);
        Close.All([0.05], undulations.Sigmas.Value, 1e-12);
    }

    [Fact]
    public void Points_keep_the_units_of_their_header()
    {
        PointFile file = PointFile.Read(Text("x [ft],y [ft],rain_mm,sigma [cm]\n10,20,7,0.1\n"));

        Assert.Equal(0.3048, file.MetresPerUnit);
        Assert.Equal("mm", file.ValueUnit);
        Assert.Equal(["1"], file.Ids);
        Close.All([7, 1], [file.Observations.Values[0], file.Observations.Sigmas.Value[0]], 1e-12);
    }

    [Fact]
    public void Options_settle_what_the_file_leaves_open()
    {
        byte[] bytes = [0x8A, .. "|1,234|20|5\n"u8];
        var options = new TableOptions
        {
            Columns = "id,northing,easting",
            Separator = '|',
            DecimalMark = '.',
            Encoding = "windows-1250",
        };
        PositionFile file = PositionFile.Read(InputFile.FromStream("at.txt", new MemoryStream(bytes)), options);

        Assert.Equal(["Š"], file.Ids);
        Assert.Equal([20, 1234], [file.Positions.East[0], file.Positions.North[0]]);
    }

    [Theory]
    [InlineData("rows-skipped", 5, "id,x,y,z\n" + ThreeRows + "D,1,2,\n")]
    [InlineData("summary-row-skipped", 5, "id,x,y,z\n" + ThreeRows + "Total,55,85,6\n")]
    [InlineData("data-in-comment", 5, "id,x,y,z\n" + ThreeRows + "#D,1,2,3\n")]
    [InlineData("title-holds-numbers", 1, "Job,7,of,May\nid,x,y,z\n" + ThreeRows)]
    [InlineData("quote-joins-lines", 5, "id,x,y,z\n" + ThreeRows + "\"D\nE,1,2\",3,4,5\n")]
    [InlineData("planar-looks-geographic", null, "x,y,z\n32.1,15.1,1\n32.2,15.4,2\n")]
    [InlineData("axes-may-be-swapped", null, "x,y,z\n1750000,480000,1\n1751000,481000,2\n")]
    public void A_doubt_is_a_notice_with_its_file_and_line(string code, int? line, string table)
    {
        Notice notice = Assert.Single(PointFile.Read(Text(table)).Notices);
        Assert.Equal((code, "table.csv", line), (notice.Code, notice.File, notice.Line));
        Assert.DoesNotContain("--", notice.ToString());
    }

    [Fact]
    public void A_notice_holds_all_the_ids_that_its_message_cuts_short()
    {
        string[] ids = [.. Enumerable.Range(1, 12).Select(number => $"G{number}")];
        string gaps = string.Concat(ids.Select(id => $"{id},1,2,\n"));
        Notice notice = Assert.Single(PointFile.Read(Text("id,x,y,z\n" + ThreeRows + gaps)).Notices);

        Assert.Equal(ids, notice.Ids);
        Assert.Contains("2 more", notice.Message);
    }

    [Theory]
    [InlineData("bad-cell", 3, 3, "is not a number", "x,y,z\n1,2,3\n4,5,oops\n7,8,9\n")]
    [InlineData("bad-cell", 2, 3, "TableOptions.DecimalMark", "x\ty\tz\n1.5\t2\t1,234\n4\t5\t6\n")]
    [InlineData("bad-line", 3, null, "4 cells", "x,y,z\n1,2,3\n4,5,6,5\n7,8,9\n")]
    [InlineData("missing-column", null, null, "TableOptions.Columns value=4", "x,y,rain,snow\n1,2,3,4\n")]
    [InlineData("bad-file", null, null, "empty", "")]
    public void An_error_names_its_cell_and_a_property(string code, int? line, int? column, string cause, string table)
    {
        PlumblineException error = Assert.Throws<PlumblineException>(() => PointFile.Read(Text(table)));
        Assert.Equal((code, line, column), (error.Notice.Code, error.Notice.Line, error.Notice.Column));
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public void Wrong_options_are_the_programmers_slip()
    {
        TableOptions[] slips =
        [
            new() { Columns = "id,colour" },
            new() { Columns = "id,x,x" },
            new() { Columns = "x=2,y=2" },
            new() { Encoding = "runes" },
            new() { Separator = '→' },
            new() { DecimalMark = ';' },
        ];
        foreach (TableOptions slip in slips)
        {
            ArgumentException error = Assert.Throws<ArgumentException>(() => PointFile.Read(Benchmarks, slip));
            Assert.StartsWith("TableOptions.", error.Message);
        }
    }

    [Fact]
    public void A_missing_file_is_bad_data()
    {
        Notice notice = Assert.Throws<PlumblineException>(() => PointFile.Read(In("none.csv"))).Notice;
        Assert.Equal(("bad-file", In("none.csv")), (notice.Code, notice.File));
    }

    private static InputFile Text(string table) => InputFile.FromBytes("table.csv", Encoding.UTF8.GetBytes(table));
}
