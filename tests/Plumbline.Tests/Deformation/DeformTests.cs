using Plumbline.Formats;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Deformation;

public class DeformTests : CommandTest
{
    private static readonly string[] Quay =
    [
        "deform",
        Outside.Example("quay/1998.csv"),
        Outside.Example("quay/2008.csv"),
        "--sigma",
        "0.2mm",
    ];

    [Fact]
    public void The_quay_gives_the_papers_least_squares_displacements()
    {
        double[] table4 = [-5.97, -2.98, -6.12, 0.05, -2.27, -0.29, 0.27, 2.45, 2.72, 4.60, 2.35, 1.59, 0.66, 2.95];
        Answer answer = Json([.. Quay, "--datum", "all"]);

        Close.All(table4, answer["displacements", "displacement"].Select(u => 1000 * u), 0.04);
        Assert.Equal(0.006, answer["loops", "misclosure"][1] - answer["loops", "misclosure"][0], 1e-12);
        Assert.False((bool)answer.Summary["global_test_passed"]);
        Assert.False((bool)answer.Summary["congruent"]);
    }

    [Fact]
    public void The_seed_changes_the_split_and_not_the_criterion()
    {
        string[] method = ["--method", "total", "--vibration-sigma", "0.1mm", "-o", In("report.html")];
        string[] places =
        [
            "--points",
            Outside.Example("quay/marks.csv"),
            "--at",
            Outside.Example("quay/unlevelled.csv"),
        ];
        Answer a = Json([.. Quay, .. method, .. places, "--seed", "1"]);
        Answer b = Json([.. Quay, .. method, .. places, "--seed", "2"]);

        Close.All([14.677868, 14.677868], [a["signal_norm2"], b["signal_norm2"]], 1e-6);
        Close.All([18.677868, 18.677868], [a["criterion"], b["criterion"]], 1e-6);
        Assert.NotEqual(a["displacements", "random"], b["displacements", "random"]);

        double[] whole = b["displacements", "displacement"];
        Close.All(a["displacements", "least_squares"], whole.Select(u => u - whole.Average()), 1e-12);
        Assert.Equal(a["displacements", "deterministic"][2..4].Average(), a["predictions", "deterministic"][0], 1e-12);
    }

    [Fact]
    public void The_Monte_Carlo_study_gives_the_papers_table()
    {
        // Table 1, with one row for each sigma of the signal.
        double[][] table =
        [
            [0.24, 0.24, 0.24, 0.24, 0.29, 0.29, 0.29, 0.29, 0.40, 0.40, 0.40, 0.40],
            [0.46, 0.63, 0.99, 1.41, 0.49, 0.66, 1.00, 1.40, 0.57, 0.71, 1.03, 1.44],
            [0.81, 0.93, 1.21, 1.55, 0.84, 0.94, 1.20, 1.56, 0.89, 1.00, 1.24, 1.58],
        ];
        double step = 230 / Math.Sqrt(32);
        string marks = Places("marks.csv", Rows.Map(25, i => new PlanarPosition(i % 5 * step, i / 5 * step)));
        string further = Places(
            "more.csv",
            Rows.Map(5, i => new PlanarPosition((i % 4 + 0.5) * step, (0.3 + 0.8 * i) * step))
        );

        string[] epochs = [Epoch("a.csv", new(1), 5, _ => 0), Epoch("b.csv", new(2), 5, _ => 0)];
        string[] model = ["--sigma", "0.3mm", "--datum", "all", "--signal-sigma", "1mm", "--simulate", "5000"];
        Answer answer = Json(["deform", .. epochs, .. model, "--points", marks, "--at", further]);
        Close.All(
            table.SelectMany(row => row),
            answer["simulation", "mean_absolute_error"].Select(j => 1000 * j),
            0.08
        );
    }

