using Plumbline.Formats;
using Plumbline.Sheet;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Commands;

/// <summary>A size without a unit is refused where it is absurd, and one with a unit is obeyed.</summary>
public class BareSizeTests : CommandTest
{
    private const string Quay = "deform quay/1998.csv quay/2008.csv --points quay/marks.csv";

    private static readonly string Dam = Outside.Example("dam/levelling.csv");

    [Fact]
    public void The_dam_is_not_cleared_by_a_sigma_that_lacks_its_unit()
    {
        Assert.Contains("Write 0.5mm, or 0.5m if", Fails(2, "deform", Dam, "--sigma-km", "0.5"));
        Assert.Equal(11, Json("deform", Dam, "--sigma-km", "0.5mm")["moved"]);
        Assert.Equal(11, Json("deform", Dam, "--sigma-km", "0.0005")["moved"]);
        Assert.Equal(0, Json("deform", Dam, "--sigma-km", "0.5m")["moved"]);
    }

    [Theory]
    [InlineData("level quay/1998.csv --sigma", "0.05", "mm", "m")]
    [InlineData("level dam/levelling.csv --sigma-km", "1", "mm", "m")]
    [InlineData("level quay/1998.csv --tolerance", "12", "mm", "m")]
    [InlineData($"{Quay} --method total --vibration-sigma", "0.1", "mm", "m")]
    [InlineData($"{Quay} --method total --signal-sigma", "0.3", "mm", "m")]
    [InlineData("deform dam/levelling.csv --points dam/marks.csv --method collocation --signal-sigma", "4", "mm", "m")]
    [InlineData("deform dam/levelling.csv --points dam/marks.csv --method collocation --length", "0.1", "km", "m")]
    [InlineData("heights khartoum/benchmarks.csv --noise-sigma", "2", "mm", "m")]
    [InlineData("heights khartoum/benchmarks.csv --signal-sigma", "80", "mm", "m")]
    [InlineData("heights khartoum/benchmarks.csv --length", "30", "km", "m")]
    [InlineData("surface terrain/spots.csv --method polynomial --noise-sigma", "30", "mm", "m")]
    [InlineData("surface mine/subsidence.csv --method polynomial --noise-sigma", "0.001", "m", "mm")]
    [InlineData("design khartoum/benchmarks.csv --method variance --target-sigma", "40", "mm", "m")]
    [InlineData("velocity fault/stations.vel --covariance none --noise-sigma", "0.0005", "m/yr", "mm/yr")]
    public void A_slip_is_refused_and_either_spelling_runs(string command, string number, string likely, string taken)
    {
        string[] words = [.. command.Split(' ').Select(word => word.Contains('/') ? Outside.Example(word) : word)];
        Assert.Contains($"Write {number}{likely}, or {number}{taken} if", Fails(2, [.. words, number]));
        Assert.Equal(0, Run([.. words, number + likely]).Code);
        Assert.Equal(0, Run([.. words, number + taken]).Code);
    }

    [Fact]
    public void A_sigma_of_a_set_up_has_a_limit_of_its_own()
    {
        string lines = Write("l.csv", "from,to,dh,setups\nA,B,1,2\nB,C,1,2\nC,A,-2.0001,4\n");
        Assert.Contains("0.03mm", Fails(2, "level", lines, "--sigma-setup", "0.03"));
        Assert.Equal(0.03, Json("level", lines, "--sigma", "0.03")["observations", "sigma"][0], 1e-12);
    }

    [Fact]
    public void The_noise_of_a_drive_is_held_against_its_scatter_and_not_its_range()
    {
        string Drive(double noise)
        {
            var random = new Random(1);
            FormattableString Row(int t) => $"{t},{10 * t + noise * random.Gauss()},{noise * random.Gauss()},0";
            return Write("drive.csv", "time,e,n,u", Enumerable.Range(0, 60).Select(Row));
        }

        Assert.Contains("Write 5mm, or 5m", Fails(2, "trajectory", Drive(0.005), "--noise-sigma", "5"));
        Assert.Equal(0, Run("trajectory", Drive(3), "--noise-sigma", "5").Code);
        Assert.Contains("Write 300mm, or 300m", Fails(2, "trajectory", Drive(3), "--antenna-offset", "300,0,250"));
    }

