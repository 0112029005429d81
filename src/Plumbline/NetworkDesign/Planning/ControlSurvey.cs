using Plumbline.Collocation;
using Plumbline.Collocation.Scalar;
using Plumbline.Collocation.Solvers;
using Plumbline.Collocation.Solvers.Dense;
using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Surfaces.Polynomials;

namespace Plumbline.NetworkDesign.Planning;

/// <summary>
/// A dense survey, in which any few points can be tried as control, as in chapter 6 of the thesis on height
/// densification. The trend is fitted anew to each layout, while the covariance stays that of the whole survey. A
/// layout is given here as rows of the survey's problem, which are sorted and lack the rejected observations.
/// </summary>
internal sealed class ControlSurvey
{
    /// <summary>The row of an observation that has none.</summary>
    public const int NoRow = -1;

    /// <summary>Places on the box around the survey, as shares of its width and height.</summary>
    private static readonly PlanePoint[] Corners = [new(0, 0), new(1, 0), new(0, 1), new(1, 1)];

    private readonly CovarianceModel covariance;

    /// <summary>The index among the observations of each row.</summary>
    private readonly int[] observations;

    private ControlSurvey(CollocationModel model, Sites plane, CovarianceModel covariance, int[] observations)
    {
        Model = model;
        Plane = plane;
        this.covariance = covariance;
        this.observations = observations;
    }

    public CollocationModel Model { get; }

    /// <summary>The rows, in a plane whose axes run east and north.</summary>
    public Sites Plane { get; }

    public int RowCount => Plane.Count;

    private CollocationProblem Problem => Model.Solved.Field.Problem;

    public static ControlSurvey Of(CollocationModel model)
    {
        ScalarModel solved = model.Solved;
        Sites plane = PrincipalAxes.Unrotated(model.Data.Locations).ToPlane(solved.Field.Sorted.Locations);

        // Values that lie exactly on their trend have no covariance, and are solved with any noise.
        CovarianceModel covariance = solved.IsExact ? new(null, 0, 1) : solved.Covariance.ToModel();

        IReadOnlyList<FittedPoint> points = model.Points;
        int[] kept = Vectors.Where(points.Count, i => points[i].IsInModel);
        return new(model, plane, covariance, Vectors.Take(kept, solved.Field.Order));
    }

    public int RowOf(int observation) => Array.IndexOf(observations, observation);

    /// <summary>The rows of a usual layout. In a sparse survey two of its places may share one.</summary>
    public int[] RowsOf(ControlPattern pattern) => RowsOf(pattern, Vectors.Build(RowCount, row => row));

    /// <summary>The same within a block of the rows.</summary>
    public int[] RowsOf(ControlPattern pattern, int[] block)
    {
        PlanePoint[] further = pattern switch
        {
            ControlPattern.CornersAndCentre => [new(0.5, 0.5)],
            ControlPattern.CornersNorthAndSouth => [new(0.5, 0), new(0.5, 1)],
            ControlPattern.CornersEastAndWest => [new(0, 0.5), new(1, 0.5)],
            _ => [],
        };
        Region box = BoxOf(block);
        return [.. Corners.Concat(further).Select(share => NearestRow(block, box, share)).Distinct()];
    }

    public Region BoxOf(int[] rows)
    {
        Sites sites = Plane.Take(rows);
        return new(sites.X.Min(), sites.X.Max(), sites.Y.Min(), sites.Y.Max());
    }

    /// <summary>The same survey, in which a layout carries only the trend.</summary>
    public ControlSurvey WithoutSignal() => new(Model, Plane, CovarianceModel.NoiseOnly(1), observations);

    /// <summary>Judges a layout by all rows, and puts it in terms of the observations.</summary>
    public ControlLayout LayoutOf(int[] layout, ControlPattern? pattern = null)
    {
        double[] byRow = Residuals(layout, Vectors.Build(RowCount, row => row)) ?? [];
        double[] byObservation = Vectors.Build(Model.Data.Count, _ => double.NaN);
        for (int row = 0; row < byRow.Length; row++)
            byObservation[observations[row]] = byRow[row];

        double rms = Vectors.Rms(byRow);
        return new(Vectors.Take(observations, layout), byObservation, double.IsNaN(rms) ? null : rms, pattern);
    }

    /// <summary>
    /// The values of some rows less what a layout predicts there, l − A x − C k, with NaN at the layout's own rows;
    /// null if the layout does not determine the trend.
    /// </summary>
    public double[]? Residuals(int[] layout, int[] rows)
    {
        CollocationProblem control = Problem.Take([.. layout.Order()]);
        if (!control.DeterminesTrend)
            return null;

        // No variances are needed, so this is much quicker than the solution's own prediction.
        ISolution solution = new DenseSolver(control).Solve(covariance, control: default);
        CollocationProblem targets = Problem.Take(rows);
        double[] residuals = targets.Values;
        for (int term = 0; term < targets.Design.Length; term++)
            Vectors.AddScaled(residuals, -solution.Trend.Coefficients[term], targets.Design[term]);
        SubtractSignal(residuals, targets.Sites, control.Sites, solution.Weights());

        for (int i = 0; i < rows.Length; i++)
        {
            if (layout.Contains(rows[i]))
                residuals[i] = double.NaN;
        }
        return residuals;
    }

    private void SubtractSignal(double[] residuals, Sites targets, Sites control, double[] weights)
    {
        if (covariance.Signal is not { } signal)
            return;

        var panel = new double[Panel.Height * control.Count];
        var predicted = new double[Panel.Height];
        for (int first = 0; first < residuals.Length; first += Panel.Height)
        {
            signal.FillPanel(targets, first, control, control.Count, covariance.SignalVariance, panel);
            Panel.Multiply(panel, weights, predicted);
            int count = Math.Min(Panel.Height, residuals.Length - first);
            for (int i = 0; i < count; i++)
                residuals[first + i] -= predicted[i];
        }
    }

    private int NearestRow(int[] rows, Region box, PlanePoint share)
    {
        double Distance(int row) =>
            double.Hypot(
                Plane.X[row] - box.West - share.X * box.Width,
                Plane.Y[row] - box.South - share.Y * box.Height
            );

        return rows.MinBy(Distance);
    }
}
