using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Solvers;

/// <summary>
/// wᵀK w, the variance of a weighted sum of a stationary signal, in time that is linear in the sites. It is the
/// black-box multipole method of Fong and Darve (2009), for a sum alone.
/// </summary>
/// <remarks>
/// The weights of each cell are moved to a few Chebyshev nodes, which keeps their effect on all cells but the
/// neighbouring ones. So Q(w) = Near(w) − Near(w̃) + Q(w̃), where Near sums over pairs in neighbouring cells, and Q(w̃)
/// is found in the same way with cells twice as wide. The sites are taken to lie in a plane.
/// </remarks>
internal static class SumVariance
{
    /// <summary>The Chebyshev nodes along a cell's side. Each one more makes the far pairs about six times as exact.</summary>
    private const int Order = 7;

    /// <summary>Up to so many sites, all pairs are summed.</summary>
    private const int MostDirect = 4000;

    /// <summary>The first cells are so small that a site shares its own with about so many others at most.</summary>
    private const double SitesInCell = 3 * Order * Order;

    /// <summary>Sites that coincide share a cell of any size, so the cells are halved only so often.</summary>
    private const int MostHalvings = 24;

    /// <summary>The neighbours that come after a cell. Each of these pairs stands for its mirror image too.</summary>
    private static readonly (long Column, long Row)[] Later = [(1, 0), (-1, 1), (0, 1), (1, 1)];

    private static readonly double[] Nodes = Vectors.Build(Order, k => double.CosPi((k + 0.5) / Order));

    private static readonly double[] NodeWeights = Vectors.Build(Order, k =>
        1 / Nodes.Where((_, j) => j != k).Aggregate(1.0, (product, other) => product * (Nodes[k] - other))
    );

    /// <summary>For each of several sets of weights on the same sites, at little more than the cost of one.</summary>
    public static double[] Of(CovarianceModel model, Sites sites, double[][] weights, RunControl control)
    {
        var sums = new double[weights.Length];
        if (!model.HasSignal)
            return sums;

        var metric = Metric.Of(model);
        var all = new Load(new(sites.X, sites.Y, new double[sites.Count]), weights);
        for (double side = FirstSide(all, metric); all.Count > MostDirect; side *= 2)
        {
            Dictionary<(long, long), Load> cells = Split(all, metric, side);
            Dictionary<(long, long), Load> moved = cells.ToDictionary(
                cell => cell.Key,
                cell => Moved(cell, metric, side)
            );
            AddNear(sums, 1, model, cells, control);
            AddNear(sums, -1, model, moved, control);
            all = Load.Join([.. moved.Values]);
        }
        return
        [
            .. sums.Zip(all.Weights, (sum, rest) =>
                Math.Max(0, sum + SignalMatrix.QuadraticForm(model, all.Sites, rest, control.Silent))
            ),
        ];
    }

    private static (long, long) CellOf(Load load, int site, Metric metric, double side)
    {
        PlanePoint at = metric.InLengths(load.Sites, site);
        return ((long)Math.Floor(at.X / side), (long)Math.Floor(at.Y / side));
    }

    private static double FirstSide(Load all, Metric metric)
    {
        int count = all.Count;
        if (count <= MostDirect)
            return 1;

        double Crowding(double side) =>
            Enumerable.Range(0, count).CountBy(i => CellOf(all, i, metric, side)).Sum(cell => Math.Pow(cell.Value, 2))
            / count;

        double reach = Enumerable.Range(0, count).Max(i => metric.InLengths(all.Sites, i).Length) + 1e-100;
        double side = 2 * reach * Math.Sqrt(SitesInCell / count);
        for (int k = 0; k < MostHalvings && Crowding(side) > SitesInCell; k++)
            side /= Math.Sqrt(2);
        return side;
    }

    private static Dictionary<(long, long), Load> Split(Load all, Metric metric, double side) =>
        Enumerable
            .Range(0, all.Count)
            .GroupBy(i => CellOf(all, i, metric, side))
            .ToDictionary(cell => cell.Key, cell => all.Take([.. cell]));

