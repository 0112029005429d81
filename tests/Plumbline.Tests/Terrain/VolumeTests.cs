using Plumbline.Collocation;
using Plumbline.Collocation.Solvers;
using Plumbline.Collocation.Solvers.Neighbours;
using Plumbline.Geodesy;
using Plumbline.Geodesy.Areas;
using Plumbline.Numerics;
using Plumbline.Surfaces.Breaklines;
using Plumbline.Surfaces.Interpolation;
using Plumbline.Surfaces.Volumes;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Terrain;

public class VolumeTests(ITestOutputHelper output)
{
    private static readonly Boundary Inner = Box(10, 90);

    [Fact]
    public void A_mound_and_a_saddle_are_right_to_a_thousandth()
    {
        Locations at = Embankment.Scattered(new(1), 900);
        Volume Of(Func<double, double, double> height) =>
            Measure(
                CollocationModel.Fit(new(at, at.East.Zip(at.North, (x, y) => height(x - 50, y - 50)))),
                VolumeBase.Level(0),
                Inner
            );

        Volume mound = Of((x, y) => 8 * Math.Exp(-(x * x + y * y) / 200));
        Volume saddle = Of((x, y) => x * y / 100);

        Assert.Equal(6400, mound.Area, 1e-6);
        Assert.Equal(1, mound.Net.Value / (8 * Math.PI * 200), 1e-3);
        Assert.Equal(1, saddle.Above.Value / 12_800, 1e-3);
        Assert.Equal(1, saddle.Below.Value / 12_800, 1e-3);
    }

    [Fact]
    public void A_frustum_on_a_slope_is_right_against_its_rim_between_breaklines()
    {
        static ScalarData OnSlope(Locations at) =>
            new(
                at,
                at.East.Zip(at.North, (x, y) =>
                    0.05 * x + Math.Clamp((30 - Math.Max(Math.Abs(x - 50), Math.Abs(y - 50))) / 2, 0, 10)
                )
            );
        static Breakline Through(double[] x, double[] y) => new("edge", OnSlope(new(x, y, isGeographic: false)));
        static Breakline Ring(double a, double b) => Through([a, b, b, a, a], [a, a, b, b, a]);

        Breakline[] lines =
        [
            Ring(20, 80),
            Ring(40, 60),
            Through([20, 40], [20, 40]),
            Through([80, 60], [20, 40]),
            Through([80, 60], [80, 60]),
            Through([20, 40], [80, 60]),
        ];
        ScalarData spots = OnSlope(Embankment.Scattered(new(2), 150));

        foreach (Surface surface in new Surface[] { BreaklineModel.Fit(spots, lines), Tin.FitAlong(spots, lines) })
            Assert.Equal(
                1,
                Measure(surface, VolumeBase.Rim, Box(20, 80)).Net.Value / (10.0 / 3 * (3600 + 1200 + 400)),
                1e-3
            );
    }

