using Plumbline.Velocities;

namespace Plumbline.Tests.Velocities;

public class VelocityTests : CommandTest
{
    private static readonly string Fault = Outside.Example("fault/stations.vel");

    [Theory, InlineData("eurasia", -0.0831, -0.5315, 0.7666), InlineData("australia", 1.5120, 1.1844, 1.2106)]
    public void The_ITRF2014_plates_rotate_as_published(string plate, double x, double y, double z)
    {
        Answer answer = Json("velocity", Outside.Data($"velocity/itrf2014-{plate}.csv"), "--covariance", "none");
        Close.All([x, y, z], [answer["omega_x"], answer["omega_y"], answer["omega_z"]], 1e-4);
    }

    [Fact]
    public void Sichuan_Yunnan()
    {
        Answer answer = Json(
            "velocity",
            Outside.Data("velocity/sichuan-yunnan-fit.vel"),
            "--check",
            Outside.Data("velocity/sichuan-yunnan-check.vel"),
            "--compare"
        );
        Assert.InRange(double.Hypot(answer["check_rms_east"], answer["check_rms_north"]) / Math.Sqrt(2), 0, 2.00);
        Assert.InRange(answer["check_coverage95"], 0.88, 0.99);
        double[] Of(string method) =>
            answer
                .Texts("comparison", "method")
                .Zip(answer.Texts("comparison", "estimate"))
                .ToList()
                .IndexOf((method, "reml"))
                is var row
                ? [answer["comparison", "check_rms_east"][row], answer["comparison", "check_rms_north"][row]]
                : null;
        Close.All([2.31, 1.53], Of("coupled"), 0.01);

        // The reference fits leave the repeated rows unmerged, and may estimate the two components in another way.
        Close.All([2.39, 1.54, 6.02, 4.70], [.. Of("separate"), .. Of("rigid")], 0.07);
    }

    [Theory, InlineData("helmert"), InlineData("adaptive")]
    public void Variance_components_do_not_depend_on_the_noise_level_that_they_start_from(string estimator)
    {
        double[] From(double level) =>
            Json(
                "velocity",
                Write(
                    "start.vel",
                    "",
                    Outside
                        .Numbers(Fault)
                        .Take(120)
                        .Select(s => (FormattableString)$"{s[0]} {s[1]} {s[2]} {s[3]} {level} {level} 0")
                ),
                "--estimate",
                estimator
            )["points", "noise_east"];
        Close.All(From(1), From(0.1), 1e-4);
        Close.All(From(1), From(10), 1e-4);
    }

    [Theory, InlineData(180, -17), InlineData(0, 90), InlineData(20, 45)]
    public void A_rigid_rotation_has_no_strain(double lon, double lat)
    {
        var omega = new Vector3D(0.4, -1.1, 0.8);
        (Vector3D east, Vector3D north, _) = Grs80.Axes(lon, lat);
        Station[] stations =
        [
            .. Simulate
                .Positions(new(1), 40, 8e5)
                .Select(p =>
                    Grs80.ToGeographic(
                        Grs80.ToCartesian(lon, lat) + (p.Easting - 4e5) * east + (p.Northing - 4e5) * north
                    )
                )
                .Select(p =>
                    (
                        Math.PI / 180 / 3600 * omega.Cross(Grs80.ToCartesian(p.Longitude, p.Latitude)),
                        Grs80.Axes(p.Longitude, p.Latitude)
                    )
                        is var (v, axes)
                        ? new Station(p.Longitude, p.Latitude, v.Dot(axes.East), v.Dot(axes.North), 1, 1, 0)
                        : default
                ),
        ];
        foreach (
            CollocationOptions options in new CollocationOptions[]
            {
                new(),
                new()
                {
                    SignalSigma = 3,
                    Length = 2e5,
                    NoiseSigma = 1,
                },
            }
        )
        {
            VelocityModel model = new VelocityFit(stations, new([]), true, options, default).Model;
            double[][] bands = model.Predict(new([lon], [lat], true), false, default);
            Close.All(
                [0, 0, 4.848137 * omega.Dot(Grs80.Normal(lon, lat))],
                [
                    bands[Kinematics.Band("second_invariant")][0],
                    (model.Rotation(0).Omega - omega).Length,
                    bands[Kinematics.Band("rotation")][0],
                ],
                1e-5
            );
        }
    }

