using Plumbline.Deformation;
using Plumbline.Levelling;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Deformation;

/// <summary>Which marks displacements are referred to, and the doubts about that.</summary>
public class DatumTests : CommandTest
{
    private static readonly string[] Doubts = ["datum-tie", "datum-rival", "datum-in-doubt", "datum-minority"];

    [Fact]
    public void Where_most_marks_sank_the_other_group_is_named_and_a_reference_settles_it()
    {
        Answer found = Deform("deform-majority-sinks.csv");
        Assert.Contains("datum-rival", found.Codes);
        Assert.Matches(@"of the datum sank by 6\.\d mm", found.Warnings);

        Answer settled = Deform("deform-majority-sinks.csv", "--reference", "M00,M10,M21,M31,M50");
        Assert.Equal(24, settled["moved"]);
        Assert.Empty(settled.Codes);
    }

    [Fact]
    public void A_reference_mark_that_moved_is_left_out_and_named()
    {
        Answer answer = Deform("deform-majority-sinks.csv", "--reference", "M00,M10,M21,M55");

        Assert.Equal(["M00", "M10", "M21"], answer.Flagged("displacements", "datum").Order());
        Assert.Contains("reference marks: M55", answer.Warnings);
    }

    [Theory]
    [InlineData(1, "--reference: no line reaches 'X'", "--reference", "M00,X")]
    [InlineData(2, "--reference", "--reference", ",")]
    [InlineData(2, "has no effect", "--reference", "M00", "--fix", "M01=0")]
    [InlineData(2, "has no effect", "--reference", "M00", "--datum", "all")]
    public void A_reference_that_cannot_serve_is_refused(int code, string message, params string[] options) =>
        Assert.Contains(message, Fails(code, ["deform", Outside.Decision("deform-ramp.csv"), .. options]));

    [Fact]
    public void A_settlement_that_fades_out_puts_the_datum_in_doubt() =>
        Assert.Contains("datum-in-doubt", Deform("deform-ramp.csv").Codes);

    [Fact]
    public void A_steady_tilt_gives_straight_lines_in_one_datum()
    {
        Answer answer = Deform("deform-tilt.csv");
        string[] ids = answer.Texts("displacements", "id");
        double[] course = [.. answer["displacements", "displacement"].Where((_, row) => ids[row] == "M00")];
        double rate = answer["rates", "rate"][0] / 1000;

        Close.All(Enumerable.Range(1, 7).Select(years => years * rate), course, 0.001);
        Assert.All(answer.Flagged("displacements", "datum").CountBy(id => id), mark => Assert.Equal(7, mark.Value));
    }

    [Fact]
    public void The_mean_of_all_marks_does_not_jump_where_one_that_sinks_is_missing()
    {
        var network = new SimulatedNetwork(new Random(1), 10, 10);
        double Sunk(int mark) => mark == 9 ? -0.05 : 0;
        LevelLine[][] lines =
        [
            network.Level(_ => 0),
            network.Level(Sunk),
            network.Level(Sunk, isThere: mark => mark != 9),
        ];
        DeformationAnalysis analysis = Compare(lines, DisplacementDatum.All);

        Assert.All(analysis.Displacements.Where(found => found.Id != "9"), found =>
            Assert.Equal(0, found.Value, 0.001)
        );
    }

    [Fact]
    public void An_epoch_without_any_stable_mark_is_named()
    {
        var network = new SimulatedNetwork(new Random(1), 20, 20);
        LevelLine[] Level(int year, int marks) =>
            network.Level(mark => mark < 7 ? -0.005 * year : 0, isThere: mark => mark < marks);
        DeformationAnalysis analysis = Compare([Level(0, 20), Level(1, 20), Level(2, 7)]);

        Assert.True(analysis.Notices.Has("datum-lost"));
        Assert.DoesNotContain("0", analysis.DatumMarks);
    }

    [Theory]
    [InlineData("block")]
    [InlineData("ramp")]
    [InlineData("bowl")]
    [InlineData("tilt")]
    public void Displacements_hold_or_a_warning_doubts_the_datum(string shape) => Honesty.Mostly(runs: 300, random =>
        {
            var network = new SimulatedNetwork(random, 15, 70);
            double[] truth = [.. network.Places.Select(Shape(shape, random))];
            DeformationAnalysis analysis = Compare(Steady(network, truth, epochs: random.Next(2, 6)));
            double ErrorOf(MarkDisplacement found) =>
                (found.Value - truth[SimulatedNetwork.NumberOf(found.Id)]) / found.Sigma;
            return analysis.Notices.Has(Doubts) || Honesty.Covers(analysis.LatestDisplacements.Select(ErrorOf));
        });

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.2)]
    public void Where_a_few_marks_sank_clearly_or_none_did_the_datum_is_not_doubted(double share) =>
        Honesty.Mostly(runs: 300, random =>
        {
            var network = new SimulatedNetwork(random, 8, 70);
            double SinkingOf(int mark) => mark < share * network.Count ? -0.004 - 0.01 * random.NextDouble() : 0;
            double[] truth = [.. Enumerable.Range(0, network.Count).Select(SinkingOf)];
            random.Shuffle(truth);
            return !Compare(Steady(network, truth, epochs: random.Next(2, 6))).Notices.Has(Doubts);
        });

    /// <summary>The displacement in the last epoch. The west of the site is stable, except under a tilt.</summary>
    private static Func<PlanarPosition, double> Shape(string name, Random random)
    {
        double edge = 200 + 300 * random.NextDouble();
        double depth = 0.002 + 0.008 * random.NextDouble();
        return name switch
        {
            "block" => place => place.Easting > edge ? -depth : 0,
            "ramp" => place => -depth * Math.Max(0, place.Easting - edge) / (1000 - edge),
            "bowl" => place => -depth * Math.Exp(-Math.Pow(Simulate.Distance(place, new(700, 500)) / edge, 2)),
            _ => place => -depth * place.Easting / 1000,
        };
    }

    private static LevelLine[][] Steady(SimulatedNetwork network, double[] last, int epochs) =>
        [.. Enumerable.Range(0, epochs).Select(epoch => network.Level(mark => last[mark] * epoch / (epochs - 1)))];

    private static DeformationAnalysis Compare(LevelLine[][] lines, DisplacementDatum datum = null) =>
        DeformationAnalysis.Compare(
            lines.Select((ofEpoch, k) => new LevelEpoch($"{k}", new(ofEpoch))),
            new() { Datum = datum ?? DisplacementDatum.Stable },
            cancellationToken: TestContext.Current.CancellationToken
        );

    private static Answer Deform(string name, params string[] options) =>
        Json(["deform", Outside.Decision(name), "--sigma", "0.3mm", .. options]);
}
