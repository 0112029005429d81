using Plumbline.Formats.Points;
using Plumbline.Geodesy;
using Plumbline.NetworkDesign;
using Plumbline.Numerics;
using Plumbline.Surfaces.Polynomials;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Surfaces;

/// <summary>Whether the designs are good ones, by simulation and through the command.</summary>
public class DesignTests : CommandTest
{
    private static readonly string[] Mine = ["design", Outside.Example("mine/subsidence.csv"), "--noise-sigma", "1mm"];

    [Fact]
    public void On_regions_like_Holsts_the_order_and_the_blunders_are_found_and_the_design_is_even()
    {
        Trial[] trials = Vectors.Build(200, run => Trial.Run(seed: run, order: 4 + run % 3));

        Assert.InRange(trials.Average(trial => trial.FoundOrder ? 1.0 : 0), 0.78, 1);
        Assert.InRange(trials.Average(trial => trial.ShareOfBlundersFound), 0.95, 1);
        Assert.InRange(
            trials.Average(trial => trial.Design.After.MeanRedundancy is >= 0.6 and <= 0.85 ? 1.0 : 0),
            0.9,
            1
        );

        double variationBefore = trials.Average(trial => trial.Design.Before.ImpactVariation);
        Assert.InRange(trials.Average(trial => trial.Design.After.ImpactVariation), 0, 0.8 * variationBefore);
        foreach (SamplingDesign design in trials.Select(trial => trial.Design))
            Assert.All(PlacesOf(design.Added), added => Assert.True(HullOf(design.Present).Contains(added)));
    }

    [Fact]
    public void Order_ten_is_stable_on_map_coordinates()
    {
        var random = new Random(1);
        PlanarPosition[] at = Simulate.Positions(random, 600, 2);
        var onMap = new Locations(
            at.Select(p => 5e5 + 3000 * p.Easting),
            at.Select(p => 5.7e6 + 2000 * p.Northing),
            isGeographic: false
        );
        IEnumerable<double> values = at.Select(p => 50 * Math.Cos(10 * Math.Acos(p.Easting - 1)) + random.Gauss());

        Stepwise model = Stepwise.Fit(new ScalarData(onMap, values), new() { NoiseSigma = 1 });
        Assert.True(model.Fits);
        Assert.Equal(10, model.Final.Order);
        Assert.InRange(model.Final.SigmaRatio, 0.85, 1.1);
    }

    [Fact]
    public void Variance_beats_sampling_and_the_best_of_a_hundred_random_choices()
    {
        ScalarData data = MiningRegion.Simulated(seed: 1, order: 5).Data;
        FormattableString Row(double z, int i) => $"{data.Locations.East[i]},{data.Locations.North[i]},{z}";
        string[] design = ["design", Write("marks.csv", "x,y,z", data.Values.Select(Row)), "--noise-sigma", "1"];
        string[] byVariance = "--method variance --covariance matern52 --signal-sigma 10 --length 600".Split(' ');

        PlanePoint[] sampling = AddedBy(Json([.. design, "-o", In("a.html")]));
        PlanePoint[] variance = AddedBy(
            Json([.. design, .. byVariance, "--add", $"{sampling.Length}", "-o", In("b.html")])
        );
        Assert.Equal(sampling.Length, variance.Length);

        PlanePoint[] nodes = HullOf(data.Locations).Nodes(500);
        double MeanSigmaWith(PlanePoint[] added) => MeanSigma([.. PlacesOf(data.Locations), .. added], nodes);
        PlanePoint[] RandomChoice(int seed) =>
            Vectors.Take(nodes, Vectors.Shuffled(nodes.Length, seed)[..sampling.Length]);

        PlanePoint[][] rivals = [sampling, .. Vectors.Build(100, RandomChoice)];
        Assert.InRange(MeanSigmaWith(variance), 0, rivals.Min(MeanSigmaWith));
    }

    [Fact]
    public void The_displacements_of_deform_are_an_input()
    {
        string levelling = Outside.Example("dam/levelling.csv");
        string marks = Outside.Example("dam/marks.csv");
        Json("deform", levelling, "--sigma-km", "0.5mm", "--points", marks, "-o", In("moved.csv"));

        Answer design = Json("design", In("moved.csv"), "--method", "variance", "--add", "3");
        Assert.Equal(24 + 3, design.Texts("points", "status").Length);
    }

    [Fact]
    public void New_marks_stay_inside_a_boundary()
    {
        string triangle = Write("half.csv", "x,y\n400000,5700000\n403000,5700000\n400000,5704000\n");
        PlanePoint[] added = AddedBy(Json([.. Mine, "--boundary", triangle]));
        Assert.NotEmpty(added);
        Assert.All(added, p => Assert.InRange((p.X - 400000) / 3000 + (p.Y - 5700000) / 4000, 0, 1));
    }

    [Fact]
    public void Twins_and_the_rim_leave_no_mark_unchecked()
    {
        Answer plain = Json(Mine);
        Answer firm = Json([.. Mine, "--twins", "--keep-boundary"]);
        Assert.True(firm["kept"] > plain["kept"]);
        Assert.True(plain["impact_max_after"] > 0.5);
        Assert.InRange(firm["impact_max_after"], 0, 0.5);
    }

