using System.Text.Json.Nodes;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Release;

/// <summary>Each format as the first thing that a process writes or reads, with the tool's own runtime settings.</summary>
public class FreshProcessTests : CommandTest
{
    [Theory, InlineData("csv"), InlineData("xlsx"), InlineData("geojson")]
    public void A_table_is_written_and_read_back(string extension)
    {
        RunAlone("heights", Benchmarks, "--covariance", "none", "-o", $"out.{extension}");
        Close.All(
            Json("heights", Benchmarks)["points", "value"],
            Alone("surface", $"out.{extension}", "--columns", "value=value", "--covariance", "none")["points", "value"],
            1e-9
        );
    }

    [
        Theory,
        InlineData("tif"),
        InlineData("gtx"),
        InlineData("isg"),
        InlineData("gri"),
        InlineData("asc"),
        InlineData("xyz")
    ]
    public void A_grid_is_written_and_read_back(string extension)
    {
        string[] job = ["heights", Benchmarks, "--covariance", "none", "--crs", "EPSG:32636"];
        RunAlone([
            .. job,
            "--grid",
            "2000",
            "--region",
            "460000/516000/1716000/1786000",
            "--no-blank",
            "-o",
            $"out.{extension}",
        ]);
        Close.All(
            Json(job)["points", "trend"],
            Alone([.. job, "--geoid", $"out.{extension}"])["points", "geoid"],
            1e-3
        );
    }

    [Fact]
    public void A_code_page_is_known()
    {
        File.WriteAllBytes(
            In("points.csv"),
            [.. "id,x,y,z\n"u8, 0xC6, .. ",0,0,1\nB,900,0,2\nC,0,900,3\nD,900,900,5\n"u8]
        );
        Assert.Equal("Ж", Alone("surface", "points.csv", "--encoding", "windows-1251").Texts("points", "id")[0]);
    }

    private Answer Alone(params string[] arguments) => new(JsonNode.Parse(RunAlone([.. arguments, "--json"])));
}
