using Plumbline.Formats.Levelling;
using Plumbline.Levelling;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Levelling;

public class LevelNetworkTests : CommandTest
{
    private static readonly LevelOptions TwoMillimetres = new() { Precision = LevelPrecision.PerLine(0.002) };

    /// <summary>A loop that miscloses by 4 mm.</summary>
    private static readonly LevelSurvey Square = new([
        new("A", "B", 1),
        new("B", "C", 2),
        new("C", "D", -1.5),
        new("D", "A", -1.504),
    ]);

    [Fact]
    public void The_library_gives_the_commands_heights()
    {
        string path = Outside.Example("quay/1998.csv");
        var options = new LevelOptions { Precision = LevelPrecision.PerLine(0.0002) };
        LevelNetwork network = LevelNetwork.Adjust(LevelFile.Read(path), LevelDatum.Fixed("P1", 3.25), options);

        Answer answer = Json("level", path, "--fix", "P1=3.25", "--sigma", "0.2mm");
        Assert.Equal(answer.Texts("heights", "id"), network.Marks.Select(mark => mark.Id));
        Close.All(answer["heights", "height"], network.Marks.Select(mark => mark.Height), 1e-12);
        Close.All(answer["heights", "sigma"], network.Marks.Select(mark => mark.Sigma), 1e-12);
    }

    [Fact]
    public void A_free_loop_has_the_sigmas_of_the_pseudo_inverse()
    {
        // For a loop of n equal lines, each height has the variance σ² (n² − 1) / (12 n).
        LevelNetwork network = LevelNetwork.Adjust(Square, LevelDatum.Free(), TwoMillimetres);
        Assert.All(network.Marks, mark => Assert.Equal(0.002 * Math.Sqrt(15.0 / 48), mark.Sigma, 1e-12));
        Assert.Equal((DatumKind.Free, "A"), (network.Datum.Kind, network.Datum.ZeroMark));
        Assert.Equal(1, network.GlobalTest.SumOfSquares, 1e-9);
        Assert.Equal(ClosureKind.Loop, Assert.Single(network.Closures).Kind);
        Assert.Empty(network.Notices);
    }

    [Fact]
    public void A_weighted_height_that_disagrees_is_named()
    {
        LevelSurvey survey = Square.WithMarks(
            new LevelMark("A") { Height = 10, Sigma = 0 },
            new LevelMark("C") { Height = 13.1, Sigma = 0.01 }
        );
        LevelNetwork network = LevelNetwork.Adjust(survey, options: TwoMillimetres);

        Assert.True(network["A"].IsFixed);
        Assert.Equal(["C"], network.Notices.Single(notice => notice.Code == "suspect-heights").Ids);

        // Two known heights check only each other.
        Assert.Equal(["C", "A"], network.KnownHeights.Where(height => height.IsSuspect).Select(height => height.Id));
        Assert.Contains("known height of A", network.Notices.Single(notice => notice.Code == "blame-unclear").Message);
    }

    [Fact]
    public void What_is_assumed_and_unchecked_is_told_without_naming_an_option()
    {
        var spur = new LevelSurvey([new LevelLine("D", "E", 1) { File = "spur.csv", LineNumber = 7 }]);
        LevelNetwork network = LevelNetwork.Adjust(LevelSurvey.Combine(Square, spur));

        Assert.True(network.Weighting.IsAssumed);
        Assert.Null(network.Lines[^1].W);
        Assert.Equal(["precision-assumed", "unchecked-lines"], network.Notices.Select(notice => notice.Code));
        Assert.Equal(("spur.csv", 7), (network.Notices[1].File, network.Notices[1].Line));
        Assert.DoesNotContain(network.Notices, notice => notice.ToString().Contains("--", StringComparison.Ordinal));
    }

    [Fact]
    public void Data_that_cannot_be_adjusted_is_refused_with_its_code()
    {
        static string CodeOf(Func<object> call) => Assert.Throws<PlumblineException>(call).Notice.Code;

        Assert.Equal("bad-line", CodeOf(() => new LevelSurvey([new("A", "B", double.NaN)])));
        Assert.Equal("bad-line", CodeOf(() => new LevelSurvey([new("A", "B", 1) { Sigma = 0 }])));
        Assert.Equal("bad-line", CodeOf(() => new LevelSurvey([new("A", "A", 1)])));
        Assert.Equal("bad-value", CodeOf(() => Square.WithMarks(new LevelMark("A") { Sigma = 0.01 })));
        Assert.Equal("bad-value", CodeOf(() => LevelNetwork.Adjust(Square, LevelDatum.Fixed("Q", 1))));
        Assert.Equal("too-few-points", CodeOf(() => LevelNetwork.Adjust(new LevelSurvey([]))));

        LevelSurvey inParts = LevelSurvey.Combine(Square, new LevelSurvey([new("X", "Y", 1)]));
        Assert.Equal("undetermined", CodeOf(() => LevelNetwork.Adjust(inParts)));
        var byLength = new LevelOptions { Precision = LevelPrecision.PerKilometre(0.001) };
        Assert.Equal("bad-line", CodeOf(() => LevelNetwork.Adjust(Square, options: byLength)));
    }

    [Fact]
    public void Impossible_arguments_are_refused()
    {
        Assert.Throws<ArgumentException>(() => LevelNetwork.Adjust(Square, options: new() { Alpha = double.NaN }));
        Assert.Throws<ArgumentException>(() => LevelNetwork.Adjust(Square, options: new() { Tolerance = 0 }));
        Assert.Throws<ArgumentException>(() => LevelDatum.Fixed("A", double.NaN));
        Assert.Throws<ArgumentOutOfRangeException>(() => LevelPrecision.PerSetup(-1));

        double[][] lopsided =
        [
            [1, 0.5],
            [0, 1],
        ];
        Assert.Throws<ArgumentException>(() => new CorrelatedHeights(["A", "B"], [1, 2], lopsided));
    }
}