    [Theory]
    [InlineData("--method coupled"), InlineData("--method coupled --neighbours 300")]
    [
        InlineData("--covariance matern32"),
        InlineData("--method separate --covariance matern52"),
        InlineData("--covariance gaussian")
    ]
    public void The_strain_equals_finite_differences_of_the_velocities(string options)
    {
        const double Step = 1e-4,
            Lat = 40.13;
        Answer a = Json([
            "velocity",
            Fault,
            .. options.Split(' '),
            "--remove-rotation",
            "--at",
            Write(
                "at.csv",
                Invariant(
                    $"lon,lat\n32,{Lat}\n{32 - Step},{Lat}\n{32 + Step},{Lat}\n32,{Lat - Step}\n32,{Lat + Step}\n"
                )
            ),
        ]);
        (double[] ve, double[] vn, (double bendEast, double bendNorth)) = (
            a["predictions", "ve"],
            a["predictions", "vn"],
            Grs80.Curvatures(Lat)
        );
        double perEast = 1e6 * bendEast / double.DegreesToRadians(2 * Step) / double.CosPi(Lat / 180),
            perNorth = 1e6 * bendNorth / double.DegreesToRadians(2 * Step),
            turn = 1e6 * bendEast * double.TanPi(Lat / 180);
        (double veNorth, double vnEast) = ((ve[4] - ve[3]) * perNorth, (vn[2] - vn[1]) * perEast + turn * ve[0]);
        Close.All(
            [
                (ve[2] - ve[1]) * perEast - turn * vn[0],
                (vn[4] - vn[3]) * perNorth,
                (veNorth + vnEast) / 2,
                (vnEast - veNorth) / 2,
            ],
            "exx eyy exy rotation".Split(' ').Select(band => a["predictions", band][0]),
            1e-3
        );
    }

    [Fact]
    public void The_faults_strain_is_recovered_within_its_sigmas()
    {
        Answer a = Json("velocity", Fault, "--grid", "0.1", "--region", "30.5/33.5/39/41", "-o", In("report.html"));
        double[] truth =
        [
            .. a["predictions", "lat"]
                .Select(lat => 1e3 * 24 / Math.PI / 18 / (1 + Math.Pow((lat - 40) * 111.03 / 18, 2)) / 2),
        ];
        double Covered(string band, double[] known) =>
            known
                .Where(
                    (value, i) =>
                        Math.Abs(value - a["predictions", band][i]) < 1.96 * a["predictions", $"sigma_{band}"][i]
                )
                .Count() / (double)known.Length;
        Assert.All(
            new[]
            {
                Covered("exy", truth),
                Covered("exx", new double[truth.Length]),
                Covered("eyy", new double[truth.Length]),
            },
            share => Assert.InRange(share, 0.88, 1)
        );
        Assert.InRange(a["predictions", "azimuth"][truth.Length / 2], 35, 55);
        Assert.InRange(a["predictions", "sigma_exy"].Average(), 0, truth.Max() / 4);
    }

    [Theory, InlineData(Solver.Exact), InlineData(Solver.Neighbours)]
    public void Leaving_a_station_out_equals_a_refit(Solver solver)
    {
        Station[] stations =
        [
            .. Outside.Numbers(Fault).Take(40).Select(s => new Station(s[0], s[1], s[2], s[3], s[4], 2 * s[5], 0.4)),
        ];
        VelocityFit fit = new(
            stations,
            new([]),
            true,
            new() { Solver = solver, Neighbours = solver == Solver.Exact ? null : 40 },
            default
        );
        double[][] refit = new VelocityModel(
            new(stations[1..], new([]), true),
            fit.Model.Covariance,
            problem => new DenseSolver(problem),
            default
        ).Predict(Station.Places(stations[..1]), false, default);
        Close.All([stations[0].Ve - refit[0][0], stations[0].Vn - refit[1][0]], fit.Points[0].LeftOut, 1e-7);
    }

    [Fact]
    public void Repeated_rows_are_no_new_evidence_and_a_blunder_is_flagged()
    {
        string text = File.ReadAllText(Fault) + "31.5 39.1 40 40 0.4 0.4 0 WILD\n";
        (Answer once, Answer twice) = (
            Json("velocity", Write("once.vel", text)),
            Json("velocity", Write("twice.vel", text + text))
        );
        Assert.Equal(once["sigma_omega_z"], twice["sigma_omega_z"], 1e-6);
        Assert.Equal(["WILD"], once.Flagged("points", "outlier"));
        SurvivesMutation(
            Write("few.vel", string.Join('\n', File.ReadLines(Fault).Take(12))),
            mutant => ["velocity", mutant, "--grid", "1"],
            300
        );
    }