    /// <summary>The piles are regular polygons in plan, and have no spot on their faces.</summary>
    [Theory]
    [InlineData(24, 1, 10, 8, 0.02)]
    [InlineData(4, 1, 12, 8, 0.02)]
    [InlineData(4, 6, 12, -5, 0.02)]
    [InlineData(5, 4, 20, 3, 0)]
    [InlineData(24, 1, 0, 12, 0.02)]
    [InlineData(4, 1, 0, 10, 0)]
    public void A_face_without_spots_runs_straight_from_the_toe_to_the_top(
        int sides,
        int shotsOnSide,
        double topRadius,
        double height,
        double noise
    )
    {
        const double ToeRadius = 30;
        var random = new Random(sides);
        ScalarData Shot(Locations at, double z) => new(at, [.. at.East.Select(_ => z + noise * random.Gauss())]);
        Locations Ring(double radius)
        {
            PlanePoint Corner(int k) =>
                radius * new PlanePoint(double.CosPi(2.0 * k / sides), double.SinPi(2.0 * k / sides));
            PlanePoint Along(int side, double share) => Corner(side) + share * (Corner(side + 1) - Corner(side));
            PlanePoint[] ring = Vectors.Build(sides * shotsOnSide, i =>
                Along(i / shotsOnSide, i % shotsOnSide / (double)shotsOnSide)
            );
            return new(ring.Select(p => 50 + p.X), ring.Select(p => 50 + p.Y), isGeographic: false);
        }
        Breakline Closed(ScalarData shots) => new("ring", shots.Take([.. Enumerable.Range(0, shots.Count), 0]));

        Locations all = Embankment.Scattered(random, 160);
        Locations around = all.Take(
            Vectors.Where(all.Count, i => double.Hypot(all.East[i] - 50, all.North[i] - 50) > ToeRadius)
        );
        ScalarData[] spots = [Shot(around, 0), Shot(new([50], [50], isGeographic: false), height)];
        var data = new ScalarData(
            Locations.Join([.. spots.Select(set => set.Locations)]),
            spots.SelectMany(set => set.Values)
        );
        List<Breakline> lines = [Closed(Shot(Ring(ToeRadius), 0))];
        if (topRadius > 0)
            lines.Add(Closed(Shot(Ring(topRadius), height)));

        Prediction net = Measure(BreaklineModel.Fit(data, lines), VolumeBase.Level(0), new(Ring(ToeRadius))).Net;

        double areaOfUnitRing = sides * double.SinPi(2.0 / sides) / 2;
        double truth =
            areaOfUnitRing * height / 3 * (ToeRadius * ToeRadius + ToeRadius * topRadius + topRadius * topRadius);
        output.WriteLine($"{net.Value / truth:F4} of the truth, with a sigma of {net.Sigma / truth:F4}");
        Assert.Equal(1, net.Value / truth, noise > 0 ? 0.005 : 0.001);
        Assert.Equal(truth, net.Value, 2 * net.Sigma);
    }

    [Theory]
    [InlineData("level")]
    [InlineData("rim")]
    [InlineData("survey")]
    public void The_true_volume_lies_within_its_interval(string kind)
    {
        const int Runs = 100;
        Quadrature cells = Quadrature.Of(Inner, 6000);
        double[] scores = Vectors.Build(Runs, seed =>
        {
            var random = new Random(seed);
            Func<double, double, double> ground = Embankment.Waves(random, sigma: 1, length: 10 + seed % 3 * 10);
            Surface Survey()
            {
                Locations at = Embankment.Scattered(random, 150);
                var data = new ScalarData(
                    at,
                    [.. at.East.Zip(at.North, (x, y) => ground(x, y) + 0.03 * random.Gauss())]
                );
                return CollocationModel.Fit(data, new() { Validate = false });
            }

            double truth = Vectors.Dot(cells.Areas, [.. cells.Nodes.East.Zip(cells.Nodes.North, ground)]);
            (VolumeBase under, double trueBase) = kind switch
            {
                "level" => (VolumeBase.Level(0), 0),
                "rim" => (VolumeBase.Rim, TrueRim(ground, cells)),
                _ => (VolumeBase.Survey(Survey()), truth),
            };
            Prediction net = Measure(Survey(), under, Inner).Net;
            return (net.Value - (truth - trueBase)) / net.Sigma;
        });

        double covered = scores.Average(score => Math.Abs(score) <= 1.96 ? 1.0 : 0);
        output.WriteLine($"covered {covered:F2}, RMS in sigmas {Vectors.Rms(scores):F2}");
        Assert.InRange(covered, 0.90, 0.98);
    }

    [Fact]
    public void So_does_that_of_an_embankment_between_breaklines()
    {
        Quadrature cells = Quadrature.Of(Inner, 20_000);
        double[] scores = Vectors.Build(20, seed =>
        {
            var site = new Embankment(seed, roll: 0.4);
            BreaklineModel model = BreaklineModel.Fit(site.Spots(120, noise: 0.02), site.Lines(step: 10, noise: 0.02));
            double truth = Vectors.Dot(cells.Areas, [.. cells.Nodes.East.Zip(cells.Nodes.North, site.HeightAt)]);
            Prediction net = Measure(model, VolumeBase.Level(0), Inner).Net;
            return (net.Value - truth) / net.Sigma;
        });

        output.WriteLine($"RMS in sigmas {Vectors.Rms(scores):F2}");
        Assert.InRange(Vectors.Rms(scores), 0.6, 1.4);
    }

