using Plumbline.Levelling;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Levelling;

/// <summary>Which lines and known heights are blamed for a misfit.</summary>
public class BlameTests : CommandTest
{
    private static readonly LevelOptions Rejecting = new() { RejectOutliers = true };

    private static readonly string[] Doubts =
    [
        "suspect-lines",
        "suspect-heights",
        "lines-in-series",
        "blame-unclear",
        "global-test-high",
        "unchecked-lines",
    ];

    [Fact]
    public void A_bad_benchmark_is_blamed_and_the_good_lines_are_kept()
    {
        string lines = Outside.Decision("level-good-lines.csv");
        string marks = Outside.Decision("level-one-bad-benchmark.csv");
        Answer answer = Json("level", lines, "--points", marks, "--sigma-km", "1mm", "--reject-outliers");

        Assert.Equal(["M00"], answer.Flagged("control", "rejected"));
        Assert.Equal(14.4, Math.Abs(answer["control", "w"][0]), 0.05);
        Assert.Equal((0, 0), (answer["outliers"], answer["rejected"]));
        Assert.Equal(100.3456, answer["heights", "height"][0], answer["heights", "sigma"][0]);
    }

    [Fact]
    public void A_fixed_benchmark_is_tested_too()
    {
        LevelLine[] lines = LevelGrid.Lines(new Random(1), side: 4, _ => 0);
        Dictionary<string, double> given = new()
        {
            ["0"] = 0.02,
            ["3"] = 0,
            ["12"] = 0,
            ["15"] = 0,
        };
        LevelNetwork network = Adjust(new(lines), LevelDatum.Fixed(given), Rejecting);

        TestedHeight bad = Assert.Single(network.KnownHeights, known => known.IsSuspect);
        Assert.Equal(("0", true), (bad.Id, bad.IsRejected));
        Assert.Equal(0.02, bad.Error.Value, 0.003);
        Assert.DoesNotContain(network.Lines, line => line.IsSuspect);
        Assert.Equal(0, network["0"].Height, 2 * network["0"].Sigma);
    }

    [Fact]
    public void Of_two_benchmarks_that_disagree_neither_is_cleared()
    {
        LevelLine[] lines = LevelGrid.Lines(new Random(1), side: 4, _ => 0);
        LevelNetwork network = Adjust(new(lines), LevelDatum.Fixed([new("0", 0.02), new("15", 0)]), Rejecting);

        Assert.All(network.KnownHeights, known => Assert.True(known.IsSuspect));
        Assert.True(network.Notices.Has("blame-unclear"));
    }

    [Fact]
    public void Of_two_benchmarks_against_two_neither_pair_is_cleared()
    {
        LevelLine[] lines = LevelGrid.Lines(new Random(1), side: 4, _ => 0);
        LevelDatum datum = LevelDatum.Fixed([new("0", 0.02), new("15", 0.02), new("3", 0), new("12", 0)]);

        Assert.All(Adjust(new(lines), datum, Rejecting).KnownHeights, known => Assert.True(known.IsSuspect));
    }

    [Fact]
    public void Two_blunders_among_nine_lines_are_both_found()
    {
        string file = Outside.Decision("level-two-blunders.csv");
        Answer answer = Json("level", file, "--sigma", "0.5mm", "--fix", "A=10", "--reject-outliers");

        Assert.Equal(["A", "D"], answer.Flagged("observations", "rejected", "from"));
        Assert.Equal(["B", "E"], answer.Flagged("observations", "rejected", "to"));
        Close.All([10, 11, 12, 13, 14], answer["heights", "height"], 0.001);
    }

    [Fact]
    public void The_loop_that_miscloses_is_suspect_though_no_sigma_was_stated()
    {
        Answer answer = Json("level", Outside.Data("levelling/trimble/PUSH0809.DAT"));

        Assert.Equal(31, answer["outliers"]);
        Assert.Contains("in doubt by up to 38 mm", answer.Warnings);
    }

    [Fact]
    public void Sigmas_that_are_too_small_cost_no_good_line_and_the_warning_says_so() =>
        Honesty.Mostly(runs: 200, random =>
        {
            LevelLine[] lines = new SimulatedNetwork(random, 30, 80).Level(_ => 0, noiseFactor: random.Next(3, 10));
            LevelNetwork network = Adjust(new(lines), datum: null, Rejecting);
            return network.Notices.Any(notice =>
                notice.Message.Contains("Nothing is suspect", StringComparison.Ordinal)
            );
        });

