using Plumbline.Numerics;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Terrain;

public class CovariateTests : CommandTest
{
    [Fact]
    public void With_fixed_parameters_it_is_gstats_kriging_with_external_drift()
    {
        static (double X, double Y, double E) Place(int i)
        {
            (double x, double y) = (i * 37 % 101, i * 59 % 103);
            return (x, y, 300 + 200 * Math.Sin(x / 17) * Math.Cos(y / 23) + i * 7 % 13);
        }
        static FormattableString Row(int i)
        {
            (double x, double y, double e) = Place(i);
            return $"{x},{y},{e},{10 - 0.006 * e + Math.Sin(x / 9) + Math.Cos(y / 13) + i * 11 % 7 / 20.0}";
        }

        const string Header = "x,y,elevation,temperature";
        string[] given =
        [
            "--covariance",
            "matern32",
            "--signal-sigma",
            "1.2",
            "--length",
            "20m",
            "--noise-sigma",
            "0.2",
        ];
        string data = Write("d.csv", Header, Enumerable.Range(1, 60).Select(Row));
        string at = Write("at.csv", Header, Enumerable.Range(61, 4).Select(Row));

        Answer answer = Json(["surface", data, "--at", at, "--covariate", "elevation", .. given]);

        // gstat 2.1: krige(v ~ x + y + e, model = vgm(1.44, "Mat", 20, kappa = 1.5, add.to = vgm(0.04, "Err", 0))).
        Close.All([9.11718544489, 7.91928999667, 9.30152507928, 8.56505082152], answer["predictions", "value"], 1e-8);
        Close.All([0.34036267599, 0.25493625300, 0.33100253475, 0.24718025923], answer["predictions", "sigma"], 1e-8);
    }

    [Fact]
    public void Elevation_helps_the_temperatures_of_Scotland()
    {
        Answer answer = Json("surface", Outside.Data("covariates/scotland-stations.csv"), "--covariate", "elevation");

        Assert.InRange(answer["loo_rms"], 0.3, 0.40);
        Assert.Equal(["elevation"], answer.Flagged("covariates", "helps", "covariate"));
        Assert.Equal(-0.0065, answer["coefficients", "value"][^1], 0.001);
    }

    [Fact]
    public void It_cuts_the_error_of_gravity_by_a_third()
    {
        Answer answer = Json(
            "surface",
            Outside.Data("gravity/nmfa"),
            "--columns",
            "id,lat,lon,-,value",
            "--covariate",
            "4"
        );
        Assert.InRange(answer["loo_rms"] / answer["covariates", "loo_rms_without"][0], 0, 2.0 / 3);
    }

    [Fact]
    public void A_grid_serves_every_target_and_is_saved_with_the_model()
    {
        string dem = Dem();
        string at = Write("at.csv", "x,y\n33,44\n500,500\n");

        Answer fitted = Json(
            "surface",
            Stations(),
            "--covariate",
            dem,
            "--at",
            at,
            "--grid",
            "10",
            "--save",
            In("m.json")
        );
        File.Delete(dem);
        Answer again = Json("predict", In("m.json"), "--at", at);

        Assert.Equal(Temperature(33, 44), fitted["predictions", "value"][0], 0.1);
        Assert.Contains("targets-outside-model", fitted.Codes);
        Close.WithGaps(fitted["predictions", "value"], again["predictions", "value"], 1e-9);
        Close.OnlyGaps(1, again["predictions", "sigma"][1..]);
    }

    [Fact]
    public void A_column_is_converted_between_tables_and_cannot_fill_a_grid()
    {
        string feet = Write("at.csv", "x,y,elevation [ft]", [$"33,44,{Elevation(33, 44) / 0.3048}"]);
        Json(
            "surface",
            Stations(withColumn: true),
            "--covariate",
            "elevation",
            "--save",
            In("m.json"),
            "-o",
            In("r.html")
        );

        Assert.Equal(Temperature(33, 44), Json("predict", In("m.json"), "--at", feet)["predictions", "value"][0], 0.1);
        Assert.Contains(
            "no column 'elevation'",
            Fails(1, "predict", In("m.json"), "--at", Write("b.csv", "x,y\n1,2\n"))
        );
        Assert.Contains("as a grid", Fails(2, "predict", In("m.json"), "--grid", "5"));
        Assert.Contains("no column 'slope'", Fails(1, "surface", Stations(), "--covariate", "slope"));
    }

