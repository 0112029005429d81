using Plumbline.Deformation;
using Plumbline.Geodesy;
using Plumbline.Levelling;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Deformation;

/// <summary>Epochs of unequal quality, and marks that some epochs lack.</summary>
public class EpochTests : CommandTest
{
    [Fact]
    public void A_poor_epoch_fails_on_its_own_and_moves_no_mark()
    {
        Answer answer = Json("deform", Outside.Decision("deform-one-poor-epoch.csv"), "--sigma", "0.3mm");

        Assert.Equal((0, 1), (answer["moved"], answer["epochs_failed"]));
        Assert.Equal(["2024"], answer.Flagged("epochs", "own_variance", "epoch"));
        Assert.Equal(1.69, answer["epochs", "sigma0_ratio"][^1], 0.005);
        Assert.Equal(["poor-epoch"], answer.Codes);
    }

    [Fact]
    public void Marks_that_were_set_later_shape_the_settlement()
    {
        string[] command =
        [
            "deform",
            Outside.Decision("deform-late-marks.csv"),
            "--sigma",
            "0.3mm",
            "--method",
            "collocation",
            "--points",
            Outside.Decision("deform-marks.csv"),
            "--at",
            Outside.Decision("deform-centre.csv"),
        ];

        Assert.Equal(-0.018, Json(command)["predictions", "displacement"][0], 0.001);
        Assert.Contains("M32 by -18 mm since 2021", Run(command).Output);
    }

    [Fact]
    public void A_mark_that_was_set_after_the_settlement_ended_is_left_out_of_it()
    {
        var network = new SimulatedNetwork(new Random(1), 30, 30);
        double Sunk(int mark) =>
            -0.03 * Math.Exp(-Math.Pow(Simulate.Distance(network.Places[mark], network.Places[29]) / 200, 2));
        DeformationAnalysis analysis = Compare([
            network.Level(_ => 0, isThere: mark => mark != 29),
            network.Level(Sunk),
            network.Level(Sunk),
        ]);
        var positions = new MarkPositions(
            [.. Enumerable.Range(0, 30).Select(mark => $"{mark}")],
            Locations.From(network.Places)
        );
        Settlement settlement = analysis.Settlement(
            positions,
            cancellationToken: TestContext.Current.CancellationToken
        );

        Assert.True(settlement.Notices.Has("marks-not-carried"));
        Assert.DoesNotContain("29", settlement.Marks);
    }

    [Fact]
    public void An_epoch_that_was_copied_in_part_is_warned_of()
    {
        var network = new SimulatedNetwork(new Random(1), 20, 20);
        LevelLine[] first = network.Level(mark => 0.1 * mark);
        LevelLine[] second = [.. first[..12], .. network.Level(mark => 0.1 * mark)[12..]];

        Assert.True(Compare([first, second]).Notices.Has("lines-taken-over"));
    }

    [Fact]
    public void With_one_poor_epoch_the_displacements_hold_or_it_is_named() => Honesty.Mostly(runs: 300, random =>
        {
            DeformationAnalysis analysis = Stable(random, lastNoiseFactor: 1.5 + 2.5 * random.NextDouble());
            IEnumerable<double> errors = analysis.LatestDisplacements.Select(found =>
                1.96 * found.Value / found.Margin95
            );
            return analysis.Notices.Has("poor-epoch", "global-test-high") || Honesty.Covers(errors);
        });

    [Fact]
    public void A_poor_epoch_raises_few_false_alarms() =>
        Honesty.Mostly(runs: 300, random =>
            !Stable(random, lastNoiseFactor: 3).LatestDisplacements.Any(found => found.HasMoved)
        );

    [Fact]
    public void Epochs_of_one_quality_get_no_warning() =>
        Honesty.Mostly(runs: 300, random =>
            !Stable(random, lastNoiseFactor: 1).Notices.Has("poor-epoch", "lines-taken-over")
        );

    [Fact]
    public void A_mark_that_was_set_later_in_a_steady_bowl_is_carried_to_the_whole_time() =>
        Honesty.Mostly(runs: 40, random =>
        {
            var network = new SimulatedNetwork(random, 30, 60);
            int late = network.Count - 1;
            double Sunk(int mark) =>
                -0.03 * Math.Exp(-Math.Pow(Simulate.Distance(network.Places[mark], network.Places[late]) / 200, 2));
            DeformationAnalysis analysis = Compare([
                network.Level(_ => 0, isThere: mark => mark != late),
                network.Level(mark => Sunk(mark) / 3),
                network.Level(Sunk),
            ]);

            string[] ids = [.. Enumerable.Range(0, network.Count).Select(mark => $"{mark}")];
            var positions = new MarkPositions(ids, Locations.From(network.Places));
            Settlement settlement = analysis.Settlement(
                positions,
                cancellationToken: TestContext.Current.CancellationToken
            );
            return Math.Abs(settlement.Surface.Predict(positions.Locate([ids[late]]))[0].Value - Sunk(late)) < 0.003;
        });

    private static DeformationAnalysis Stable(Random random, double lastNoiseFactor)
    {
        var network = new SimulatedNetwork(random, 12, 60);
        IEnumerable<LevelLine[]> earlier = Enumerable.Range(0, random.Next(1, 10)).Select(_ => network.Level(_ => 0));
        return Compare([.. earlier, network.Level(_ => 0, lastNoiseFactor)]);
    }

    private static DeformationAnalysis Compare(LevelLine[][] lines) =>
        DeformationAnalysis.Compare(
            lines.Select((ofEpoch, k) => new LevelEpoch($"{k}", new(ofEpoch))),
            cancellationToken: TestContext.Current.CancellationToken
        );
}
