using Plumbline.Collocation;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Surfaces;

/// <summary>
/// A polynomial for each cell of a grid. Without overlap the patches abut, with steps between them; with it they are
/// blended smoothly. A patch with too few points of its own takes the nearest.
/// </summary>
internal sealed class Patchwork : Interpolator
{
    private readonly Region box;
    private readonly int columns,
        rows;
    private readonly double overlap;
    private readonly Lazy<Patch>[] patches;

    public Patchwork(ScalarData data, Trend trend, int? count, double overlap)
        : base(data)
    {
        LayoutCheck.RequireCount(data, new() { Trend = trend, Covariance = CovarianceFamily.None });
        LayoutCheck.RequireSpread(ScalarField.Pose(data, new() { Trend = trend }));
        int parameters = TrendBasis.ParameterCount(trend);
        (box, this.overlap) = (new(At.X.Min(), At.X.Max() + 1e-100, At.Y.Min(), At.Y.Max() + 1e-100), overlap);
        double longer = Math.Max(box.Width, box.Height),
            side = count is { } given
                ? longer / given
                : Math.Max(longer / 1000, Math.Sqrt(box.Width * box.Height * 2 * parameters / data.Count));
        (columns, rows) = (
            (int)Math.Max(1, Math.Round(box.Width / side)),
            (int)Math.Max(1, Math.Round(box.Height / side))
        );
        ILookup<int, int> members = Enumerable
            .Range(0, At.Count)
            .SelectMany(i => Weights(At.X[i], At.Y[i]).Select(w => (w.Patch, i)))
            .ToLookup(pair => pair.Patch, pair => pair.i);
        var tree = new KdTree(At.X, At.Y, new double[At.Count]);
        patches = Vectors.Build(columns * rows, k => new Lazy<Patch>(() =>
        {
            int[] own = [.. members[k]];
            for (int least = 3 * parameters; ; least *= 2)
            {
                if (
                    own.Length >= Math.Min(At.Count, 3 * parameters)
                    && new Patch(At, data.Values.Unwrap(), own, trend) is var patch
                    && (patch.Holds(Cell(k)) || own.Length == At.Count)
                )
                    return patch;
                var near = new int[Math.Min(least, At.Count)];
                tree.Nearest(Cell(k).CentreEast, Cell(k).CentreNorth, 0, near, new double[near.Length]);
                own = [.. own.Union(near)];
            }
        }));
    }

    public string Layout => $"{columns} x {rows}";

    protected override double ValueAt(double x, double y) =>
        Weights(x, y).Sum(w => w.Weight * patches[w.Patch].Value.At(x, y));

    protected override double Without(int point) =>
        Weights(At.X[point], At.Y[point]).Sum(w => w.Weight * patches[w.Patch].Value.Without(point));

    private Region Cell(int k) =>
        new(
            box.West + k % columns * box.Width / columns,
            box.West + (k % columns + 1) * box.Width / columns,
            box.South + k / columns * box.Height / rows,
            box.South + (k / columns + 1) * box.Height / rows
        );

    private IEnumerable<(int Patch, double Weight)> Weights(double x, double y) =>
        from a in Along((x - box.West) / box.Width * columns, columns)
        from b in Along((y - box.South) / box.Height * rows, rows)
        select (b.Cell * columns + a.Cell, a.Weight * b.Weight);

    private IEnumerable<(int Cell, double Weight)> Along(double t, int cells)
    {
        double Passed(int edge) =>
            edge <= 0 ? 1
            : edge >= cells ? 0
            : overlap == 0 ? (t >= edge ? 1 : 0)
            : Math.Clamp((t - edge + overlap) / (2 * overlap), 0, 1) is var s ? s * s * (3 - 2 * s)
            : 0;
        return Enumerable
            .Range((int)Math.Clamp(t, 0, cells - 1) - 1, 3)
            .Select(cell => (Cell: cell, Weight: Passed(cell) - Passed(cell + 1)))
            .Where(w => w.Weight > 0);
    }

    private sealed class Patch
    {
        private readonly PolynomialBasis basis;
        private readonly TrendFit fit;
        private readonly int[] members;
        private readonly double[] values;

        public Patch(Sites all, double[] values, int[] members, Trend trend)
        {
            Sites own = all.Take(members);
            (this.members, this.values, basis) = (members, values, PolynomialBasis.Of(trend, own));
            fit = TrendFit.Solve(basis.Design(own), Vectors.Take(values, members), 0);
        }

        /// <summary>Whether the points pin the polynomial down all over a cell: nowhere does it magnify their errors more than threefold.</summary>
        public bool Holds(Region cell)
        {
            var g = new double[fit.Coefficients.Length];
            double[][] design = basis.Design(
                new(
                    Vectors.Build(9, i => cell.West + i % 3 * cell.Width / 2),
                    Vectors.Build(9, i => cell.South + i / 3 * cell.Height / 2),
                    new double[9]
                )
            );
            return fit.Qr.Independence > 1e-6
                && Enumerable
                    .Range(0, 9)
                    .All(i => double.IsFinite(fit.Evaluate(design, i, g)) && Vectors.Dot(g, g) < 9);
        }

        public double At(double x, double y) =>
            fit.Evaluate(basis.Design(new([x], [y], [0])), 0, stackalloc double[fit.Coefficients.Length]);

        public double Without(int point) =>
            Array.IndexOf(members, point) is var k && 1 - fit.Qr.Q.Sum(q => q[k] * q[k]) is > 1e-9 and var r
                ? values[point] - fit.WhitenedResiduals[k] / r
                : double.NaN;
    }
}
