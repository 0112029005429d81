using Plumbline.Collocation;
using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Surfaces;

namespace Plumbline.NetworkDesign;

internal enum MarkStatus
{
    Keep,
    Drop,
    Add,
    Outlier,
}

/// <param name="PerWave">Marks to a wave.</param>
/// <param name="MaxRedundancy">Marks with a higher partial redundancy are dropped.</param>
/// <param name="KeepsBoundary">Whether the corners of the marks' hull are put back.</param>
/// <param name="TwinImpact">If given, a mark with a higher impact factor gets a twin.</param>
internal sealed record SamplingOptions(
    double PerWave = 5,
    double MaxRedundancy = 0.95,
    bool KeepsBoundary = false,
    double? TwinImpact = null
);

/// <summary>
/// Algorithm 2 of Holst, Eling and Kuhlmann (2013): one mark in each cell of a grid that samples the polynomial's waves,
/// thinned until every mark matters. All is in the plane of the polynomial's axes, and all marks weigh the same.
/// </summary>
internal sealed class SamplingDesign
{
    private readonly Stepwise model;

    public SamplingDesign(Stepwise model, Sites marks, Area region, SamplingOptions options)
    {
        this.model = model;
        int n = marks.Count,
            cells =
                CellsPerSide = (int)Math.Ceiling(options.PerWave * Math.Max(1, (model.Final.Order - 1) / 2.0) - 1e-9);
        int[] sound = Vectors.Where(n, i => model.Final.Fit.IsKept[i]);
        Region box = Box = region.Box;
        static int Step(double share, int count) =>
            share is < -1e-9 or > 1 + 1e-9 ? -count * count : (int)Math.Min(share * count, count - 1);
        ILookup<int, int> inCell = sound.ToLookup(i =>
            Step((marks.Y[i] - box.South) / box.Height, cells) * cells
            + Step((marks.X[i] - box.West) / box.Width, cells)
        );
        List<(double X, double Y)> places = [.. marks.X.Zip(marks.Y)];
        var chosen = new List<int>();
        for (int cell = 0; cell < cells * cells; cell++)
        {
            (double x, double y) = (
                box.West + (cell % cells + 0.5) * box.Width / cells,
                box.South + (cell / cells + 0.5) * box.Height / cells
            );
            if (inCell.Contains(cell))
                chosen.Add(
                    inCell[cell]
                        .MinBy(i =>
                            (
                                Math.Round(double.Hypot(marks.X[i] - x, marks.Y[i] - y) / box.Width, 9),
                                marks.X[i],
                                marks.Y[i]
                            )
                        )
                );
            else if (region.Contains(x, y))
            {
                chosen.Add(places.Count);
                places.Add((x, y));
            }
        }

        DowndatedFit thinned = Geometry([.. chosen.Select(i => places[i])]);
        while (
            Vectors.Where(chosen.Count, k => thinned.IsKept[k]).MinBy(k => thinned.Impacts[k]) is var least
            && 1 - thinned.Impacts[least] > options.MaxRedundancy
        )
            thinned.Toggle(least);
        chosen = [.. chosen.Where((_, k) => thinned.IsKept[k])];
        if (options.KeepsBoundary)
        {
            HashSet<(double, double)> hull = [.. Area.HullOf(marks.Take(sound)).Outlines[0]];
            chosen = [.. chosen.Union(sound.Where(i => hull.Contains(places[i])))];
        }
        foreach (
            (double impact, int mark) in Geometry([.. chosen.Select(i => places[i])])
                .Impacts.Zip(chosen.ToArray())
                .Where(pair => pair.First > options.TwinImpact)
        )
        {
            // A twin stands a twentieth of a cell away, in the first direction that is inside, starting towards the middle.
            double inward = Math.Atan2(box.CentreNorth - places[mark].Y, box.CentreEast - places[mark].X),
                gap = Math.Min(box.Width, box.Height) / cells / 20;
            foreach (
                (double X, double Y) twin in Enumerable
                    .Range(0, 12)
                    .Select(k =>
                        (
                            X: places[mark].X + gap * Math.Cos(inward + k * Math.Tau / 12),
                            Y: places[mark].Y + gap * Math.Sin(inward + k * Math.Tau / 12)
                        )
                    )
                    .Where(p => region.Contains(p.X, p.Y))
                    .Take(1)
            )
            {
                chosen.Add(places.Count);
                places.Add(twin);
                Twins++;
            }
        }

        chosen.Sort();
        Added = [.. chosen.Where(i => i >= n).Select(i => places[i])];
        Status = [.. Vectors.Build(n, i => !model.Final.Fit.IsKept[i] ? MarkStatus.Outlier
                : chosen.BinarySearch(i) >= 0 ? MarkStatus.Keep
                : MarkStatus.Drop), .. Added.Select(_ => MarkStatus.Add)];
        double[] Spread(IEnumerable<int> rows, IEnumerable<int> of)
        {
            double[] all = Vectors.Build(Status.Length, _ => double.NaN);
            foreach ((int row, double impact) in rows.Zip(Geometry([.. of.Select(i => places[i])]).Impacts))
                all[row] = impact;
            return all;
        }
        (ImpactsBefore, ImpactsAfter) = (
            Spread(sound, sound),
            Spread(Vectors.Where(Status.Length, i => Status[i] is MarkStatus.Keep or MarkStatus.Add), chosen)
        );
    }

    public int CellsPerSide { get; }

    public Region Box { get; }

    public (double X, double Y)[] Added { get; }

    public int Twins { get; }

    /// <summary>For the marks and then the added ones, as are the impact factors, which are NaN for a mark that takes no part.</summary>
    public MarkStatus[] Status { get; }

    public double[] ImpactsBefore { get; }

    public double[] ImpactsAfter { get; }

    /// <summary>The residuals of the dropped marks from the polynomial of the kept ones; null if those do not determine it.</summary>
    public double[]? Check(Sites marks, double[] values)
    {
        int[] kept = Vectors.Where(marks.Count, i => Status[i] == MarkStatus.Keep);
        double[][] design = model.Design(marks);
        var fit = TrendFit.Solve(
            [.. design.Select(column => Vectors.Take(column, kept))],
            Vectors.Take(values, kept),
            0
        );
        var g = new double[design.Length];
        return fit.Qr.Independence > 1e-8
            ? Vectors.Build(marks.Count, i =>
                Status[i] == MarkStatus.Drop ? values[i] - fit.Evaluate(design, i, g) : double.NaN
            )
            : null;
    }

    private DowndatedFit Geometry((double X, double Y)[] places) =>
        ThinQr.FactoriseInPlace(model.Design(Area.Plane(places))) is { Independence: > 1e-9 } qr
            ? DowndatedFit.Solve(qr.Q, new double[places.Length])
            : throw new PlumblineException(
                "So few cells lie in the region that their marks do not determine the polynomial. Check the boundary, or give more marks to a wave."
            );
}
