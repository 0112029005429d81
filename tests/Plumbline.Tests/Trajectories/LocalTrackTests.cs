using System.Collections.Immutable;
using Plumbline.Geodesy;
using Plumbline.Tests.Support;
using Plumbline.Trajectories;

namespace Plumbline.Tests.Trajectories;

/// <summary>The frames and clocks of tracks, through the library.</summary>
public class LocalTrackTests
{
    /// <summary>A Tuesday of GPS week 2374.</summary>
    private static readonly DateTime Noon = new(2025, 7, 8, 12, 0, 0);

    [Fact]
    public void Earth_centred_positions_agree_with_the_axes_of_the_ellipsoid()
    {
        EarthCentredPosition onEquator = new GeodeticPosition(90, 0, 100).ToEarthCentred();
        EarthCentredPosition atPole = new GeodeticPosition(0, 90, 0).ToEarthCentred();
        GeodeticPosition back = new GeodeticPosition(-105, 40, 1600).ToEarthCentred().ToGeodetic();
        Enu<double> sigmas = new EarthCentredCovariance(1, 4, 9, 0, 0, 0).SigmasAt(new(0, 0, 0));

        Close.All([0, 6_378_237, 6_356_752.3141], [onEquator.X, onEquator.Y, atPole.Z], 1e-4);
        Close.All([-105, 40, 1600], [back.Longitude, back.Latitude, back.Height], 1e-8);
        Close.All([2, 3, 1], [sigmas.East, sigmas.North, sigmas.Up], 1e-12);
    }

    [Fact]
    public void Longitudes_and_latitudes_count_from_the_earliest_epoch_and_come_back()
    {
        var positions = new Locations([1, 0], [0, 0], isGeographic: true);

        LocalTrack track = new Track(new([20, 10]), positions, heights: [0, 0]).ToLocal();

        // One degree along the equator, which is a circle.
        (double sin, double cos) = double.SinCosPi(1.0 / 180);
        Enu<double> last = track.PositionOf(1);
        Close.All(
            [Grs80.SemiMajorAxis * sin, 0, Grs80.SemiMajorAxis * (cos - 1)],
            [last.East, last.North, last.Up],
            1e-6
        );
        Assert.Equal(new GeodeticPosition(0, 0, 0), track.Frame.Origin);
        Assert.Equal(1, track.Frame.ToGeodetic(last).Value.Longitude, 1e-12);
        Assert.Equal("epochs-sorted", Assert.Single(track.Notices).Code);
    }

    [Fact]
    public void A_baseline_from_another_base_is_moved_to_the_first()
    {
        static Track Baseline(double baseHeight) =>
            new(new([0, 1]), new([3, 3], [4, 4], isGeographic: false), [5, 5], baseStation: new(20, 10, baseHeight));

        Enu<double> moved = Baseline(30).ToLocal().Adopt(Baseline(32)).PositionOf(0);

        Close.All([3, 4, 7], [moved.East, moved.North, moved.Up], 1e-8);
    }

    [Fact]
    public void Positions_of_another_kind_need_a_system()
    {
        var geographic = new Track(new([0, 1]), new([8, 8], [50, 50], isGeographic: true), [0, 0]);
        Track planar = AtRest(new([0, 1]));

        Assert.Equal("undetermined", CodeOf(() => geographic.ToLocal().Adopt(planar)));
        Assert.Equal("undetermined", CodeOf(() => planar.ToLocal().Adopt(geographic)));
        Assert.Null(planar.ToLocal().Frame.ToGeodetic(new(0, 0, 0)));
    }

    [Fact]
    public void Repeated_epochs_are_left_out_and_sigmas_are_completed()
    {
        double[] values = [1, 2, 3, 4, 5, 6];
        ImmutableArray<double> stated = [0, 2, 9, 3, double.NaN, 7];

        LocalTrack track = SimulatedScanner
            .TrackOf([0, 1, 1, 2, 3, 4], new(values, values, values), new(stated, stated, stated))
            .ToLocal();

        Close.All([1, 2, 4, 5, 6], track.Positions.Up, 0);
        Close.All([2, 2, 3, 3, 7], track.Sigmas.Value.East, 0);
        Assert.Equal("repeated-epochs", Assert.Single(track.Notices).Code);
    }