    [Fact]
    public void A_column_that_is_given_by_number_is_found_by_its_header_in_other_tables()
    {
        string targets = Write("at.csv", "x,y,slope,aspect,elevation", [$"33,44,3,90,{Elevation(33, 44)}"]);

        Answer answer = Json("surface", Stations(withColumn: true), "--covariate", "4", "--at", targets);

        Assert.Equal(Temperature(33, 44), answer["predictions", "value"][0], 0.1);
    }

    [Fact]
    public void One_that_explains_nothing_is_told()
    {
        var random = new Random(5);
        string data = Write(
            "d.csv",
            "x,y,value,dice",
            Rows(random, (x, y) => $"{x},{y},{Elevation(x, y) + random.Gauss()},{random.Gauss()}")
        );
        Assert.Contains("covariate-no-help", Json("surface", data, "--covariate", "dice").Codes);
    }

    [Fact]
    public void Logarithms_give_positive_values_whose_intervals_hold()
    {
        var random = new Random(2);
        Func<double, double, double> field = Embankment.Waves(random, sigma: 1.5, length: 8);
        string Table(string name) =>
            Write(
                name,
                "x,y,value",
                Rows(random, (x, y) => $"{x},{y},{Math.Exp(field(x, y) + 0.2 * random.Gauss())}", 400)
            );
        string check = Table("check.csv");

        Answer answer = Json(
            "surface",
            Table("d.csv"),
            "--transform",
            "log",
            "--check",
            check,
            "--at",
            check,
            "--save",
            In("m.json")
        );

        Assert.InRange(answer["check_coverage95"], 0.90, 0.98);
        Assert.Equal(0.2, answer["noise_sigma"], 0.05);
        Assert.InRange(answer["loo_rms"] / answer["check_rms"], 0.5, 2);
        Assert.All(
            answer["predictions", "lower95"].Zip(answer["predictions", "value"], answer["predictions", "upper95"]),
            row => Assert.True(row.First > 0 && row.Third - row.Second > row.Second - row.First)
        );
        Close.All(
            answer["predictions", "upper95"],
            Json("predict", In("m.json"), "--at", check)["predictions", "upper95"],
            1e-6
        );
        Assert.Contains(
            "line 3",
            Fails(1, "surface", Write("z.csv", "x,y,value\n0,0,1\n1,0,0\n0,1,2\n"), "--transform", "log")
        );
    }

    private static double Elevation(double x, double y) => 400 + 300 * Math.Sin(x / 7) * Math.Cos(y / 9);

    private static double Temperature(double x, double y) => 12 + 0.01 * y - 0.0065 * Elevation(x, y);

    private static FormattableString[] Rows(
        Random random,
        Func<double, double, FormattableString> row,
        int count = 80
    ) => Vectors.Build(count, _ => row(100 * random.NextDouble(), 100 * random.NextDouble()));

    private string Stations(bool withColumn = false)
    {
        var random = new Random(1);
        string header = $"x,y,temperature,{(withColumn ? "elevation [m]" : "note")}";
        return Write(
            "d.csv",
            header,
            Rows(random, (x, y) =>
                $"{x},{y},{Temperature(x, y) + 0.03 * random.Gauss()},{(withColumn ? Elevation(x, y) : "a")}"
            )
        );
    }

    /// <summary>Its coordinates are so small that they could be degrees.</summary>
    private string Dem()
    {
        FormattableString Row(int y) =>
            $"{string.Join(' ', Enumerable.Range(0, 101).Select(x => (int)Elevation(x, y)))}";
        return Write(
            "dem.asc",
            "ncols 101\nnrows 101\nxllcenter 0\nyllcenter 0\ncellsize 1",
            Enumerable.Range(0, 101).Reverse().Select(Row)
        );
    }
}
