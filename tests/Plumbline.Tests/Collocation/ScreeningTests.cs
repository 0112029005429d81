using Plumbline.Collocation;
using Plumbline.Geodesy;
using Plumbline.Tests.Support;
using Plumbline.Tests.Surfaces;

namespace Plumbline.Tests.Collocation;

/// <summary>Copied rows, check points that are also in the fit, and points far from all the others.</summary>
public class ScreeningTests : CommandTest
{
    [Fact]
    public void A_point_with_a_digit_dropped_is_named()
    {
        Answer answer = Json("surface", Outside.Decision("spots-digit-dropped.csv"));

        Assert.Contains("remote-points", answer.Codes);
        Assert.DoesNotContain("nearly-collinear", answer.Codes);
    }

    [Fact]
    public void The_far_point_of_a_real_survey_is_named() =>
        Assert.Contains("remote-points", Json("surface", Outside.Data("terrain/coo_list.csv")).Codes);

    [Theory]
    [InlineData("heights")]
    [InlineData("design", "--method", "control")]
    [InlineData("surface", "--method", "tin")]
    public void Every_job_on_points_names_a_far_one(string command, params string[] options)
    {
        var random = new Random(1);
        FormattableString Row(PlanarPosition at, int i) =>
            $"P{i},{(i == 7 ? 40_000 : 400_000) + at.Easting},{5e6 + at.Northing},{at.Easting / 1e4 + 0.01 * random.Gauss()}";
        string header = $"id,easting,northing,{(command == "heights" ? "undulation" : "value")}";
        string file = Write("points.csv", header, Simulate.Positions(random, 30).Select(Row));

        Assert.Contains("width away: P7.", Json([command, file, .. options]).Warnings);
    }

    [Fact]
    public void A_far_mark_of_a_levelling_network_is_named()
    {
        string marks = File.ReadAllText(Outside.Decision("deform-marks.csv"))
            .Replace("M01,50.0", "M01,50000.0", StringComparison.Ordinal);
        Answer answer = Json("deform", Outside.Decision("deform-ramp.csv"), "--points", Write("marks.csv", marks));

        Assert.Contains("width away: M01.", answer.Warnings);
    }

    [Fact]
    public void Benchmarks_cannot_check_themselves()
    {
        Answer answer = Json("heights", Benchmarks, "--check", Benchmarks);

        Assert.Equal(0, answer["check_points"]);
        Assert.Null(answer.Summary["check_rms"]);
        Assert.Contains("9 of 9 check points are also in the fit", answer.Warnings);
    }

    [Fact]
    public void A_new_measurement_at_a_fitted_place_is_scored()
    {
        ScalarData data = Rounded(SimulatedGround.Bowl(seed: 4, count: 40).Data);
        var random = new Random(1);
        var again = new ScalarData(data.Locations, data.Values.Select(value => Math.Round(value + random.Gauss(), 2)));

        Assert.Equal(40, Fit(data).Check(again, cancellationToken: TestContext.Current.CancellationToken).Count);
    }

    [Fact]
    public void Twins_that_differ_by_a_millimetre_do_not_pass_for_accuracy()
    {
        var random = new Random(1);
        ScalarData once = SimulatedGround.Bowl(seed: 4, count: 30).Data;
        ScalarData all = once.Take([.. Enumerable.Range(0, 90).Select(row => row % 30)]);
        var twins = new ScalarData(all.Locations, all.Values.Select(value => value + 0.01 * random.Gauss()));

        Assert.True(Fit(twins).Notices.Has("repeated-places"));
        Assert.True(
            Fit(once)
                .Check(twins, cancellationToken: TestContext.Current.CancellationToken)
                .Notices.Has("check-at-fitted-places")
        );
    }

    [Fact]
    public void Copies_count_once_unless_they_are_kept()
    {
        string[] lines = File.ReadAllLines(Benchmarks);
        string twice = Write("twice.csv", string.Join('\n', [.. lines, .. lines[^4..]]));
        Answer merged = Json("heights", twice);

        Assert.Equal(Json("heights", Benchmarks)["loo_rms"], merged["loo_rms"]);
        Assert.Contains("copied-rows", merged.Codes);
        Assert.Equal(13, Json("heights", twice, "--keep-copies")["points", "value"].Length);
    }

    [Fact]
    public void Copies_millimetres_apart_are_merged_in_any_layout() => Honesty.Mostly(runs: 100, random =>
        {
            ScalarData once = Rounded(SimulatedGround.Bowl(random.Next(), random.Next(10, 150)).Data);
            int[] copied =
            [
                .. Enumerable.Range(0, random.Next(2, 2 * once.Count)).Select(_ => random.Next(once.Count)),
            ];
            ScalarData all = once.Take([.. Enumerable.Range(0, once.Count), .. copied]);
            double Shifted(double coordinate, int row) => coordinate + (row < once.Count ? 0 : 0.005 * random.Gauss());
            var places = new Locations(
                all.Locations.East.Select(Shifted),
                all.Locations.North.Select(Shifted),
                isGeographic: false
            );

            return DataScreening.Run(new(places, all.Values)).Data.Count == once.Count;
        });

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.5)]
    public void Clean_points_and_true_repeats_get_no_warning(double shareRepeated) =>
        Honesty.Mostly(runs: 300, random =>
        {
            ScalarData once = SimulatedGround.Bowl(random.Next(), random.Next(10, 300)).Data;
            int[] rows =
            [
                .. Enumerable.Range(0, once.Count),
                .. Enumerable.Range(0, (int)(shareRepeated * once.Count)),
            ];
            ScalarData all = once.Take(rows);
            IEnumerable<double> measured = all.Values.Select(value => Math.Round(value + random.Gauss(), 0));

            return DataScreening.Run(new(all.Locations, measured)).Notices.Count == 0;
        });

    [Fact]
    public void A_slip_in_a_leading_digit_is_named_in_any_layout() => Honesty.Mostly(runs: 200, random =>
        {
            ScalarData data = SimulatedGround.Bowl(random.Next(), random.Next(6, 300)).Data;
            int bad = random.Next(data.Count);
            IEnumerable<double> east = data.Locations.East.Select((value, i) => i == bad ? value / 10 : value);
            var places = new Locations(east, data.Locations.North, isGeographic: false);

            IReadOnlyList<Notice> notices = DataScreening.Run(new(places, data.Values)).Notices;
            return notices is [{ Code: "remote-points", Ids: [var id] }] && id == $"{bad + 1}";
        });

    private static ScalarData Rounded(ScalarData data) =>
        new(data.Locations, data.Values.Select(value => Math.Round(value, 2)));

    private static CollocationModel Fit(ScalarData data) =>
        CollocationModel.Fit(data, cancellationToken: TestContext.Current.CancellationToken);
}