    [Theory]
    [InlineData(2025, TimeScale.Utc, 18)]
    [InlineData(2016, TimeScale.Utc, 17)]
    [InlineData(2000, TimeScale.Utc, 13)]
    [InlineData(2025, TimeScale.Jst, 18 - 9 * 3600)]
    public void Another_scale_is_refused_or_converted_by_the_leap_seconds_of_its_day(int year, TimeScale scale, int lag)
    {
        var start = new DateTime(year, 7, 8, 12, 0, 0);
        TrackClock clock = MinuteFrom(start).Clock;
        Timeline times = Timeline.FromDates([start.AddSeconds(30 - lag)], scale);

        AlignedTimes aligned = clock.Align(times, ScaleMismatch.Convert);

        Assert.Equal(30, Assert.Single(aligned.Seconds));
        Assert.Equal(lag, aligned.Alignment.ScaleShift);
        Assert.Equal("bad-file", CodeOf(() => clock.Align(times)));
    }

    [Theory]
    [InlineData(216_005, TimeReading.SecondsOfWeek)]
    [InlineData(43_205, TimeReading.SecondsOfDay)]
    [InlineData(1_436_011_205, TimeReading.SecondsSince1980)]
    [InlineData(1_751_976_005, TimeReading.SecondsSince1970)]
    [InlineData(5, TimeReading.SecondsFromFirstEpoch)]
    public void Bare_seconds_get_the_reading_that_puts_them_inside(double seconds, TimeReading reading)
    {
        AlignedTimes aligned = MinuteFrom(Noon).Clock.Align(new([seconds]));

        Assert.Equal(5, Assert.Single(aligned.Seconds));
        Assert.Equal(reading, aligned.Alignment.Reading);
        Assert.Equal("time-scale-assumed", Assert.Single(aligned.Notices).Code);
    }

    [Fact]
    public void The_clock_gives_dates_weeks_and_even_ticks()
    {
        LocalTrack track = MinuteFrom(Noon.AddSeconds(0.25));

        Assert.Equal(Noon.AddSeconds(2), track.Clock.ToDateTime(1.75));
        Assert.Equal(new GpsWeekTime(2374, 216_002), track.Clock.ToWeekTime(1.75));
        Close.All([19.75, 39.75, 59.75], track.Ticks(rate: 0.05), 1e-9);
        Assert.Equal("outside-coverage", CodeOf(() => track.Clock.Align(new([1e7]))));
    }

    [Fact]
    public void Times_of_a_day_go_on_counting_past_midnight()
    {
        Close.All([86_399, 86_401], new Timeline([86_399, 1]).Unwrapped().Seconds, 0);
        Close.All([50_000, 1], new Timeline([50_000, 1]).Unwrapped().Seconds, 0);
    }

    [Fact]
    public void Unusable_columns_are_refused()
    {
        var two = new Locations([0, 1], [0, 1], isGeographic: false);

        Assert.Throws<ArgumentException>(() => new Timeline([]));
        Assert.Throws<ArgumentException>(() => new Timeline([1], TimeForm.OfDay, origin: 5));
        Assert.Throws<ArgumentException>(() => new Track(new([0, 1]), two, heights: [0]));
        Assert.Equal("bad-value", CodeOf(() => new Timeline([double.NaN])));
        Assert.Equal("bad-value", CodeOf(() => new Track(new([0, 1]), two, heights: [0, double.NaN])));
        Assert.Equal("too-few-points", CodeOf(() => AtRest(new([3, 3])).ToLocal()));
    }

    private static string CodeOf(Func<object> call) => Assert.Throws<PlumblineException>(call).Notice.Code;

    private static Track AtRest(Timeline twoTimes) => new(twoTimes, new([0, 0], [0, 0], isGeographic: false), [0, 0]);

    private static LocalTrack MinuteFrom(DateTime start) =>
        AtRest(Timeline.FromDates([start, start.AddMinutes(1)], TimeScale.Gpst)).ToLocal();
}
