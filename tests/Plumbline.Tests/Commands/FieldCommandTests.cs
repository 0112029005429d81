using System.Text.RegularExpressions;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Commands;

public class FieldCommandTests : CommandTest
{
    [Fact]
    public void Levelled_heights_are_h_less_N_with_both_errors()
    {
        Answer answer = Json("heights", Benchmarks, "--at", GnssPoints, "-o", In("heights.csv"));
        double[][] input = Outside.Numbers(GnssPoints);
        Close.All(
            input.Select((row, i) => row[2] - answer["predictions", "undulation"][i]),
            answer["predictions", "orthometric"],
            1e-12
        );
        Close.All(
            input.Select((row, i) => double.Hypot(row[3], answer["predictions", "sigma_undulation"][i])),
            answer["predictions", "sigma"],
            1e-12
        );
        Assert.Equal(answer["predictions", "orthometric"], Outside.Numbers(In("heights.csv")).Select(row => row[4]));
        Assert.Contains("barely determine", answer.Warnings);
    }

    [Fact]
    public void A_saved_model_predicts_what_its_command_did()
    {
        string[] input = [Benchmarks, "--crs", "EPSG:32636"];
        string[] grid = ["--grid", "20km", "--region", "420000/560000/1680000/1820000", "--no-blank"];
        Json(["surface", .. input, .. grid, "-o", In("model.gtx")]);
        string[] options = ["--geoid", In("model.gtx"), "--at", GnssPoints, "--save", In("saved.json")];
        Answer fitted = Json(["heights", .. input, .. options]);
        Answer restored = Json("predict", In("saved.json"), "--at", GnssPoints);
        foreach (string column in new[] { "orthometric", "sigma" })
            Close.All(fitted["predictions", column], restored["predictions", column], 1e-12);
        Assert.Contains(
            "not the geoid model",
            Fails(1, "predict", In("saved.json"), "--at", GnssPoints, "--geoid", In("model_sigma.gtx"))
        );
        SurvivesMutation(In("saved.json"), mutant => ["predict", mutant, "--at", GnssPoints], 400);
    }

    [Fact]
    public void A_model_of_format_1_predicts_as_it_always_did()
    {
        string fixtures = Path.Combine(Outside.Root, "tests", "fixtures");
        Answer answer = Json("predict", Path.Combine(fixtures, "heights-1.json"), "--at", GnssPoints);
        double[][] expected = Outside.Numbers(Path.Combine(fixtures, "heights-1.csv"));
        Close.All(expected.Select(row => row[4]), answer["predictions", "orthometric"], 1e-9);
        Close.All(expected.Select(row => row[5]), answer["predictions", "sigma"], 1e-9);
    }

    [Theory]
    [
        InlineData("--trend", "wavy"),
        InlineData("--length", "-3"),
        InlineData("--noise-sigma", "3parsec"),
        InlineData("--nonsense", "1"),
        InlineData("-o", "out.doc"),
        InlineData("--region", "1/2/3"),
        InlineData("--crs", "EPSG:1")
    ]
    public void Bad_usage_exits_with_2_and_names_the_option(string option, string value) =>
        Assert.Contains(option, Fails(2, "heights", Benchmarks, option, value));

    [Fact]
    public void Options_take_units() =>
        Assert.Equal(0.005, Json("heights", Benchmarks, "--noise-sigma", "5mm")["noise_sigma"], 1e-15);

    [Fact]
    public void The_report_is_self_contained_and_small_for_a_large_input()
    {
        static FormattableString Row(PlanarPosition p) => $"{p.Easting},{p.Northing},{Math.Sin(p.Easting / 90)}";
        string points = Write("many.csv", "x,y,z", Simulate.Positions(new(1), 50_000).Select(Row));
        Json("surface", points, "--covariance", "none", "--trend", "quintic", "-o", In("report.html"));
        string html = File.ReadAllText(In("report.html"));
        Assert.InRange(html.Length, 1, 700_000);
        Assert.Equal(5, Regex.Count(html, "<svg"));
        Assert.DoesNotMatch("(src|href)=\"(?!data:)", html);
    }
}