    [Fact]
    public void Blocks_keep_a_step_and_a_saved_model_predicts_the_same()
    {
        string stations = Write(
            "step.vel",
            "",
            Outside
                .Numbers(Fault)
                .Select(
                    (s, i) =>
                        (FormattableString)
                            $"{s[0]} {s[1]} {(s[1] > 40 ? 10 : -10) + 0.1 * Math.Sin(i)} {0.1 * Math.Cos(i)} 0.1 0.1 0"
                )
        );
        string blocks = Write(
                "blocks.geojson",
                """{"type":"Feature","properties":{"name":"north"},"geometry":{"type":"Polygon","coordinates":[[[29,40],[35,40],[35,42],[29,42],[29,40]]]}}"""
            ),
            at = Write("at.csv", "lon,lat\n32,40.001\n32,39.999\n");
        Answer answer = Json(
            "velocity",
            stations,
            "--blocks",
            blocks,
            "--at",
            at,
            "--save",
            In("model.json"),
            "-o",
            In("out.vel"),
            "-o",
            In("out.html")
        );
        Close.All([10, -10], answer["predictions", "ve"], 0.15);
        Assert.Equal(["north", "outside"], answer.Texts("rotations", "block"));
        Assert.Equal(
            answer["predictions", "sigma_exy"],
            Json("predict", In("model.json"), "--at", at)["predictions", "sigma_exy"]
        );
        Close.All(answer["predictions", "vn"], Outside.Numbers(In("out.vel")).Select(row => row[3]), 1e-8);
    }

    [Fact]
    public void PROJ_applies_the_grid()
    {
        Answer answer = Json("velocity", Fault, "--grid", "0.5", "--region", "31/33/39/41", "-o", In("grid.tif"));
        double[] moved = Outside.NumbersIn(
            Outside.Run("cct", answer.Text("proj_command").Split(' ')[1..], "32 40 0\n")
        )[0];
        (Vector3D shift, (Vector3D east, Vector3D north, _)) = (
            Grs80.ToCartesian(moved[0], moved[1]) - Grs80.ToCartesian(32, 40),
            Grs80.Axes(32, 40)
        );
        Close.All(
            [answer["predictions", "ve"][12], answer["predictions", "vn"][12], 0],
            [100 * shift.Dot(east), 100 * shift.Dot(north), moved[2]],
            0.002
        );
    }

    [
        Theory,
        InlineData("NAM08_pbovelfile_feb2018.vel", 2241),
        InlineData("alps-gps-velocity.csv", 186),
        InlineData("liang_2013.vel", 746),
        InlineData("wus_gps_final.txt", 3168)
    ]
    public void Real_files_run_with_no_options(string name, int stations)
    {
        Answer answer = Json("velocity", Outside.Data($"velocity/{name}"));
        Assert.Equal(stations, answer["stations"]);
        Assert.InRange(answer["loo_coverage95"], 0.9, 0.99);
    }

    [Fact]
    public void GLOBK_with_its_own_header_is_read()
    {
        string[] header =
        [
            "  Long.       Lat.         E & N Rate      E & N Adj.      E & N +-   RHO        H Rate   H adj.    +-  SITE",
            "  (deg)      (deg)           (mm/yr)       (mm/yr)       (mm/yr)                 (mm/yr)",
        ];
        string globk = Write(
            "globk.vel",
            string.Join('\n', header),
            Outside
                .Numbers(Fault)
                .Take(30)
                .Select(
                    (s, i) =>
                        (FormattableString)
                            $"{s[0]} {s[1]} {s[2]} {s[3]} 0 0 {s[4]} {s[5]} 0.01 {Math.Sin(i):0.00} 0 0.5 S{i}_GPS"
                )
        );
        Answer answer = Json("velocity", globk, "--at", globk, "--save", In("model.json"));
        Assert.Equal(
            (30, "S0_GPS", Outside.Numbers(Fault)[0][4]),
            (answer["vertical_stations"], answer.Texts("points", "id")[0], answer["points", "se"][0])
        );
        Assert.Equal(
            answer["predictions", "vu"],
            Json(
                "predict",
                In("model.json"),
                "--at",
                Write(
                    "at.csv",
                    "lon,lat",
                    Outside.Numbers(Fault).Take(30).Select(s => (FormattableString)$"{s[0]},{s[1]}")
                )
            )["predictions", "vu"]
        );
    }
}