    [Fact]
    public void Settlement_intervals_cover_the_truth()
    {
        var random = new Random(4);
        PlanarPosition[] marks = Rows.Map(36, i => new PlanarPosition(i % 6 * 20, i / 6 * 20));
        PlanarPosition[] targets = Simulate.Positions(random, 10, 100);
        PlanarPosition[] all = [.. marks, .. targets];
        string[] places = ["--points", Places("marks.csv", marks), "--at", Places("at.csv", targets)];

        double ShareCovered()
        {
            double[] signal = Simulate.Signal(random, all, CovarianceFamily.Matern32, 30);
            double[] truth = Rows.Map(all.Length, i => 0.005 * signal[i] + 1e-4 * all[i].Easting);
            string[] epochs = [Epoch("a.csv", random, 6, _ => 0), Epoch("b.csv", random, 6, i => truth[i])];
            Answer answer = Json([
                "deform",
                .. epochs,
                "--sigma",
                "1mm",
                "--datum",
                "0,5",
                "--method",
                "collocation",
                .. places,
            ]);

            double[] predicted = answer["predictions", "displacement"];
            double[] sigmas = answer["predictions", "sigma"];
            double datum = (truth[0] + truth[5]) / 2;
            bool IsCovered(int i) => Math.Abs(truth[marks.Length + i] - datum - predicted[i]) < 1.96 * sigmas[i];
            return Rows.Where(targets.Length, IsCovered).Length / (double)targets.Length;
        }

        Assert.InRange(Enumerable.Range(0, 80).Average(_ => ShareCovered()), 0.90, 0.98);
    }

    [Fact]
    public void The_dam_has_marks_that_come_and_go_and_rates()
    {
        string[] files = [Outside.Example("dam/levelling.csv"), "--points", Outside.Example("dam/marks.csv")];
        Answer answer = Json(["deform", .. files, "--sigma-km", "0.5mm", "-o", In("report.html")]);

        static double TrueRate(double x, double y) =>
            -4 * Math.Exp(-Math.Pow((x - 5185) / 85, 2) - Math.Pow((y - 8000) / 55, 2));
        double[] truth = [.. answer["rates", "easting"].Zip(answer["rates", "northing"], TrueRate)];
        double Standardised(double rate, int i) => (rate - answer["rates", "rate"][i]) / answer["rates", "sigma"][i];

        Close.All(new double[26], truth.Select(Standardised), 3.5);
        Assert.Equal(2, answer.Texts("displacements", "id").Count(id => id == "N1"));
        Assert.Equal(2, answer.Texts("displacements", "id").Count(id => id == "T2"));
    }

    [Fact]
    public void A_tie_between_two_groups_is_told()
    {
        string before = Epoch("a.csv", new(1), 4, _ => 0);
        string after = Epoch("b.csv", new(2), 4, i => i < 8 ? 0.05 : 0);
        Assert.Contains("tie between two groups", Json("deform", before, after, "--sigma", "1mm").Warnings);
    }

    [Theory]
    [InlineData("2021-12-1", "2022-1-15", 45)]
    [InlineData("15-12-2021", "15.1.2022", 31)]
    [InlineData("Dec 2021", "Jan 2022", 31)]
    [InlineData("run_2021_12_01", "run20211211", 10)]
    public void A_rate_follows_from_the_dates_in_the_names(string first, string second, int days) =>
        Assert.Equal(-10 * 365.0 / days, SinkingMark(first, second)["rates", "rate"][1], 1e-6);

    [Theory]
    [InlineData("12/11/2021", "03/05/2022")]
    [InlineData("2021 week 50", "2022 week 2")]
    [InlineData("autumn 2021", "spring 2022")]
    public void A_rate_needs_dates_that_are_read_whole(string first, string second) =>
        Assert.Contains("no rates", SinkingMark(first, second).Warnings);

    /// <summary>B sinks by 10 mm between two epochs of these names.</summary>
    private Answer SinkingMark(string first, string second)
    {
        string path = Write("epochs.csv", $"epoch,from,to,dh\n{first},A,B,1\n{second},A,B,0.99\n");
        return Json("deform", path, "--sigma", "1mm", "--datum", "A");
    }

    private string Epoch(string name, Random random, int side, Func<int, double> height) =>
        Write(name, "from,to,dh", LevelGrid.TableRows(LevelGrid.Lines(random, side, height)));

    private string Places(string name, PlanarPosition[] at) =>
        Write(name, "id,x,y", at.Select((p, i) => (FormattableString)$"{i},{p.Easting},{p.Northing}"));
}
