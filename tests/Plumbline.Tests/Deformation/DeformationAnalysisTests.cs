using Plumbline.Deformation;
using Plumbline.Formats;
using Plumbline.Formats.Levelling;
using Plumbline.Levelling;
using Plumbline.Numerics;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Deformation;

public class DeformationAnalysisTests : CommandTest
{
    [Fact]
    public void False_alarms_come_at_the_chosen_level()
    {
        var random = new Random(1);
        var options = new DeformationOptions { Levelling = new() { LineAlpha = 0.05 / 40 } };
        DeformationAnalysis[] runs = Rows.Map(1000, _ =>
            DeformationAnalysis.Compare(LevelGrid.Epochs(random, 5, _ => 0), options)
        );
        void AssertRate(Func<DeformationAnalysis, bool> alarm) => Assert.InRange(runs.Count(alarm), 25, 75);

        AssertRate(run => !run.IsCongruent);
        AssertRate(run => run.Displacements.Any(mark => mark.HasMoved));
        AssertRate(run => run.Epochs[0].Network.GlobalTest.Passed == false);
        AssertRate(run => run.Epochs[0].Network.Lines.Any(line => line.IsSuspect));
    }

    [Theory, InlineData(true), InlineData(false)]
    public void A_quarter_of_the_marks_sinking_by_ten_sigma_is_found_exactly(bool together)
    {
        var random = new Random(2);
        int[] corner = Rows.Where(36, i => i % 6 < 3 && i / 6 < 3);
        bool FindsExactly(int run)
        {
            HashSet<int> sunk = [.. together ? corner : Vectors.Shuffled(36, run)[..9]];
            LevelEpoch[] epochs = LevelGrid.Epochs(random, 6, i => sunk.Contains(i) ? -0.01 : 0);
            IEnumerable<MarkDisplacement> moved = DeformationAnalysis
                .Compare(epochs)
                .Displacements.Where(mark => mark.HasMoved);
            return sunk.SetEquals(moved.Select(mark => int.Parse(mark.Id, CultureInfo.InvariantCulture)));
        }

        Assert.InRange(Enumerable.Range(0, 300).Count(FindsExactly), 270, 300);
    }

    [Fact]
    public void One_line_gives_its_change_and_the_sigma_of_two_measurements()
    {
        DeformationAnalysis analysis = DeformationAnalysis.Compare(
            OneLine(),
            new() { Datum = DisplacementDatum.Named("A") }
        );
        MarkDisplacement datum = analysis.Displacements[0];
        MarkDisplacement mark = analysis.Displacements[1];

        Assert.True(datum.IsInDatum && datum.Detectable is null && mark.HasMoved);
        Assert.Equal(-0.01, mark.Value, 1e-12);
        Assert.Equal(0.001 * Math.Sqrt(2), mark.Sigma, 1e-12);

        // Two marks share the 5%, and a power of 80% adds 0.8416 sigmas.
        Assert.Equal((2.2414 + 0.8416) * mark.Sigma, mark.Detectable.Value, 1e-6);
        Assert.Equal(-0.005, analysis.Rates[1].Value, 1e-12);
        Assert.Equal("no-redundancy", Assert.Single(analysis.Notices).Code);
    }

    [Fact]
    public void The_library_gives_the_commands_settlement()
    {
        string levelling = Outside.Example("dam/levelling.csv");
        string marks = Outside.Example("dam/marks.csv");
        var options = new DeformationOptions { Levelling = new() { Precision = LevelPrecision.PerKilometre(0.0005) } };
        DeformationAnalysis analysis = DeformationAnalysis.Compare(
            EpochFiles.Split([LevelFile.Read(levelling)]).Epochs,
            options
        );
        Prediction found = analysis
            .Settlement(MarkFile.Read(marks).Positions)
            .Surface.At(new PlanarPosition(5185, 8000));

        string at = Write("at.csv", "x,y\n5185,8000\n");
        Answer answer = Json(
            "deform",
            levelling,
            "--sigma-km",
            "0.5mm",
            "--points",
            marks,
            "--method",
            "collocation",
            "--at",
            at
        );
        Close.All(answer["displacements", "displacement"], analysis.Displacements.Select(mark => mark.Value), 1e-12);
        Close.All(answer["rates", "rate"], analysis.Rates.Select(rate => 1000 * rate.Value), 1e-12);
        Assert.Equal(answer["predictions", "displacement"][0], found.Value, 1e-12);
        Assert.Equal(answer["predictions", "sigma"][0], found.Sigma, 1e-12);
    }

    [Fact]
    public void Impossible_arguments_are_refused()
    {
        LevelEpoch[] epochs = OneLine();
        Assert.Throws<ArgumentException>(() => DeformationAnalysis.Compare(epochs[..1]));
        Assert.Throws<ArgumentException>(() => DeformationAnalysis.Compare([epochs[0], epochs[0]]));
        Assert.Throws<ArgumentException>(() => DisplacementDatum.Named());

        DeformationAnalysis analysis = DeformationAnalysis.Compare(epochs);
        Assert.Throws<ArgumentOutOfRangeException>(() => analysis.LineChanges(epoch: 0));
        Notice unplaced = Assert.Throws<PlumblineException>(() => analysis.Settlement(MarkPositions.None)).Notice;
        Assert.Equal("missing-column", unplaced.Code);
        Assert.Equal(["A", "B"], unplaced.Ids);
    }

    /// <summary>B sinks by 10 mm in two years.</summary>
    private static LevelEpoch[] OneLine()
    {
        static LevelSurvey Survey(double dh) => new([new LevelLine("A", "B", dh) { Sigma = 0.001 }]);
        return [new("first", Survey(1)) { Year = 2020 }, new("second", Survey(0.99)) { Year = 2022 }];
    }
}
