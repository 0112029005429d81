using Plumbline.Collocation;
using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Surfaces.Breaklines;
using Plumbline.Surfaces.Interpolation;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Terrain;

public class BreaklineTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData(300, 10, 0.3, 0.02)]
    [InlineData(120, 5, 0.3, 0.02)]
    [InlineData(800, 5, 0.5, 0.01)]
    [InlineData(300, 5, 0, 0.03)]
    [InlineData(300, 140, 0, 0.02)]
    [InlineData(300, 20, 0.5, 0)]
    public void On_an_embankment_they_halve_the_error_and_sigma_holds(int spots, double step, double roll, double noise)
    {
        const int Runs = 4;
        double[] means = new double[4];
        for (int seed = 0; seed < Runs; seed++)
        {
            var site = new Embankment(seed, roll);
            ScalarData data = site.Spots(spots, noise);
            Breakline[] lines = site.Lines(step, noise);
            ScalarData truth = site.Spots(1500, noise: 0, margin: 8);
            ScalarData all = new(
                Locations.Join([data.Locations, .. lines.Select(line => line.Vertices.Locations)]),
                data.Values.Concat(lines.SelectMany(line => line.Vertices.Values))
            );

            Predictions found = BreaklineModel.Fit(data, lines).Predict(truth.Locations);
            double[] errors = [.. found.Values.Zip(truth.Values, (value, known) => value - known)];
            double covered = Coverage.Of(errors, found.Sigmas).Share;
            Surface[] rivals = [Tin.FitAlong(data, lines), CollocationModel.Fit(all)];
            Vectors.AddScaled(
                means,
                1.0 / Runs,
                [Vectors.Rms(errors), .. rivals.Select(rival => rival.Check(truth).Rms), covered]
            );
        }

        output.WriteLine($"RMS {means[0]:F4}, TIN {means[1]:F4}, without lines {means[2]:F4}, covered {means[3]:F3}");
        Assert.InRange(means[0], 0, Math.Min(means[1], means[2] / 2));
        Assert.InRange(means[3], 0.90, 0.98);
    }

    [Fact]
    public void The_surface_meets_a_line_from_both_sides()
    {
        var site = new Embankment(seed: 0, roll: 0.3);
        Breakline[] lines = site.Lines(step: 10, noise: 0.02);
        BreaklineModel model = BreaklineModel.Fit(site.Spots(200, noise: 0.02), lines);

        ScalarData crest = lines[1].Vertices;
        double east = double.Lerp(crest.Locations.East[5], crest.Locations.East[6], 0.3);
        double onLine = double.Lerp(crest.Values[5], crest.Values[6], 0.3);
        foreach (double offset in new[] { -0.001, 0, 0.001 })
            Assert.Equal(onLine, model.At(new PlanarPosition(east, crest.Locations.North[5] + offset)).Value, 0.002);
    }

    [Fact]
    public void No_point_informs_a_target_on_the_other_side()
    {
        var site = new Embankment(seed: 0, roll: 0.3);
        BreaklineDefinition fitted = BreaklineModel.Fit(site.Spots(200, 0.02), site.Lines(10, 0.02)).Define();
        ScalarData data = fitted.Data;
        var raised = new ScalarData(
            data.Locations,
            data.Values.Zip(data.Locations.North, (z, y) => y > 37 ? z + 3 : z)
        );
        var south = new Locations([20, 50, 80], [36.9, 35, 30], isGeographic: false);

        Predictions other = BreaklineModel.Restore(fitted with { Data = raised }).Predict(south);

        Close.All(BreaklineModel.Restore(fitted).Predict(south).Values, other.Values, 1e-9);
    }

    [Fact]
    public void A_blunder_loses_its_weight_and_a_shot_in_the_ditch_does_not()
    {
        var site = new Embankment(seed: 1, roll: 0.3);
        ScalarData sound = site.Spots(400, noise: 0.02);
        var data = new ScalarData(sound.Locations, sound.Values.Select((z, i) => i == 7 ? z + 10 : z));

        BreaklineModel model = BreaklineModel.Fit(data, site.Lines(step: 10, noise: 0.02));

        Assert.Equal([7], Vectors.Where(data.Count, i => model.Points[i].Weight < 1));
        Assert.Equal(sound.Values[7], model.Predict(data.Locations.Take([7])).Values[0], 0.2);
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(0, true)]
    [InlineData(0.2, false)]
    [InlineData(0.2, true)]
    public void The_top_and_the_foot_of_a_wall_keep_to_their_sides_though_they_cross(double stray, bool topFirst)
    {
        var random = new Random(3);
        Breakline Along(string name, int count, double height) =>
            Line(name, [.. Vectors.Spaced(-5, 105, count).Select(x => (x, 50 + stray * random.Gauss(), height))]);
        Breakline[] lines = [Along("foot", 12, 10), Along("top", 9, 12)];
        Locations all = Embankment.Scattered(random, 300);
        Locations at = all.Take(Vectors.Where(all.Count, i => Math.Abs(all.North[i] - 50) > 1));
        var data = new ScalarData(at, [.. at.North.Select(y => (y > 50 ? 12 : 10) + 0.01 * random.Gauss())]);
        double[] along = Vectors.Spaced(10, 90, 40);
        var beside = new Locations(
            [.. along, .. along],
            [.. along.Select(_ => 49.2), .. along.Select(_ => 50.8)],
            false
        );
        if (topFirst)
            Array.Reverse(lines);

        foreach (Surface surface in new Surface[] { BreaklineModel.Fit(data, lines), Tin.FitAlong(data, lines) })
        {
            Close.All(beside.North.Select(y => y > 50 ? 12.0 : 10), surface.Predict(beside).Values, 0.05);
            Assert.Equal(["breaklines-form-wall"], surface.Notices.Select(notice => notice.Code));
        }
    }

    [Fact]
    public void A_closed_wall_stands_at_the_corner_where_it_starts()
    {
        static Breakline Ring(double z) =>
            Line($"{z}", (30, 30, z), (70, 30, z), (70, 70, z), (30, 70, z), (30, 30, z));
        static double Height(double x, double y) => Math.Max(Math.Abs(x - 50), Math.Abs(y - 50)) < 20 ? 12 : 10;
        Locations at = Embankment.Scattered(new(4), 150);
        var data = new ScalarData(at, at.East.Zip(at.North, Height));
        Breakline[] lines = [Ring(10), Ring(12)];
        var near = new Locations([31, 31, 29, 35, 69], [31, 35, 35, 29, 69], isGeographic: false);

        foreach (Surface surface in new Surface[] { BreaklineModel.Fit(data, lines), Tin.FitAlong(data, lines) })
        {
            Close.All(near.East.Zip(near.North, Height), surface.Predict(near).Values, 0.01);
            Assert.Equal(["breaklines-form-wall"], surface.Notices.Select(notice => notice.Code));
        }
    }

    [Fact]
    public void Lines_that_cross_at_different_heights_are_named()
    {
        Breakline[] lines =
        [
            Line("kerb", (0, 50, 1), (100, 50, 1)),
            Line("drain", (40, 0, 0), (40, 100, 0)),
            Line("path", (70, 0, 0), (70, 100, 2)),
        ];
        Tin tin = Tin.FitAlong(new(Embankment.Scattered(new(1), 50), new double[50]), lines);

        Notice notice = Assert.Single(tin.Notices);
        Assert.Equal(["kerb", "drain"], notice.Ids);
        Assert.Contains("by 1.0 at 40.00, 50.00", notice.Message);
        Assert.Equal(0.5, tin.At(new PlanarPosition(40, 50)).Value, 1e-9);
    }

    [Fact]
    public void Triangles_follow_any_lines_and_still_fill_their_hull()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            // Whole coordinates put many points on the lines, and many on one circle.
            var random = new Random(seed);
            double Anywhere() => seed % 2 == 0 ? random.Next(11) * 10 : 100 * random.NextDouble();
            (double X, double Y)[] spots =
            [
                (0, 0),
                (100, 0),
                (0, 100),
                (100, 100),
                .. Vectors.Build(80, _ => (Anywhere(), Anywhere())),
            ];
            var data = new ScalarData(
                new(spots.Select(p => p.X), spots.Select(p => p.Y), false),
                [.. spots.Select(_ => random.Gauss())]
            );
            Breakline[] lines = Vectors.Build(4, k =>
                Line($"{k}", Vectors.Build(3, _ => (Anywhere(), Anywhere(), 5.0)))
            );

            Tin tin = Tin.FitAlong(data, lines);

            Assert.Equal(1e4, AreaOf(tin.ToMesh()), 1e-6);
            foreach (Locations course in lines.Select(line => line.Vertices.Locations).Where(_ => seed % 2 == 1))
            {
                double t = random.NextDouble();
                var on = new PlanarPosition(
                    double.Lerp(course.East[0], course.East[1], t),
                    double.Lerp(course.North[0], course.North[1], t)
                );
                Assert.Equal(5, tin.At(on).Value, 0.01);
            }
        }
    }

    [Fact]
    public void A_mesh_is_cut_at_a_boundary_and_keeps_its_planes()
    {
        Tin tin = Tin.Fit(new Embankment(seed: 2, roll: 1).Spots(200, noise: 0));
        var triangle = new Boundary(new Locations([20, 80, 20], [20, 20, 70], isGeographic: false));

        TriangleMesh mesh = tin.ToMesh().Within(triangle);

        Assert.Equal(1500, AreaOf(mesh), 1e-6);
        Close.All(tin.Predict(mesh.Vertices.Locations).Values, mesh.Vertices.Values, 1e-9);
    }

    [Theory]
    [InlineData("TOP,TOP,GS,top,STEP/TOP", "1-2-4-5")]
    [InlineData("TOP1,TOP2,TOP1,TOP2,TOPWALL", "1-3 2-4")]
    [InlineData("TOP,TOP E,TOP,TOP,TOP B,TOP", "1-2 3-4 5-6")]
    [InlineData("TOP,TOP,TOP C,TOP", "1-2-3-1")]
    public void Field_codes_join_their_shots(string descriptions, string expected)
    {
        string[] codes = descriptions.Split(',');
        double[] numbers = Vectors.Spaced(1, codes.Length, codes.Length);
        var shots = new ScalarData(new(numbers, numbers.Select(n => n % 2), isGeographic: false), numbers);

        IEnumerable<string> found = Breakline
            .FromCode(shots, codes, "top")
            .Select(line => string.Join('-', line.Vertices.Values));

        Assert.Equal(expected, string.Join(' ', found));
    }

    [Fact]
    public void A_coded_line_ends_at_a_jump_and_closes_where_it_comes_back()
    {
        double[] turns = Vectors.Build(12, k => k / 6.0);
        var at = new Locations(
            [.. turns.Select(double.CosPi), 50, 50.5, 51],
            [.. turns.Select(double.SinPi), 0, 0, 0],
            false
        );

        IReadOnlyList<Breakline> lines = Breakline.FromCode(
            new(at, new double[15]),
            [.. Enumerable.Repeat("TOE", 15)],
            "TOE"
        );

        Assert.Equal(
            [("TOE 1 to 1", true), ("TOE 13 to 15", false)],
            lines.Select(line => (line.Name, line.Course.IsClosed))
        );
    }

    private static Breakline Line(string name, params (double X, double Y, double Z)[] vertices) =>
        new(name, new(new(vertices.Select(p => p.X), vertices.Select(p => p.Y), false), vertices.Select(p => p.Z)));

    /// <summary>Each triangle must run counter-clockwise.</summary>
    private static double AreaOf(TriangleMesh mesh)
    {
        PlanePoint At(int i) => new(mesh.Vertices.Locations.East[i], mesh.Vertices.Locations.North[i]);
        double[] areas = [.. mesh.Triangles.Select(t => (At(t.B) - At(t.A)).Cross(At(t.C) - At(t.A)) / 2)];
        Assert.InRange(areas.Min(), -1e-9, double.MaxValue);
        return areas.Sum();
    }
}
