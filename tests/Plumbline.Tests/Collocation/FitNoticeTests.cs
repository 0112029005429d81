using Plumbline.Numerics;
using Plumbline.Tests.Support;
using Point = Plumbline.Observation<Plumbline.PlanarPosition>;

namespace Plumbline.Tests.Collocation;

/// <summary>Programs decide by a notice's code, so each warning of a fit is pinned to the data that cause it.</summary>
public class FitNoticeTests
{
    private static readonly Point[] Sound = Simulate.Observations(1, 60);

    [Fact]
    public void Sound_data_get_no_notice() => Assert.Empty(Codes(Sound));

    [Fact]
    public void The_layout_is_remarked_on()
    {
        static Point NearLine(Point o) => o with { Position = new(o.Position.Easting, o.Position.Northing / 500) };
        IEnumerable<Point> atOnePlace = Sound.Select(o => o with { Position = default });

        Assert.Contains("nearly-collinear", Codes(Sound.Select(NearLine)));
        Assert.Equal(["one-position"], Codes(atOnePlace, new() { Trend = Trend.Constant }));
        Assert.Equal(["copied-rows"], Codes([.. Sound, Sound[0]]));
    }

    [Fact]
    public void Few_points_are_remarked_on()
    {
        Assert.Equal(["few-points"], Codes(Sound[..12]));
        Assert.Equal(
            ["few-points-for-estimator"],
            Codes(Sound[..25], new() { Estimator = Estimator.ScaleFactor, Validate = false })
        );
        Assert.Equal(["no-redundancy"], Codes(Sound[..3], new() { NoiseSigma = 0.1 }));
    }

    [Fact]
    public void A_missing_signal_is_remarked_on()
    {
        var random = new Random(2);
        Point[] noise = [.. Sound.Select(o => o with { Value = random.Gauss() })];
        Point[] chequered = Vectors.Build(36, k => new Point(new(k / 6, k % 6), (k / 6 + k % 6) % 2));
        var shortSignal = new CollocationOptions { Estimator = Estimator.Empirical, Length = 0.3 };

        Assert.Equal(["no-correlation"], Codes(noise));
        Assert.Equal(["no-empirical-signal"], Codes(chequered, shortSignal));
        Assert.Equal(["exactly-on-trend"], Codes(Sound.Select(o => o with { Value = 7 })));
    }

    [Fact]
    public void A_covariance_that_does_not_suit_the_data_is_remarked_on()
    {
        var tooSmooth = new CollocationOptions
        {
            Covariance = CovarianceFamily.Gaussian,
            SignalSigma = 1,
            Length = 900,
            NoiseSigma = 0,
        };
        Point[] repeated = [.. Sound, Sound[0] with { Value = Sound[0].Value + 0.2 }];

        Assert.Equal(["low-leave-one-out-coverage", "too-smooth-without-noise"], Codes(Sound, tooSmooth));
        Assert.Contains("exact-repeats-differ", Codes(repeated, new() { NoiseSigma = 0 }));
    }

    [Fact]
    public void Unsound_options_say_why_before_they_are_used()
    {
        var contradictory = new CollocationOptions { Solver = Solver.Exact, Neighbours = 20 };

        Assert.Null(new CollocationOptions().FindFault());
        Assert.Contains("length", new CollocationOptions { Length = double.NaN }.FindFault());
        Assert.StartsWith(
            contradictory.FindFault(),
            Assert.Throws<ArgumentException>(() => Codes(Sound, contradictory)).Message
        );
    }

    private static string[] Codes(IEnumerable<Point> data, CollocationOptions options = null)
    {
        CollocationModel model = Collocator.Fit(data, options, progress: null, TestContext.Current.CancellationToken);
        return [.. model.Notices.Select(notice => notice.Code)];
    }
}
