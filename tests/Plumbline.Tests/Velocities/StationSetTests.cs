using Plumbline.Formats;
using Plumbline.Formats.Velocities;
using Plumbline.Geodesy;
using Plumbline.Tests.Support;
using Plumbline.Velocities;

namespace Plumbline.Tests.Velocities;

/// <summary>How stations are read, screened, merged and written.</summary>
public class StationSetTests : CommandTest
{
    private static readonly VelocityStation A = new("A", new(10, 50), East: 1, North: 2)
    {
        SigmaEast = 1,
        SigmaNorth = 1,
    };

    [Fact]
    public void Namesakes_merge_only_within_a_kilometre()
    {
        VelocityStation far = A with { Position = new(11, 50) };
        VelocityStation near = A with { Position = new(10.001, 50), East = 6, SigmaEast = 0.5 };
        VelocityStation other = A with { Id = "B", East = 3 };

        StationSet merged = StationSet.From([A, far, near, other]).MergeRepeats();

        Assert.Equal([near with { East = 5 }, far, other], merged);
        Assert.Equal([0, 1, 3], Enumerable.Range(0, merged.Count).Select(merged.SourceIndexOf));
    }

    [Fact]
    public void No_station_gets_an_infinite_weight()
    {
        VelocityStation held = A with { Id = "HELD", SigmaEast = 0, Correlation = 1, Up = 3, SigmaUp = 0 };

        StationSet set = StationSet.From([A with { SigmaEast = 0.3 }, held]);

        Assert.Equal(held with { SigmaEast = 0.3, Correlation = 0.999, Up = null, SigmaUp = null }, set[1]);
        Assert.Equal(["HELD"], Assert.Single(set.Notices).Ids);
        Assert.Empty(StationSet.From(set).Notices);
    }

    [Fact]
    public void Impossible_stations_are_refused_by_name()
    {
        VelocityStation b = A with { Id = "B" };
        VelocityStation[] impossible =
        [
            b with
            {
                Position = new(10, 91),
            },
            b with
            {
                North = double.NaN,
            },
            b with
            {
                SigmaEast = -1,
            },
            b with
            {
                SigmaNorth = null,
            },
            b with
            {
                Correlation = 1.1,
            },
        ];

        foreach (VelocityStation station in impossible)
        {
            Notice notice = Assert.Throws<PlumblineException>(() => StationSet.From([A, station])).Notice;
            Assert.Equal("bad-value", notice.Code);
            Assert.Equal(["B"], notice.Ids);
        }
    }

    [Fact]
    public void A_header_gives_the_unit_and_psvelo_keeps_the_stations()
    {
        byte[] table = "id,lon,lat,ve [m/yr],vn,se,sn,corr\nOld Mill,10,50,0.016,-0.002,0.001,0.002,0.25\n"u8.ToArray();
        StationSet read = VelocityFile.Read(InputFile.FromBytes("a.csv", table)).Stations;
        VelocityFile.Write(In("a.vel"), read);
        StationSet again = VelocityFile.Read(In("a.vel")).Stations;

        var expected = new VelocityStation("Old Mill", new(10, 50), 16, -2)
        {
            SigmaEast = 1,
            SigmaNorth = 2,
            Correlation = 0.25,
        };
        Assert.Equal([expected], read);
        Assert.Equal([expected with { Id = "Old_Mill" }], again);
    }

    [Theory]
    [InlineData(179, 0, true)]
    [InlineData(-175, 5, true)]
    [InlineData(0, 0, false)]
    public void A_block_may_cross_the_date_line(double longitude, double latitude, bool isInside)
    {
        var ring = new Locations([170, -170, -170, 170], [-10, -10, 10, 10], isGeographic: true);
        Assert.Equal(isInside, CrustalBlock.FromRings("Fiji", ring).Contains(new(longitude, latitude)));
    }
}