    [Fact]
    public void Samples_of_a_real_survey_cover_its_whole_volume()
    {
        ScalarData all = Plumbline
            .Formats.Points.PointFile.Read(Outside.Data("terrain/isprs-samp52-ground.csv"))
            .Observations;
        Region box = all.Locations.Bounds().Grown(-10, -10);
        var site = new Boundary(
            new Locations([box.West, box.East, box.East, box.West], [box.South, box.South, box.North, box.North], false)
        );
        double whole = Measure(Tin.Fit(all), VolumeBase.Level(250), site).Net.Value;

        double[] scores = Vectors.Build(40, seed =>
        {
            ScalarData sample = all.Take(Vectors.Shuffled(all.Count, seed)[..500]);
            Prediction net = Measure(CollocationModel.Fit(sample), VolumeBase.Level(250), site).Net;
            return (net.Value - whole) / net.Sigma;
        });

        double covered = scores.Average(score => Math.Abs(score) <= 1.96 ? 1.0 : 0);
        output.WriteLine($"covered {covered:F2}, mean in sigmas {scores.Average():F2}, RMS {Vectors.Rms(scores):F2}");
        Assert.InRange(covered, 0.85, 1);
    }

    [Fact]
    public void Polygons_add_up_with_the_errors_that_they_share()
    {
        Surface ground = CollocationModel.Fit(new Embankment(seed: 1, roll: 1).Spots(150, noise: 0.05));
        Boundary hole = Box(30, 70);
        VolumeBase level = VolumeBase.Level(51);

        Earthworks parts = Earthworks.Measure(ground, level, [new([.. Inner.Rings, .. hole.Rings]), hole]);
        Volume whole = Measure(ground, level, Inner);

        Close.All([4800, 1600], parts.Volumes.Select(part => part.Area), 1e-6);
        Assert.Equal(1, parts.Total.Above.Value / whole.Above.Value, 1e-3);
        Assert.Equal(1, parts.Total.Net.Sigma / whole.Net.Sigma, 0.02);
        Assert.Empty(parts.Notices);
        Assert.True(Earthworks.Measure(ground, level, [Inner, hole]).Notices.Has("boundaries-overlap"));
        Assert.True(Earthworks.Measure(ground, level, [Box(0, 140)]).Notices.Has("volume-beyond-survey"));
        Assert.True(Earthworks.Measure(Tin.Fit(ground.Data), level, [Box(0, 100)]).Notices.Has("area-left-out"));
    }

    [Fact]
    public void An_error_of_the_datum_counts_against_a_level_and_cancels_against_the_rim()
    {
        Surface ground = CollocationModel.Fit(new Embankment(seed: 1, roll: 1).Spots(150, noise: 0.05));
        double Sigma(VolumeBase under, double datum) =>
            Measure(ground, under with { DatumSigma = datum }, Inner).Net.Sigma;

        Assert.Equal(double.Hypot(Sigma(VolumeBase.Level(0), 0), 640), Sigma(VolumeBase.Level(0), 0.1), 1e-6);
        Assert.Equal(Sigma(VolumeBase.Rim, 0), Sigma(VolumeBase.Rim, 0.1), 1e-6);
    }

    [Fact]
    public void In_degrees_the_area_is_that_on_the_ellipsoid()
    {
        // The area is from the closed formula for a zone of GRS80, by the authalic latitude.
        var box = new Locations([179.99, -179.99, -179.99, 179.99], [60, 60, 60.01, 60.01], isGeographic: true);
        Volume slab = Measure(Tin.Fit(new(box, [2, 2, 2, 2])), VolumeBase.Level(0), new(box));

        Assert.Equal(1, slab.Net.Value / (2 * 1243174.0), 2e-4);
    }

