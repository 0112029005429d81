using MathNet.Numerics.Distributions;

namespace Plumbline.Tests.Trajectories;

/// <summary>Clocks that start again, and scanners that start late.</summary>
public class TrackTimeTests : CommandTest
{
    [Theory, InlineData("clock"), InlineData("day"), InlineData("week")]
    public void A_clock_that_starts_again_goes_on_counting(string form)
    {
        Answer answer = Json(
            "trajectory",
            Circle(t =>
                form == "clock"
                    ? Invariant($"{TimeSpan.FromSeconds((86_340 + t) % 86_400):hh\\:mm\\:ss\\.f}")
                    : Invariant($"{(form == "day" ? (86_340 + t) % 86_400 : (604_740 + t) % 604_800):F1}")
            )
        );
        Close.All([0.3, 1.5], [answer["radius"], answer["angular_rate"]], 0.002);
        if (form == "clock")
            Assert.Equal("23:59:00.000", answer.Texts("predictions", "time")[0]);
    }

    [Fact]
    public void Excels_time_cells_are_times_of_day()
    {
        Outside.Python(
            "openpyxl",
            "import sys, datetime as d, openpyxl; b = openpyxl.Workbook(); [b.active.append(r) for r in (['time', 'tag'], [d.time(10, 0, 5), 1], [d.time(10, 0, 6, 500000), 2])]; b.save(sys.argv[1])",
            In("at.xlsx")
        );
        string track = Circle(t => Invariant($"2025-07-08T{TimeSpan.FromSeconds(36_000 + t):hh\\:mm\\:ss\\.f}"));
        Assert.Equal(
            ["2025-07-08T10:00:05.000", "2025-07-08T10:00:06.500"],
            Json("trajectory", track, "--at", In("at.xlsx")).Texts("predictions", "time")
        );
    }

    [Theory, InlineData(0), InlineData(2), InlineData(5), InlineData(12)]
    public void A_late_start_is_told_and_a_short_one_is_in_the_azimuths_sigma(double seconds)
    {
        Answer answer = Json(
            "trajectory",
            Circle(t => Invariant($"{t:F1}"), seconds),
            "--antenna-offset",
            "300mm,0,-0.1"
        );
        Assert.Equal(seconds > 0, answer.Warnings.Contains("those epochs off", StringComparison.Ordinal));
        if (seconds < 10)
            Assert.Equal(30, answer["start_azimuth"], 3 * answer["sigma_start_azimuth"]);
    }

    [Fact]
    public void A_tracks_own_output_checks_it()
    {
        string track = Write(
            "track.csv",
            "time,lat,lon,height",
            Enumerable
                .Range(0, 40)
                .Select(t => (FormattableString)$"{t},{50 + 1e-5 * t},{8 + 1e-6 * t * t},{120 + 0.1 * t}")
        );
        Json("trajectory", track, "--rate", "2", "-o", In("out.csv"));
        Answer answer = Json("trajectory", track, "--check", In("out.csv"));
        Close.All([0, 0], [answer["check_rms_horizontal"], answer["check_rms_up"]], 1e-6);
    }

    private string Circle(Func<double, string> time, double still = 0)
    {
        var random = new Random(3);
        return Write(
            "circle.csv",
            "time,e,n,u",
            Enumerable
                .Range(0, 2400)
                .Select(i =>
                    double.SinCos(double.DegreesToRadians(30 + 1.5 * Math.Max(0, i / 10.0 - still))) is var (sin, cos)
                        ? (FormattableString)
                            $"{time(i / 10.0)},{0.3 * sin + Normal.Sample(random, 0, 0.003):F4},{0.3 * cos + Normal.Sample(random, 0, 0.003):F4},{Normal.Sample(random, 0, 0.003):F4}"
                        : null
                )
        );
    }
}