    [Fact]
    public void Lines_that_are_given_twice_count_once()
    {
        LevelLine[] lines = new SimulatedNetwork(new Random(3), 20, 20).Level(mark => 0.1 * mark);
        LevelNetwork once = Adjust(new(lines));
        LevelNetwork twice = Adjust(new([.. lines, .. lines[..10]]));

        Assert.True(twice.Notices.Has("copied-rows"));
        Close.All(once.Marks.Select(mark => mark.Sigma), twice.Marks.Select(mark => mark.Sigma), 1e-12);
    }

    [Fact]
    public void The_effect_of_an_unseen_blunder_is_what_adjusting_with_it_gives()
    {
        LevelLine[] lines = new SimulatedNetwork(new Random(4), 12, 12).Level(_ => 0);
        foreach (LevelDatum datum in new[] { LevelDatum.Fixed("3", 0), LevelDatum.Free() })
        {
            LevelSurvey Survey(IEnumerable<LevelLine> all) =>
                new(all)
                {
                    Marks = [.. Enumerable.Range(0, 12).Select(mark => new LevelMark($"{mark}") { Height = 0 })],
                };
            LevelNetwork clean = Adjust(Survey(lines), datum);
            foreach (AdjustedLine line in clean.Lines)
            {
                LevelLine biased = line.Measured with { Dh = line.Measured.Dh + line.MinimalDetectableBias.Value };
                LevelNetwork bent = Adjust(Survey(lines.Select(one => one == line.Measured ? biased : one)), datum);
                double largest = clean.Marks.Max(mark => Math.Abs(bent[mark.Id].Height - mark.Height));
                Assert.Equal(largest, line.BiasEffect.Value, 1e-9);
            }
        }
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(0, 3)]
    [InlineData(1, 2)]
    public void After_rejection_the_heights_hold_or_a_warning_says_why_not(int badBenchmarks, int badLines) =>
        Honesty.Mostly(runs: 300, random =>
        {
            LevelNetwork network = Simulated(random, badBenchmarks, badLines);
            IEnumerable<AdjustedMark> levelled = network.Marks.Where(mark => !mark.IsFixed);
            return network.Notices.Has(Doubts) || Honesty.Covers(levelled.Select(mark => mark.Height / mark.Sigma));
        });

    [Fact]
    public void A_clean_network_gets_no_blame() => Honesty.Mostly(runs: 300, random =>
        {
            IReadOnlyList<Notice> notices = Simulated(random, badBenchmarks: 0, badLines: 0).Notices;
            return !notices.Has([.. Doubts, "lines-rejected", "heights-rejected", "copied-rows", "mirrored-lines"]);
        });

    /// <summary>A flat site with three to five benchmarks, either fixed or weighted. Errors are 5 to 50 mm.</summary>
    private static LevelNetwork Simulated(Random random, int badBenchmarks, int badLines)
    {
        double Blunder() => (random.Next(2) == 0 ? -0.005 : 0.005) * Math.Pow(10, random.NextDouble());

        LevelLine[] lines = new SimulatedNetwork(random, 10, 80).Level(_ => 0);
        for (int k = 0; k < badLines; k++)
        {
            int bad = random.Next(lines.Length);
            lines[bad] = lines[bad] with { Dh = lines[bad].Dh + Blunder() };
        }

        double sigma = random.Next(2) * 0.0002;
        LevelMark Benchmark(int mark) =>
            new($"{mark}") { Height = sigma * random.Gauss() + (mark < badBenchmarks ? Blunder() : 0), Sigma = sigma };
        LevelMark[] benchmarks = [.. Enumerable.Range(0, random.Next(3, 6)).Select(Benchmark)];
        return Adjust(new(lines) { Marks = benchmarks }, datum: null, Rejecting);
    }

    private static LevelNetwork Adjust(LevelSurvey survey, LevelDatum datum = null, LevelOptions options = null) =>
        LevelNetwork.Adjust(survey, datum, options, cancellationToken: TestContext.Current.CancellationToken);
}
