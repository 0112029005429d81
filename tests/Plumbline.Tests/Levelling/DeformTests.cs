using MathNet.Numerics.LinearAlgebra;
using Plumbline.Levelling;

namespace Plumbline.Tests.Levelling;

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
        Answer answer = Json([.. Quay, "--datum", "all"]);
        Close.All(
            [-5.97, -2.98, -6.12, 0.05, -2.27, -0.29, 0.27, 2.45, 2.72, 4.60, 2.35, 1.59, 0.66, 2.95],
            answer["displacements", "displacement"].Select(u => 1000 * u),
            0.04
        );
        Assert.Equal(0.006, answer["loops", "misclosure"][1] - answer["loops", "misclosure"][0], 1e-12);
        Assert.False((bool)answer.Summary["global_test_passed"] || (bool)answer.Summary["congruent"]);
    }

    [Fact]
    public void The_seed_changes_the_split_and_not_the_criterion()
    {
        Answer Total(string seed) =>
            Json([
                .. Quay,
                "--method",
                "total",
                "--vibration-sigma",
                "0.1mm",
                "--points",
                Outside.Example("quay/marks.csv"),
                "--at",
                Outside.Example("quay/unlevelled.csv"),
                "--seed",
                seed,
                "-o",
                In("report.html"),
            ]);
        (Answer a, Answer b) = (Total("1"), Total("2"));
        Close.All(
            [14.677868, 18.677868, 14.677868, 18.677868],
            [a["signal_norm2"], a["criterion"], b["signal_norm2"], b["criterion"]],
            1e-6
        );
        Assert.NotEqual(a["displacements", "random"], b["displacements", "random"]);
        Close.All(
            a["displacements", "least_squares"],
            b["displacements", "displacement"].Select(u => u - b["displacements", "displacement"].Average()),
            1e-12
        );
        Assert.Equal(a["displacements", "deterministic"][2..4].Average(), a["predictions", "deterministic"][0], 1e-12);
    }

    [Theory, InlineData(0.0), InlineData(1.0)]
    public void The_closed_form_is_a_fixed_point_of_the_papers_iteration(double unevenness)
    {
        var random = new Random(3);
        const int Marks = 9,
            Points = 11;
        const double Vibration = 0.2,
            Signal = 0.6;
        LevelLine[] lines =
        [
            .. Grids
                .Lines(random, 3, _ => 0, 2)
                .Select(line => line with { Sigma = 0.3 * (1 + unevenness * random.NextDouble()) }),
        ];
        var signal = new RandomSignal(
            Points,
            new(Vectors.Build(Points, i => i % 3 * 50.0), Vectors.Build(Points, i => i / 3 * 50.0), new double[Points]),
            CovarianceFamily.Gaussian,
            60
        );
        var total = new TotalCollocation(new(Marks, lines), Vectors.Build(Marks, i => i), signal, Signal, Vibration, 1);

        MatrixBuilder<double> m = Matrix<double>.Build;
        Matrix<double> r = m.DenseOfColumnArrays(
                Vectors.Build(Points, j => signal.Times(Vectors.Unit(Points, j), Signal))
            ),
            noise = m.Dense(lines.Length, Points, total.Noise);
        Matrix<double> b = m.Dense(lines.Length, Points, (k, i) => i == lines[k].To ? 1
                : i == lines[k].From ? -1
                : 0),
            a = b.SubMatrix(0, lines.Length, 0, Marks),
            disturbed = b + noise * r.Inverse(),
            eta = 2 * r * r.Transpose();
        Matrix<double> weight = (
            disturbed * eta * disturbed.Transpose()
            + m.DenseOfDiagonalArray([.. lines.Select(line => line.Sigma * line.Sigma)])
        ).Inverse(); // 51
        Vector<double> dy = Vector<double>.Build.DenseOfEnumerable(lines.Select(line => line.Dh)),
            u = (a.Transpose() * weight * a + 1).Solve(a.Transpose() * weight * dy); // 53
        Vector<double> lambda = weight * (dy - a * u),
            next = eta * disturbed.Transpose() * lambda; // 54, 56
        Assert.True(total.Norm2 > 1);
        Close.All([.. total.Deterministic, .. total.Multipliers, .. total.Random], [.. u, .. lambda, .. next], 1e-8);
        Close.All(noise.Enumerate(), (Vibration * Vibration * lambda.OuterProduct(r.Solve(next))).Enumerate(), 1e-8); // 57, with its R⁻¹
    }

    [Fact]
    public void The_Monte_Carlo_study_gives_the_papers_table()
    {
        double step = 230 / Math.Sqrt(32);
        string marks = Write(
            "marks.csv",
            "id,x,y",
            Enumerable.Range(0, 25).Select(i => (FormattableString)$"{i},{i % 5 * step},{i / 5 * step}")
        );
        string further = Write(
            "more.csv",
            "x,y",
            Enumerable.Range(0, 5).Select(i => (FormattableString)$"{(i % 4 + 0.5) * step},{(0.3 + 0.8 * i) * step}")
        );
        Answer answer = Json(
            "deform",
            Epoch("a.csv", new(1), 5, _ => 0),
            Epoch("b.csv", new(2), 5, _ => 0),
            "--sigma",
            "0.3mm",
            "--datum",
            "all",
            "--points",
            marks,
            "--at",
            further,
            "--signal-sigma",
            "1mm",
            "--simulate",
            "5000"
        );
        Close.All(
            [
                0.24,
                0.24,
                0.24,
                0.24,
                0.29,
                0.29,
                0.29,
                0.29,
                0.40,
                0.40,
                0.40,
                0.40,
                0.46,
                0.63,
                0.99,
                1.41,
                0.49,
                0.66,
                1.00,
                1.40,
                0.57,
                0.71,
                1.03,
                1.44,
                0.81,
                0.93,
                1.21,
                1.55,
                0.84,
                0.94,
                1.20,
                1.56,
                0.89,
                1.00,
                1.24,
                1.58,
            ],
            answer["simulation", "mean_absolute_error"].Select(j => 1000 * j),
            0.08
        );
    }

    [Fact]
    public void False_alarms_come_at_the_chosen_level()
    {
        var random = new Random(1);
        double[] alarms = new double[4];
        for (int run = 0; run < 1000; run++)
        {
            var d = new EpochSeries(
                [Grids.Epoch(random, 5, _ => 0), Grids.Epoch(random, 5, _ => 0)],
                null,
                new(0.05),
                default
            );
            Adjustment first = d.Epochs[0].Adjustment;
            bool[] raised =
            [
                !d.IsCongruent,
                Moved(d).Length > 0,
                Adjustment.PassesGlobalTest(first.SumOfSquares, first.Freedom, 0.05) == false,
                DataSnooping.Find(first, 0.05 / 40, false, default).Count > 0,
            ];
            for (int k = 0; k < 4; k++)
                alarms[k] += raised[k] ? 0.001 : 0;
        }
        Assert.All(alarms, rate => Assert.InRange(rate, 0.025, 0.075));
    }

    [Theory, InlineData(true), InlineData(false)]
    public void A_quarter_of_the_marks_sinking_by_ten_sigma_is_found_exactly(bool together)
    {
        var random = new Random(2);
        int exact = Enumerable
            .Range(0, 300)
            .Count(run =>
            {
                int[] sunk = together
                    ? Vectors.Where(36, i => i % 6 < 3 && i / 6 < 3)
                    : [.. Vectors.Shuffled(36, run)[..9].Order()];
                return Moved(
                        new(
                            [Grids.Epoch(random, 6, _ => 0), Grids.Epoch(random, 6, i => sunk.Contains(i) ? -0.01 : 0)],
                            null,
                            new(0.05),
                            default
                        )
                    )
                    .SequenceEqual(sunk);
            });
        Assert.InRange(exact, 270, 300);
    }

    [Fact]
    public void Settlement_intervals_cover_the_truth()
    {
        var random = new Random(4);
        PlanarPosition[] at =
        [
            .. Enumerable.Range(0, 36).Select(i => new PlanarPosition(i % 6 * 20, i / 6 * 20)),
            .. Simulate.Positions(random, 10, 100),
        ];
        string Places(string name, Range range) =>
            Write(name, "id,x,y", at[range].Select((p, i) => (FormattableString)$"{i},{p.Easting},{p.Northing}"));
        double covered = Enumerable
            .Range(0, 80)
            .Average(_ =>
            {
                double[] truth =
                [
                    .. Simulate
                        .Signal(random, at, CovarianceFamily.Matern32, 30)
                        .Select((s, i) => 0.005 * s + 1e-4 * at[i].Easting),
                ];
                Answer answer = Json(
                    "deform",
                    Epoch("a.csv", random, 6, _ => 0),
                    Epoch("b.csv", random, 6, i => truth[i]),
                    "--sigma",
                    "1mm",
                    "--datum",
                    "0,5",
                    "--method",
                    "collocation",
                    "--points",
                    Places("marks.csv", ..36),
                    "--at",
                    Places("at.csv", 36..)
                );
                return truth[36..]
                        .Where(
                            (t, i) =>
                                Math.Abs(t - (truth[0] + truth[5]) / 2 - answer["predictions", "displacement"][i])
                                < 1.96 * answer["predictions", "sigma"][i]
                        )
                        .Count() / 10.0;
            });
        Assert.InRange(covered, 0.90, 0.98);
    }

    [Fact]
    public void The_dam_has_marks_that_come_and_go_and_rates()
    {
        Answer answer = Json(
            "deform",
            Outside.Example("dam/levelling.csv"),
            "--sigma-km",
            "0.5mm",
            "--points",
            Outside.Example("dam/marks.csv"),
            "-o",
            In("report.html")
        );
        double[] truth =
        [
            .. answer["rates", "easting"]
                .Zip(answer["rates", "northing"], (x, y) =>
                    -4 * Math.Exp(-Math.Pow((x - 5185) / 85, 2) - Math.Pow((y - 8000) / 55, 2))
                ),
        ];
        Close.All(
            new double[26],
            truth.Select((rate, i) => (rate - answer["rates", "rate"][i]) / answer["rates", "sigma"][i]),
            3.5
        );
        Assert.Equal(
            (2, 2),
            (
                answer.Texts("displacements", "id").Count(id => id == "N1"),
                answer.Texts("displacements", "id").Count(id => id == "T2")
            )
        );
    }

    [Fact]
    public void A_tie_between_two_groups_is_told() =>
        Assert.Contains(
            "tie between two groups",
            Json(
                "deform",
                Epoch("a.csv", new(1), 4, _ => 0),
                Epoch("b.csv", new(2), 4, i => i < 8 ? 0.05 : 0),
                "--sigma",
                "1mm"
            ).Warnings
        );

    [Theory]
    [
        InlineData("2021-12-1", "2022-1-15", 45),
        InlineData("15-12-2021", "15.1.2022", 31),
        InlineData("Dec 2021", "Jan 2022", 31),
        InlineData("run_2021_12_01", "run20211211", 10)
    ]
    [
        InlineData("12/11/2021", "13/05/2022", 0),
        InlineData("2021 week 50", "2022 week 2", 0),
        InlineData("autumn 2021", "spring 2022", 0)
    ]
    public void A_rate_needs_dates_that_are_read_whole(string first, string second, int days)
    {
        Answer answer = Json(
            "deform",
            Write("epochs.csv", $"epoch,from,to,dh\n{first},A,B,1\n{second},A,B,0.99\n"),
            "--sigma",
            "1mm",
            "--datum",
            "A"
        );
        if (days == 0)
            Assert.Contains("no rates", answer.Warnings);
        else
            Assert.Equal(-10 * 365.0 / days, answer["rates", "rate"][1], 1e-6);
    }

    private static int[] Moved(EpochSeries d) =>
        Vectors.Where(d.Epochs[0].Marks.Length, i =>
            d.Displacement(i, 0, 1) is var (u, sigma)
            && Math.Abs(u) > d.Level.Critical(d.Epochs[0].Marks.Length) * sigma
        );

    private string Epoch(string name, Random random, int side, Func<int, double> height) =>
        Write(
            name,
            "from,to,dh",
            Grids.Lines(random, side, height).Select(line => (FormattableString)$"{line.From},{line.To},{line.Dh}")
        );
}