    [Fact]
    public void A_design_without_values_holds_its_target_against_the_signal()
    {
        string marks = Write("marks.csv", "easting,northing\n0,0\n90,0\n0,80\n100,100\n40,50\n");
        string model = "--method variance --covariance gaussian --signal-sigma 9mm --length 60 --noise-sigma 0.001";
        string[] command = ["design", marks, .. model.Split(' '), "--target-sigma"];
        Assert.Contains("Write 4mm, or 4m", Fails(2, [.. command, "4"]));
        Assert.Equal(0, Run([.. command, "0.004"]).Code);
    }

    [Fact]
    public void Values_in_a_unit_that_cannot_be_written_refuse_nothing()
    {
        string points = Write("g.csv", "x,y,value [mGal]\n0,0,1\n900,0,1.1\n0,900,1.2\n900,900,1.1\n400,500,1\n");
        Assert.Equal(50, Json("surface", points, "--method", "polynomial", "--noise-sigma", "50")["noise_sigma"], 1e-9);
    }

    [Fact]
    public async Task The_worksheet_refuses_the_slip_in_its_own_words()
    {
        var session = new Session();
        session.Open(InputFile.FromPath(Dam));
        session.Setup.Choose("deform");
        session.Setup.Set("--sigma-km", "0.5");
        await session.Run.Start();
        Assert.Contains("“Sigma of one kilometre” 0.5 has no unit", session.Run.Fault.Message);
    }

    /// <summary>
    /// Networks of 4 to 40 marks, with 0.1 to 20 mm on a line, in metres or feet. The sigma comes as an option or as a
    /// column, once as the right bare number and once as millimetres.
    /// </summary>
    [Fact]
    public void Slips_in_levelling_are_refused_and_right_numbers_are_not()
    {
        var random = new Random(15);
        for (int run = 0; run < 60; run++)
        {
            double sigma = 1e-4 * Math.Pow(200, random.NextDouble());
            int marks = random.Next(4, 41);
            (string unit, double metres) = run % 4 == 0 ? (" [ft]", 0.3048) : ("", 1);
            double[] errors = [.. Enumerable.Range(0, 2 * marks).Select(_ => sigma * random.Gauss() / metres)];

            int ExitCode(double stated)
            {
                FormattableString Row(int i) => $"M{i % marks},M{(i + 1 + i / marks) % marks},{errors[i]},{stated}";
                string header = $"from,to,dh{unit},{(run % 2 == 0 ? "sigma" : "remark")}";
                string file = Write("lines.csv", header, Enumerable.Range(0, errors.Length).Select(Row));
                return (run % 2 == 0 ? Run("level", file) : Run("level", file, "--sigma", Invariant($"{stated}"))).Code;
            }

            Assert.Equal(0, ExitCode(sigma / metres));
            Assert.NotEqual(0, ExitCode(1000 * sigma));
        }
    }

    /// <summary>Fields of 5 to 80 points, with 1 to 30 mm of noise and a relief of 2 to 100 times that.</summary>
    [Fact]
    public void Slips_in_a_surface_are_refused_and_right_numbers_are_not()
    {
        const int Runs = 100;
        var random = new Random(16);
        int refusedSlips = 0;
        int refusedRight = 0;
        for (int run = 0; run < Runs; run++)
        {
            double noise = 0.001 * Math.Pow(30, random.NextDouble());
            double relief = 2 * noise * Math.Pow(50, random.NextDouble());
            FormattableString Row(PlanarPosition p) =>
                $"{p.Easting},{p.Northing},{relief * Math.Sin(p.Easting / 200) + noise * random.Gauss()}";
            string file = Write("p.csv", "x,y,z", Simulate.Positions(random, random.Next(5, 81)).Select(Row));

            bool IsRefused(double stated) =>
                Run("surface", file, "--method", "polynomial", "--noise-sigma", Invariant($"{stated}")).Code == 2;
            refusedSlips += IsRefused(1000 * noise) ? 1 : 0;
            refusedRight += IsRefused(noise) ? 1 : 0;
        }

        TestContext.Current.TestOutputHelper.WriteLine($"refused: {refusedSlips} slips, {refusedRight} right");
        Assert.InRange(refusedSlips, 0.9 * Runs, Runs);
        Assert.InRange(refusedRight, 0, 0.1 * Runs);
    }
}
