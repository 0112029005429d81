using Plumbline.Formats.Points;
using Plumbline.Geodesy;
using Plumbline.Jobs.Requests;
using Plumbline.NetworkDesign;
using Plumbline.Surfaces.Polynomials;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Surfaces;

/// <summary>The public API of network design: its values, its notices and what it refuses.</summary>
public class NetworkDesignerTests : CommandTest
{
    private static readonly string MineFile = Outside.Example("mine/subsidence.csv");
    private static readonly ScalarData Mine = PointFile.Read(MineFile).Observations;
    private static readonly Stepwise Polynomial = Stepwise.Fit(Mine, new() { NoiseSigma = 1 });

    private static readonly CollocationOptions Known = new()
    {
        Covariance = CovarianceFamily.Matern52,
        SignalSigma = 10,
        Length = 600,
        NoiseSigma = 1,
        Anisotropy = Anisotropy.None,
        Validate = false,
    };

    private static readonly CollocationModel Ground = CollocationModel.Fit(Mine, Known);

    /// <summary>The south-west half of the mine.</summary>
    private static readonly Boundary Triangle = new(Planar([400_000, 403_000, 400_000], [5.7e6, 5.7e6, 5.704e6]));

    [Fact]
    public void Thinning_and_filling_gives_what_the_command_does()
    {
        SamplingDesign design = NetworkDesigner.ThinAndFill(Polynomial, options: new() { KeepRim = true });
        Answer command = Json("design", MineFile, "--noise-sigma", "1mm", "--keep-boundary");

        Assert.Equal(command.Texts("points", "status"), design.Statuses.Select(status => OptionSpec.Spell(status)));
        Assert.Equal(command["points", "easting"], design.Marks.East);
        Assert.Equal(command["check_rms"], design.CheckRms);
    }

    [Fact]
    public void The_grid_and_the_reliability_follow_the_formulas()
    {
        SamplingDesign design = NetworkDesigner.ThinAndFill(Polynomial);
        Assert.Equal(Math.Ceiling(5 * (Polynomial.Final.Order - 1) / 2.0), design.CellsPerSide);

        int marks = design.IndicesOf(MarkStatus.Keep).Count + design.Added.Count;
        Assert.Equal(1 - (double)Polynomial.Final.Parameters / marks, design.After.MeanRedundancy, 1e-12);

        // Baarda's δ₀ for a level of 0.1% and a power of 80% is 4.13.
        int kept = design.IndicesOf(MarkStatus.Keep)[0];
        double h = design.After.Impacts[kept];
        Assert.Equal(4.13, design.After.DetectableBlunder(kept) * Math.Sqrt(1 - h), 0.005);
        Assert.Equal(4.13, design.After.BlunderEffect(kept) / Math.Sqrt(h / (1 - h)), 0.005);
        Assert.True(double.IsNaN(design.After.Impacts[design.IndicesOf(MarkStatus.Drop)[0]]));
    }

    [Fact]
    public void Marks_outside_the_boundary_are_told_of_and_are_no_checks()
    {
        SamplingDesign design = NetworkDesigner.ThinAndFill(Polynomial, Triangle);
        Assert.Equal("marks-outside-boundary", Assert.Single(design.Notices).Code);
        Assert.NotEmpty(design.DroppedOutside);
        Assert.All(design.DroppedOutside, mark => Assert.True(double.IsNaN(design.CheckResiduals[mark])));
    }

    [Fact]
    public void A_polynomial_that_does_not_fit_is_told_of()
    {
        Stepwise plane = Stepwise.Fit(Mine, new() { NoiseSigma = 1, MaxOrder = 1 });
        Assert.Equal("design-on-poor-fit", Assert.Single(NetworkDesigner.ThinAndFill(plane).Notices).Code);
    }

    [Fact]
    public void The_sigmas_after_adding_marks_are_those_of_a_fit_with_them()
    {
        VarianceDesign design = NetworkDesigner.AddMarks(Ground, Triangle, targetSigma: 2.5);
        Assert.Empty(design.Notices);
        Assert.True(design.MeanSigmas[^2] > 2.5 && design.MeanSigmaAfter <= 2.5);

        CollocationModel refit = CollocationModel.Fit(new(design.Marks, new double[design.Marks.Count]), Known);
        Predictions expected = refit.Predict(design.Nodes);
        Assert.All(design.SigmasAfter.Index(), node => Assert.Equal(expected.Sigmas[node.Index], node.Item, 1e-5));
    }