    // The search stops where no single swap helps, so these two tests ask for a very good layout, and not for the best.
    [Fact]
    public void Control_points_beat_nearly_all_random_layouts_and_other_seeds_find_little_better()
    {
        string spots = Outside.Example("terrain/spots.csv");
        Answer answer = Json("design", spots, "--method", "control", "--count", "6", "-o", In("report.html"));
        double found = answer["check_rms"];
        Assert.InRange(found, 0, 0.6 * answer["layouts", "rms"][..4].Min());

        CollocationModel survey = CollocationModel.Fit(PointFile.Read(spots).Observations, new() { Validate = false });
        ControlDesign[] others = Vectors.Build(4, k => NetworkDesigner.ChooseControl(survey, count: 6, seed: 2 + k));
        Assert.InRange(found, 0, 1.2 * others.Min(other => other.Best.Rms.Value));

        // Fewer than one in a hundred may be better.
        int[] RandomLayout(int k) => Vectors.Shuffled(survey.Data.Count, seed: 1000 + k)[..6];
        int better = Vectors.Build(2000, RandomLayout).Count(layout => others[0].Evaluate(layout).Rms < found);
        Assert.InRange(better, 0, 19);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Control_points_of_a_small_survey_are_among_the_best_of_all_layouts(int seed)
    {
        const int Points = 25;
        var random = new Random(seed);
        PlanarPosition[] at = Simulate.Positions(random, Points);
        var data = new ScalarData(Locations.From(at), Simulate.Signal(random, at, CovarianceFamily.Matern52, 300));
        CollocationModel survey = CollocationModel.Fit(data, Known(signalSigma: 1, length: 300, noiseSigma: 0.05));
        ControlDesign design = NetworkDesigner.ChooseControl(survey, count: 4);

        // Of all 12,650 layouts, the search must reach the best hundredth, and must not have started there.
        ControlLayout[] all = [.. Subsets(Points, size: 4).Select(design.Evaluate)];
        ControlLayout[] better = [.. all.Where(layout => layout.Rms < design.Best.Rms)];
        Assert.InRange(better.Length, 0, all.Length / 100);
        Assert.InRange(all.Count(layout => layout.Rms < design.UsualLayouts[0].Rms), all.Length / 100, all.Length);

        // Each of the better ones differs in more than one point.
        Assert.All(better, layout => Assert.InRange(layout.Points.Except(design.Best.Points).Count(), 2, 4));
    }

    [Fact]
    public void Progressive_sampling_densifies_along_a_break_of_slope()
    {
        IEnumerable<FormattableString> rows =
            from x in Enumerable.Range(0, 9)
            from y in Enumerable.Range(0, 3)
            select (FormattableString)$"{1000 + 10 * x},{2000 + 10 * y},{Math.Abs(x - 4)}";
        Answer design = Json("design", Write("grid.csv", "x,y,z", rows), "--method", "progressive", "--threshold", "1");
        Assert.Equal([1035.0, 1040, 1045], AddedBy(design).Select(added => added.X).Distinct().Order());
    }

    private static PlanePoint[] PlacesOf(Locations at) =>
        Vectors.Build(at.Count, i => new PlanePoint(at.East[i], at.North[i]));

    private static PlaneRegion HullOf(Locations marks) => PlaneRegion.Within([PlaneRegion.HullOf(PlacesOf(marks))]);

    private static PlanePoint[] AddedBy(Answer design)
    {
        string[] statuses = design.Texts("points", "status");
        IEnumerable<PlanePoint> marks = design["points", "easting"]
            .Zip(design["points", "northing"], (x, y) => new PlanePoint(x, y));
        return [.. marks.Where((_, i) => statuses[i] == "add")];
    }

    private static CollocationOptions Known(double signalSigma, double length, double noiseSigma) =>
        new()
        {
            Covariance = CovarianceFamily.Matern52,
            SignalSigma = signalSigma,
            Length = length,
            NoiseSigma = noiseSigma,
            Validate = false,
        };

    /// <summary>The mean sigma at some nodes, by an ordinary fit that knows nothing of the design.</summary>
    private static double MeanSigma(PlanePoint[] marks, PlanePoint[] nodes)
    {
        static Locations At(PlanePoint[] places) => Locations.From(places.Select(p => new PlanarPosition(p.X, p.Y)));

        var data = new ScalarData(At(marks), new double[marks.Length]);
        CollocationModel model = CollocationModel.Fit(data, Known(signalSigma: 10, length: 600, noiseSigma: 1));
        return model.Predict(At(nodes)).Sigmas.Average();
    }

    /// <summary>Every choice of so many of the numbers below a count.</summary>
    private static IEnumerable<int[]> Subsets(int count, int size)
    {
        if (size == 0)
            return
            [
                [],
            ];
        return from last in Enumerable.Range(0, count)
            from rest in Subsets(last, size - 1)
            select (int[])[.. rest, last];
    }

    private sealed record Trial(SamplingDesign Design, bool FoundOrder, double ShareOfBlundersFound)
    {
        public static Trial Run(int seed, int order)
        {
            MiningRegion region = MiningRegion.Simulated(seed, order);
            Stepwise surface = Stepwise.Fit(region.Data, new() { NoiseSigma = 1 });
            SamplingDesign design = NetworkDesigner.ThinAndFill(surface);
            double found = region.Blunders.Average(mark => design.Statuses[mark] == MarkStatus.Outlier ? 1.0 : 0);
            return new(design, surface.Final.Order == order, found);
        }
    }
}
