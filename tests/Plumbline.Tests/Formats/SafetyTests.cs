using System.Diagnostics;
using System.IO.Compression;
using Plumbline.Cli;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Formats;

public class SafetyTests : CommandTest
{
    [Fact]
    public void Ids_stay_text_in_every_output()
    {
        string[] ids = ["=1+1", "<script>alert(1)</script>", "007", "a%%d\\P"];
        static FormattableString Row(string id, int i) => $"{id},{480000 + 900 * i},1750000,400,-2+3";
        string at = Write("at.csv", "id,x,y,h,@note", ids.Select(Row));
        string benchmarks = File.ReadAllText(Benchmarks).Replace("BM07", "<b>&", StringComparison.Ordinal);
        string[] names = ["out.csv", "out.xlsx", "out.html", "out.geojson", "out.dxf"];
        IEnumerable<string> outputs = names.SelectMany(name => new[] { "-o", In(name) });
        Answer answer = Json(["heights", Write("control.csv", benchmarks), "--at", at, .. outputs]);
        Assert.Equal(ids, answer.Texts("predictions", "id"));

        string csv = File.ReadAllText(In("out.csv"));
        string html = File.ReadAllText(In("out.html"));
        Assert.All(new[] { "\n'=1+1,", ",'@note", ",'-2+3" }, text => Assert.Contains(text, csv));
        Assert.All(new[] { "<script", "<b>&" }, text => Assert.DoesNotContain(text, html));
        Assert.Contains("&lt;script&gt;", html);
        Assert.DoesNotContain("%%", File.ReadAllText(In("out.dxf")));
        foreach (string name in new[] { "out.csv", "out.xlsx" })
            Assert.Equal(ids, Json("heights", Benchmarks, "--at", In(name)).Texts("predictions", "id"));

        const string ListTypes = """
            import sys, openpyxl
            for cell in openpyxl.load_workbook(sys.argv[1])['predictions']['A'][1:]: print(cell.data_type, cell.value)
            """;
        Assert.Equal(
            string.Concat(ids.Select(id => $"s {id}\n")),
            Outside.Python("openpyxl", ListTypes, In("out.xlsx"))
        );
    }

    [Fact]
    public void A_failed_or_cancelled_run_leaves_files_as_they_were()
    {
        string kept = Write("kept.csv", "precious");
        string input = Write("input.csv", File.ReadAllText(Benchmarks));
        Assert.Contains("--crs", Fails(2, "heights", input, "--grid", "5000", "-o", kept, "-o", In("grid.gtx")));

        var silent = new Terminal(TextWriter.Null, Stream.Null, TextWriter.Null, false);
        Assert.Equal(130, CommandLine.Run(["heights", input, "-o", kept], silent, new(canceled: true)));
        Assert.Contains("never overwritten", Fails(2, "heights", input, "-o", Path.Combine(Folder, ".", "input.csv")));

        Assert.Equal("precious", File.ReadAllText(kept));
        Assert.Equal(2, Directory.GetFiles(Folder).Length);
    }

    [Fact]
    public void Too_many_rows()
    {
        string path = Write("rows.csv", new StringBuilder().Insert(0, "1\n", 20_000_010).ToString());
        Refused("20 million rows", "surface", path);
    }

    [Fact]
    public void Too_long_a_line()
    {
        string path = Write("line.csv", "x,y,z\n" + new string('7', 3_000_000));
        Refused("line 2: the line is longer than the limit of 1 MB", "surface", path);
    }

    [Fact]
    public void Too_deep_a_nesting() =>
        Refused("64 levels", "predict", Write("deep.json", new string('[', 100_000)), "--grid", "1");

    [Fact]
    public void Too_many_nodes() => Refused("200 million", "heights", Benchmarks, "--grid", "1");

    [Fact]
    public void Too_large_a_solve()
    {
        static FormattableString Row(PlanarPosition p) => $"{p.Easting},{p.Northing},{Math.Sin(p.Easting)}";
        string path = Write("many.csv", "x,y,z", Simulate.Positions(new(1), 30_000).Select(Row));
        Refused("GB of memory", "surface", path, "--solver", "exact");
    }

    [Fact]
    public void Too_large_a_workbook()
    {
        using (ZipArchive zip = ZipFile.Open(In("bomb.xlsx"), ZipArchiveMode.Create))
        {
            using Stream sheet = zip.CreateEntry("xl/worksheets/sheet1.xml", CompressionLevel.Fastest).Open();
            var zeros = new byte[1 << 20];
            for (int i = 0; i < 2000; i++)
                sheet.Write(zeros);
        }

        Refused("the limit is 2 GB", "surface", In("bomb.xlsx"));
    }

    // In a process of its own with 64 MB of heap, which none of these inputs would fit in.
    private static void Refused(string cause, params string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", [Tool, .. arguments]);
        start.Environment["DOTNET_GCHeapHardLimit"] = "0x4000000";
        (int code, _, string error) = Outside.Start(start, input: "");
        Assert.Contains(cause, error);
        Assert.Equal(1, code);
    }
}
