using MathNet.Numerics.Distributions;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Trajectories;

/// <summary>Clocks that start again, and scanners that start late.</summary>
public class TrackTimeTests : CommandTest
{
    [Theory, InlineData("clock"), InlineData("day"), InlineData("week")]
    public void A_clock_that_starts_again_goes_on_counting(string form)
    {
        string TimeOf(double t) =>
            form switch
            {
                "clock" => Invariant($"{TimeSpan.FromSeconds((86_340 + t) % 86_400):hh\\:mm\\:ss\\.f}"),
                "day" => Invariant($"{(86_340 + t) % 86_400:F1}"),
                _ => Invariant($"{(604_740 + t) % 604_800:F1}"),
            };
        Answer answer = Json("trajectory", Circle(TimeOf));
        Close.All([0.3, 1.5], [answer["radius"], answer["angular_rate"]], 0.002);
        if (form == "clock")
            Assert.Equal("23:59:00.000", answer.Texts("predictions", "time")[0]);
    }

    [Fact]
    public void Excels_time_cells_are_times_of_day()
    {
        const string Script = """
            import sys, datetime, openpyxl
            book = openpyxl.Workbook()
            for row in (['time', 'tag'], [datetime.time(10, 0, 5), 1], [datetime.time(10, 0, 6, 500000), 2]):
                book.active.append(row)
            book.save(sys.argv[1])
            """;
        Outside.Python("openpyxl", Script, In("at.xlsx"));
        string track = Circle(t => Invariant($"2025-07-08T{TimeSpan.FromSeconds(36_000 + t):hh\\:mm\\:ss\\.f}"));
        Assert.Equal(
            ["2025-07-08T10:00:05.000", "2025-07-08T10:00:06.500"],
            Json("trajectory", track, "--at", In("at.xlsx")).Texts("predictions", "time")
        );
    }

    [Theory, InlineData(0), InlineData(2), InlineData(5), InlineData(12)]
    public void A_late_start_is_found_and_leaves_the_azimuth_right(double seconds)
    {
        Answer answer = Json(
            "trajectory",
            Circle(t => Invariant($"{t:F1}"), seconds),
            "--antenna-offset",
            "300mm,0,-0.1"
        );
        Assert.Equal(seconds > 0 ? 1 : 0, answer["standstills"]);
        Assert.Equal(30, answer["start_azimuth"], 3 * answer["sigma_start_azimuth"]);
    }

    [Fact]
    public void A_tracks_own_output_checks_it()
    {
        static FormattableString Row(int t) => $"{t},{50 + 1e-5 * t},{8 + 1e-6 * t * t},{120 + 0.1 * t}";
        string track = Write("track.csv", "time,lat,lon,height", Enumerable.Range(0, 40).Select(Row));
        Json("trajectory", track, "--rate", "2", "-o", In("out.csv"));
        Answer answer = Json("trajectory", track, "--check", In("out.csv"));
        Close.All([0, 0], [answer["check_rms_horizontal"], answer["check_rms_up"]], 1e-6);
    }

    private string Circle(Func<double, string> time, double still = 0)
    {
        var random = new Random(3);
        double Noise() => Normal.Sample(random, 0, 0.003);
        FormattableString Row(int epoch)
        {
            double t = epoch / 10.0;
            (double sin, double cos) = double.SinCos(double.DegreesToRadians(30 + 1.5 * Math.Max(0, t - still)));
            return $"{time(t)},{0.3 * sin + Noise():F4},{0.3 * cos + Noise():F4},{Noise():F4}";
        }
        return Write("circle.csv", "time,e,n,u", Enumerable.Range(0, 2400).Select(Row));
    }
}
