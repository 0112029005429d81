using Plumbline.Tests.Support;

namespace Plumbline.Tests.Commands;

/// <summary>Slips that are easily made must end in the right number or in a message.</summary>
public class SlipTests : CommandTest
{
    private static readonly (double X, double Y)[] Places = [(0, 0), (0.9, 0.1), (0.2, 0.8), (1, 1), (0.5, 0.4)];

    [Fact]
    public void A_step_in_metres_on_degrees_is_refused() =>
        Assert.Contains(
            "in degrees here",
            Fails(2, "surface", Table("lon,lat,z", (x, y) => $"{28 + x},{41 + y},{x * y}"), "--grid", "1000")
        );

    [Fact]
    public void Projected_stations_take_their_step_in_metres_and_a_saved_model_keeps_its_frame()
    {
        Answer fitted = Json(
            "velocity",
            Table("x,y,ve,vn", (x, y) => $"{5e5 + 1e5 * x},{6.6e6 + 1e5 * y},{20 + x * y},{15 - x}"),
            "--crs",
            "EPSG:32632",
            "--grid",
            "20000",
            "--remove-rotation",
            "--save",
            In("model.json")
        );
        Assert.InRange(fitted["grid_nodes"], 36, 64);
        Assert.All(fitted["predictions", "lat"], lat => Assert.InRange(lat, 59.3, 60.7));
        Close.All(
            fitted["predictions", "ve"],
            Json("predict", In("model.json"), "--grid", "20km")["predictions", "ve"],
            1e-6
        );
    }

    [Fact]
    public void A_hemisphere_beside_the_number_counts()
    {
        foreach (
            string path in new[]
            {
                Table("Longitude (W),Latitude [°S],z", (x, y) => $"{70 + x},{33 + y},{x * y}"),
                Table("lon,EW,lat,NS,z", (x, y) => $"{70 + x},W,{33 + y},S,{x * y}"),
            }
        )
        {
            Answer answer = Json("surface", path);
            Assert.Equal((-70, -33), (answer["points", "lon"][0], answer["points", "lat"][0]));
        }
        Assert.Contains(
            "two ways",
            Fails(1, "surface", Table("lon (W),lat,z", (x, y) => $"{-70 - x},{33 + y},{x * y}"))
        );
        Assert.Contains(
            "packed",
            Fails(1, "surface", Table("lon (DD.MMSS),lat,z", (x, y) => $"{70 + x / 2},{33 + y},{x * y}"))
        );
    }

    [Fact]
    public void A_bare_sigma_has_the_unit_of_its_value_and_a_bare_coordinate_a_warning()
    {
        double Sigma(string header, string row) =>
            Json("heights", Benchmarks, "--at", Write("at.csv", $"x,y,{header}\n480000,1750000,{row}\n"))[
                "predictions",
                "sigma"
            ][0];
        Assert.Equal(Sigma("h,sigma", "365.76,0.1524"), Sigma("h [ft],sigma", "1200,0.5"), 1e-12);
        Assert.Contains(
            "(u) names no unit",
            Json("trajectory", Write("track.csv", "time,e [ft],n [ft],u\n0,0,0,500\n1,3,4,501\n")).Warnings
        );
    }

    [Fact]
    public void Nodes_outside_the_geoid_model_are_told()
    {
        string model = Write(
            "model.asc",
            "ncols 2\nnrows 2\nxllcenter 466000\nyllcenter 1726000\ncellsize 52000\n2 2\n2 2\n"
        );
        Assert.Contains("have no value", Json("heights", Benchmarks, "--geoid", model, "--grid", "5000").Warnings);
    }

    [Fact]
    public void Regress_keeps_its_columns_apart_and_by_name()
    {
        string data = Table("h,H", (x, y) => $"{x},{2 * x + y}");
        Assert.Contains(
            "'H' is another one",
            Fails(1, "regress", data, "--y", "H", "--x", "h", "--at", Write("wrong.csv", "id,H\na,1\n"))
        );
        Assert.Equal(
            [0.25],
            Json("regress", data, "--y", "H", "--x", "h", "--at", Write("at.csv", "id,h\na,0.25\n"))["predictions", "h"]
        );
    }

    [Fact]
    public void Marks_outside_a_boundary_are_no_checks()
    {
        Answer answer = Json(
            "design",
            Outside.Example("mine/subsidence.csv"),
            "--noise-sigma",
            "1",
            "--boundary",
            Write("rim.csv", "x,y\n401000,5701000\n403500,5701000\n403500,5703000\n401000,5703000\n")
        );
        Assert.Contains("outside the boundary", answer.Warnings);
        Assert.InRange(answer["check_rms"], 0.5, 3);
    }

    [Fact]
    public void A_wildcard_is_expanded_and_several_marks_are_fixed_at_once()
    {
        Write("run1.csv", "from,to,dh\nA,B,1\n");
        Write("run2.csv", "from,to,dh\nB,Ç,1.002\n");
        Close.All(
            [10, 10.999, 12],
            Json("level", In("run*.csv"), "--fix", "A=10,Ç=12", "-o", In("out.csv"))["heights", "height"],
            1e-9
        );
        Assert.Equal(Encoding.UTF8.GetPreamble(), File.ReadAllBytes(In("out.csv"))[..3]);
    }

    [Fact]
    public void An_output_that_is_open_elsewhere_leaves_all_others_as_they_were()
    {
        using FileStream open = File.Open(
            Write("open.csv", "old"),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None
        );
        Assert.Contains(
            "open in another program",
            Fails(1, "heights", Benchmarks, "-o", Write("report.html", "old"), "-o", In("open.csv"))
        );
        Assert.Equal("old", File.ReadAllText(In("report.html")));
    }

    private string Table(string header, Func<double, double, FormattableString> row) =>
        Write($"{Guid.NewGuid():N}.csv", header, Places.Select(p => row(p.X, p.Y)));
}