    /// <summary>The weights of a cell on its Chebyshev nodes, unless its sites are fewer than those.</summary>
    private static Load Moved(KeyValuePair<(long Column, long Row), Load> cell, Metric metric, double side)
    {
        Load own = cell.Value;
        if (own.Count <= Order * Order)
            return own;

        var centre = new PlanePoint((cell.Key.Column + 0.5) * side, (cell.Key.Row + 0.5) * side);
        double[][] weights = Array.ConvertAll(own.Weights, _ => new double[Order * Order]);
        Span<double> across = stackalloc double[Order];
        Span<double> up = stackalloc double[Order];
        Span<double> shares = stackalloc double[Order * Order];
        for (int site = 0; site < own.Count; site++)
        {
            PlanePoint at = 2 / side * (metric.InLengths(own.Sites, site) - centre);
            Lagrange(at.X, across);
            Lagrange(at.Y, up);
            for (int node = 0; node < shares.Length; node++)
                shares[node] = across[node % Order] * up[node / Order];
            for (int set = 0; set < weights.Length; set++)
                Vectors.AddScaled(weights[set], own.Weights[set][site], shares);
        }

        PlanePoint NodeAt(int k) =>
            metric.FromLengths(centre + side / 2 * new PlanePoint(Nodes[k % Order], Nodes[k / Order]));
        return new(Sites.InPlane(Vectors.Build(Order * Order, NodeAt)), weights);
    }

    private static void Lagrange(double x, Span<double> polynomials)
    {
        for (int k = 0; k < Order; k++)
        {
            polynomials[k] = NodeWeights[k];
            for (int j = 0; j < Order; j++)
                polynomials[k] *= j == k ? 1 : x - Nodes[j];
        }
    }

    private static void AddNear(
        double[] sums,
        double sign,
        CovarianceModel model,
        Dictionary<(long, long), Load> cells,
        RunControl control
    )
    {
        double[] Between(Load one, Load other) =>
            [
                .. one.Weights.Zip(SignalMatrix.TimesEach(model, one.Sites, other.Sites, other.Weights), (w, kw) =>
                    Vectors.Dot(w, kw)
                ),
            ];

        (long Column, long Row)[] keys = [.. cells.Keys];
        var ofCells = new double[keys.Length][];
        void SumCell(int index)
        {
            (long column, long row) = keys[index];
            Load own = cells[keys[index]];
            ofCells[index] = Between(own, own);
            foreach (
                Load other in Later
                    .Select(step => cells.GetValueOrDefault((column + step.Column, row + step.Row)))
                    .OfType<Load>()
            )
                Vectors.AddScaled(ofCells[index], 2, Between(own, other));
        }

        control.Silent.ForEach(keys.Length, () => SumCell);
        foreach (double[] ofCell in ofCells)
            Vectors.AddScaled(sums, sign, ofCell);
    }

    /// <summary>Sites, and sets of weights on them.</summary>
    private sealed record Load(Sites Sites, double[][] Weights)
    {
        public int Count => Sites.Count;

        public static Load Join(Load[] loads)
        {
            double[] All(Func<Load, double[]> column) => [.. loads.SelectMany(column)];

            var sites = new Sites(All(load => load.Sites.X), All(load => load.Sites.Y), All(load => load.Sites.Z));
            return new(sites, Vectors.Build(loads[0].Weights.Length, set => All(load => load.Weights[set])));
        }

        public Load Take(int[] rows) =>
            new(Sites.Take(rows), Array.ConvertAll(Weights, set => Vectors.Take(set, rows)));
    }

    /// <summary>The linear map to the plane in which the signal is the same in all directions, by its two columns.</summary>
    private readonly record struct Metric(PlanePoint OfEast, PlanePoint OfNorth)
    {
        public static Metric Of(CovarianceModel model)
        {
            Vector3D east = model.Signal!.InLengths(1, 0, 0);
            Vector3D north = model.Signal.InLengths(0, 1, 0);
            return new(new(east.X, east.Y), new(north.X, north.Y));
        }

        public PlanePoint InLengths(Sites sites, int row) => sites.X[row] * OfEast + sites.Y[row] * OfNorth;

        public PlanePoint FromLengths(PlanePoint at) =>
            1 / OfEast.Cross(OfNorth) * new PlanePoint(at.Cross(OfNorth), OfEast.Cross(at));
    }
}