    [Fact]
    public void The_advised_shots_cut_sigma_far_more_than_random_ones()
    {
        double[] gains = new double[2];
        for (int seed = 0; seed < 6; seed++)
        {
            ScalarData data = new Embankment(seed, roll: 1).Spots(100, noise: 0.02);
            var given = new CollocationOptions
            {
                Covariance = CovarianceFamily.Matern32,
                SignalSigma = 1,
                Length = 20,
                NoiseSigma = 0.02,
            };
            VolumeBase under = seed % 2 == 0 ? VolumeBase.Rim : VolumeBase.Level(0);
            double SigmaWith(Locations further)
            {
                var more = new ScalarData(Locations.Join(data.Locations, further), data.Values.Concat(further.East));
                return Measure(CollocationModel.Fit(more, given), under, Inner).Net.Sigma;
            }

            Earthworks works = Earthworks.Measure(CollocationModel.Fit(data, given), under, [Inner]);
            double[] after =
            [
                SigmaWith(works.FurtherShots(10)),
                SigmaWith(Embankment.Scattered(new(100 + seed), 10, margin: 10)),
            ];
            Vectors.AddScaled(gains, 1.0 / 6, Array.ConvertAll(after, sigma => 1 - sigma / works.Total.Net.Sigma));
        }

        output.WriteLine($"advised {gains[0]:P0}, random {gains[1]:P0}");
        Assert.InRange(gains[0], 2 * gains[1], 1);
    }

    [Theory]
    [InlineData(CovarianceFamily.Exponential, 5, 1)]
    [InlineData(CovarianceFamily.Matern32, 200, 4)]
    [InlineData(CovarianceFamily.Matern52, 10, 1)]
    [InlineData(CovarianceFamily.Gaussian, 5, 2)]
    public void The_sigma_of_a_sum_in_linear_time_is_that_in_quadratic_time(
        CovarianceFamily family,
        double length,
        double ratio
    )
    {
        var options = new CollocationOptions
        {
            Covariance = family,
            SignalSigma = 1,
            Length = length,
            NoiseSigma = 0.02,
            Anisotropy = new(ratio, 30),
            Neighbours = 30,
            Validate = false,
        };
        Locations at = Embankment.Scattered(new(1), LargeSum.FewestObservations);
        Quadrature cells = Quadrature.Of(Inner, 12_000);
        CollocationModel Fit(int count) =>
            CollocationModel.Fit(new ScalarData(at, at.East).Take(Vectors.Build(count, i => i)), options);

        double linear = Fit(at.Count).PredictSum(cells.Nodes, cells.Areas).Sigma;
        double quadratic = Fit(at.Count - 1).PredictSum(cells.Nodes, cells.Areas).Sigma;

        output.WriteLine($"{linear} {quadratic}");
        Assert.Equal(1, linear / quadratic, 0.05);
    }

    [Fact]
    public void The_multipole_sum_is_that_over_all_pairs_in_clusters_too()
    {
        var random = new Random(1);
        Sites sites = Sites.InPlane(
            Vectors.Build(9000, i => (i % 2 == 0 ? 100 : 1) * new PlanePoint(random.Gauss(), random.Gauss()))
        );
        double[] weights = Vectors.Build(sites.Count, _ => random.Gauss());
        CovarianceModel model = CovarianceParameters
            .Create(StationaryCovariance.Create(CovarianceFamily.Matern32, 1, 20), 0)
            .ToModel();

        Assert.Equal(
            1,
            SumVariance.Of(model, sites, [weights], default)[0]
                / SignalMatrix.QuadraticForm(model, sites, weights, default),
            1e-5
        );
    }

    private static Boundary Box(double from, double to) =>
        new(new Locations([from, to, to, from], [from, from, to, to], false));

    private static Volume Measure(Surface ground, VolumeBase under, Boundary boundary) =>
        Earthworks.Measure(ground, under, [boundary]).Total;

    /// <summary>The volume under the triangles of the true heights along the rim.</summary>
    private static double TrueRim(Func<double, double, double> ground, Quadrature cells)
    {
        Locations corners = Box(0, 100).Rings[0];
        RimBase rim = RimBase.Of(Inner, Tin.Fit(new(corners, new double[4])), default);
        return Vectors.Dot(rim.WeightsOfSum(cells.Nodes, cells.Areas), [.. rim.At.East.Zip(rim.At.North, ground)]);
    }
}