    [Fact]
    public void Only_candidates_inside_the_boundary_are_taken_and_a_missed_target_is_told_of()
    {
        Locations candidates = Planar([404_000, 400_500, 401_000], [5.7035e6, 5.7005e6, 5.701e6]);
        VarianceDesign design = NetworkDesigner.AddMarks(Ground, Triangle, targetSigma: 0.01, candidates: candidates);
        Assert.Equal([1, 2], design.CandidateIndices.Order());
        Assert.Equal("target-not-reached", Assert.Single(design.Notices).Code);
    }

    [Fact]
    public void The_errors_of_a_layout_are_those_of_a_fit_to_its_points()
    {
        ControlDesign design = NetworkDesigner.ChooseControl(Ground);
        Assert.Equal(design.Best.Points.Order(), design.IndicesOf(MarkStatus.Keep));
        Assert.Equal(design.Best.Rms, design.Evaluate(design.Best.Points).Rms);

        IReadOnlyList<int> others = design.IndicesOf(MarkStatus.Drop);
        Predictions predicted = CollocationModel.Fit(Mine.Take(design.Best.Points), Known).Predict(Mine.Locations);
        Assert.All(others, i => Assert.Equal(Mine.Values[i] - predicted.Values[i], design.Best.Residuals[i], 1e-8));

        // Two points do not determine a plane.
        Assert.Null(design.Evaluate([0, 1]).Rms);
        Assert.Throws<ArgumentException>(() => design.Evaluate([0, 1, 2, 2]));
        Assert.Throws<ArgumentException>(() => design.Evaluate([0, 1, 2, Mine.Count]));
    }

    [Fact]
    public void One_rough_node_gets_eight_new_points()
    {
        Locations nodes = Planar([0, 10, 20, 0, 10, 20, 0, 10, 20], [0, 0, 0, 10, 10, 10, 20, 20, 20]);
        ProgressiveDesign design = NetworkDesigner.Densify(new(nodes, [0, 0, 0, 0, 1, 0, 0, 0, 0]), threshold: 1.5);
        Assert.Equal([4], design.RoughNodes);
        Assert.Equal(2, design.SecondDifferences[4]);
        Assert.Equal([5.0, 10, 15, 5, 15, 5, 10, 15], design.Added.East);
        Assert.Equal([5.0, 5, 5, 10, 10, 15, 15, 15], design.Added.North);
    }

    [Fact]
    public void A_programmers_slips_are_refused()
    {
        var inDegrees = new Locations([1, 2, 3], [1, 3, 2], isGeographic: true);
        Action[] slips =
        [
            () => _ = new Boundary(),
            () => _ = new Boundary(inDegrees, Triangle.Rings[0]),
            () => NetworkDesigner.ThinAndFill(Polynomial, new Boundary(inDegrees)),
            () => NetworkDesigner.ThinAndFill(Polynomial, options: new() { MarksPerWave = double.NaN }),
            () => NetworkDesigner.ThinAndFill(Polynomial, options: new() { MaxRedundancy = 95 }),
            () => NetworkDesigner.AddMarks(Ground),
            () => NetworkDesigner.AddMarks(Ground, count: 0),
            () => NetworkDesigner.AddMarks(Ground, targetSigma: double.NaN),
            () => NetworkDesigner.AddMarks(Ground, count: 1, candidates: inDegrees),
            () => NetworkDesigner.ChooseControl(Ground, count: 2),
            () => NetworkDesigner.Densify(Mine, threshold: 0),
        ];
        Assert.All(slips, slip => Assert.ThrowsAny<ArgumentException>(slip));
    }

    [Fact]
    public void Data_that_give_no_design_are_refused_by_code()
    {
        static string CodeOf(Func<NetworkPlan> design) => Assert.Throws<PlumblineException>(design).Notice.Code;

        var elsewhere = new Boundary(Planar([0, 10, 0], [0, 0, 10]));
        var line = new Boundary(Planar([400_000, 403_000], [5.7e6, 5.7e6]));
        Locations tooMany = Planar(new double[3001], new double[3001]);
        CollocationModel five = CollocationModel.Fit(Mine.Take([0, 1, 2, 3, 4]), Known);

        Assert.Equal("outside-coverage", CodeOf(() => NetworkDesigner.ThinAndFill(Polynomial, elsewhere)));
        Assert.Equal("bad-value", CodeOf(() => NetworkDesigner.AddMarks(Ground, line, count: 1)));
        Assert.Equal("too-large", CodeOf(() => NetworkDesigner.AddMarks(Ground, count: 1, candidates: tooMany)));
        Assert.Equal("too-few-points", CodeOf(() => NetworkDesigner.ChooseControl(five)));
        Assert.Equal("bad-data", CodeOf(() => NetworkDesigner.Densify(Mine, threshold: 1)));
    }

    private static Locations Planar(double[] east, double[] north) => new(east, north, isGeographic: false);
}
