using Plumbline.Collocation;
using Plumbline.Numerics;

namespace Plumbline.NetworkDesign;

/// <summary>Chapter 6 of the thesis: which few points of a dense survey, as control, give back all the others best.</summary>
/// <param name="model">Fitted to the whole survey. Its trend and covariance serve every layout, on its sorted rows.</param>
/// <param name="plane">Those rows, in the plane in which the survey has its corners.</param>
/// <param name="seed">For the search.</param>
internal sealed class ControlDesign(ScalarModel model, Sites plane, int seed)
{
    private readonly int[] shuffled = Vectors.Shuffled(plane.Count, seed);
    private readonly CovarianceModel covariance = model.IsExact ? new(null, 0, 1) : model.Covariance.ToModel();

    public IEnumerable<(string Name, int[] Rows)> UsualLayouts()
    {
        (double west, double south, double width, double height) = (
            plane.X.Min(),
            plane.Y.Min(),
            plane.X.Max() - plane.X.Min(),
            plane.Y.Max() - plane.Y.Min()
        );
        int[] At(params (double X, double Y)[] places) =>
            [
                .. ((IEnumerable<(double X, double Y)>)[(0, 0), (1, 0), (0, 1), (1, 1), .. places])
                    .Select(p =>
                        Enumerable
                            .Range(0, plane.Count)
                            .MinBy(i =>
                                double.Hypot(plane.X[i] - west - p.X * width, plane.Y[i] - south - p.Y * height)
                            )
                    )
                    .Distinct(),
            ];
        return
        [
            ("corners", At()),
            ("corners and centre", At((0.5, 0.5))),
            ("corners, north and south", At((0.5, 0), (0.5, 1))),
            ("corners, east and west", At((0, 0.5), (1, 0.5))),
        ];
    }

    /// <summary>At all rows, with NaN at the control points; null if they do not determine the trend.</summary>
    public double[]? Residuals(int[] layout) => Residuals(layout, Vectors.Build(plane.Count, i => i));

    /// <summary>Starts from evenly spread points or a usual layout, and swaps points while that lowers the error.</summary>
    public int[] Best(int count, int trials, RunControl control)
    {
        int[] sample = [.. shuffled.Take(600).Order()];
        double Error(int[] layout) =>
            Residuals(layout, sample) is { } residuals ? Vectors.Rms(residuals) : double.PositiveInfinity;
        int[] best = UsualLayouts().Select(layout => Spread(layout.Rows, count)).MinBy(Error)!;
        (double least, var random) = (Error(best), new Random(seed));
        KdTree tree = plane.BuildTree();
        for (int trial = 0; trial < trials; trial++)
        {
            control.Report("Trying layouts", (double)trial / trials);
            var near = new int[Math.Min(100, plane.Count / count + 1)];
            tree.Nearest(plane.X[best[trial % count]], plane.Y[best[trial % count]], 0, near, new double[near.Length]);
            int[] next = [.. best];
            next[trial % count] = random.Next(2) == 0 ? near[random.Next(near.Length)] : random.Next(plane.Count);
            if (!best.Contains(next[trial % count]) && Error(next) is var error && error < least)
                (best, least) = (next, error);
        }
        return best;
    }

    // Adds the point furthest from all so far, again and again.
    private int[] Spread(int[] start, int count)
    {
        List<int> rows = [.. start.Take(count)];
        while (rows.Count < count)
            rows.Add(shuffled.Take(2000).Except(rows).MaxBy(i => rows.Min(j => plane.Distance(i, j))));
        return [.. rows];
    }

    private double[]? Residuals(int[] layout, int[] rows)
    {
        (CollocationProblem control, CollocationProblem targets) = (
            model.Field.Problem.Take([.. layout.Order()]),
            model.Field.Problem.Take(rows)
        );
        if (!control.DeterminesTrend)
            return null;
        ISolution solution = new DenseSolver(control).Solve(covariance, default);
        (double[] weights, double[] residuals) = (solution.Weights(), targets.Values);
        for (int j = 0; j < targets.Design.Length; j++)
            Vectors.AddScaled(residuals, -solution.Trend.Coefficients[j], targets.Design[j]);
        double[] panel = new double[Panel.Height * layout.Length],
            signal = new double[Panel.Height];
        for (int first = 0; first < rows.Length; first += Panel.Height)
        {
            covariance.Signal?.FillPanel(
                targets.Sites,
                first,
                control.Sites,
                layout.Length,
                covariance.SignalVariance,
                panel
            );
            Panel.Multiply(panel, weights, signal);
            for (int i = first; i < Math.Min(rows.Length, first + Panel.Height); i++)
                residuals[i] = layout.Contains(rows[i]) ? double.NaN : residuals[i] - signal[i - first];
        }
        return residuals;
    }
}
