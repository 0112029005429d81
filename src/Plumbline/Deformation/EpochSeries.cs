using Plumbline.Collocation;
using Plumbline.Numerics;

namespace Plumbline.Deformation;

/// <summary>One epoch, adjusted free.</summary>
/// <param name="Adjustment">On the epoch's own numbers of its marks.</param>
/// <param name="Marks">For each of those, the number that it has in all epochs.</param>
internal sealed record Epoch(Adjustment Adjustment, int[] Marks)
{
    private readonly Dictionary<int, int> own = Marks.Index().ToDictionary(pair => pair.Item, pair => pair.Index);

    public int this[int mark] => own[mark];

    public bool Has(int mark) => own.ContainsKey(mark);

    public double Height(int mark) => Adjustment.Heights[own[mark]];
}

/// <summary>The comparison of an epoch with an earlier one.</summary>
/// <param name="Partner">The earlier epoch.</param>
/// <param name="Common">The marks of both.</param>
/// <param name="Tail">The chance of such displacements if no mark had moved.</param>
/// <param name="Datum">The marks whose mean displacement is taken as zero.</param>
/// <param name="DatumTail">That chance for those alone.</param>
/// <param name="Rival">Another group of marks that has about as good a claim to be the stable one.</param>
internal sealed record Comparison(int Partner, int[] Common, double Tail, int[] Datum, double DatumTail, int[]? Rival);

/// <summary>
/// The heights of several epochs in one datum. Each epoch is shifted onto the first, or onto the earliest that shares
/// enough of its marks. Every shift is a linear function of the free heights, so any displacement or rate gets its
/// exact variance.
/// </summary>
internal sealed class EpochSeries
{
    public const int MostCommonMarks = 4000;

    // shifts[k][e] holds the weights that epoch e's free heights have in epoch k's shift, and spread[k][e] those times Q.
    private readonly double[][][] shifts,
        spread;
    private readonly double[] offsets;
    private readonly double[][] shiftCovariance;

    /// <param name="epochs">Each must share a mark with an earlier one, and one of the datum if that is given.</param>
    /// <param name="isInDatum">Tells the marks of the datum; null to find the stable ones.</param>
    /// <param name="level">The tests.</param>
    /// <param name="control">For progress and cancellation.</param>
    public EpochSeries(Epoch[] epochs, Func<int, bool>? isInDatum, TestLevel level, RunControl control)
    {
        (Epochs, Level) = (epochs, level);
        Comparisons = Vectors.Build(epochs.Length - 1, k =>
            Compare(
                k + 1,
                isInDatum,
                control.Part("Comparing epochs", k / (epochs.Length - 1.0), (k + 1) / (epochs.Length - 1.0))
            )
        );

        // A mark that creeps shows only in later epochs, and should not be in the datum of the early ones either.
        HashSet<int> doubted = isInDatum is null ? [.. Comparisons.SelectMany(c => c.Common.Except(c.Datum))] : [];
        Comparisons =
        [
            .. Comparisons.Select(c =>
                c.Datum.Where(mark => !doubted.Contains(mark)).ToArray() is { Length: > 1 } firm
                    ? c with
                    {
                        Datum = firm,
                    }
                    : c
            ),
        ];

        shifts = Vectors.Build(epochs.Length, _ => epochs.Select(epoch => new double[epoch.Marks.Length]).ToArray());
        for (int k = 1; k < epochs.Length; k++)
        {
            (int partner, _, _, int[] datum, _, _) = Comparisons[k - 1];
            for (int e = 0; e < k; e++)
                shifts[partner][e].CopyTo(shifts[k][e], 0);
            foreach (int mark in datum)
            {
                shifts[k][k][epochs[k][mark]] += 1.0 / datum.Length;
                shifts[k][partner][epochs[partner][mark]] -= 1.0 / datum.Length;
            }
        }
        offsets =
        [
            .. shifts.Select(shift =>
                shift.Select((weights, e) => Vectors.Dot(weights, epochs[e].Adjustment.Heights)).Sum()
            ),
        ];
        spread =
        [
            .. shifts.Select(shift =>
                shift.Select((weights, e) => epochs[e].Adjustment.TimesCofactors(weights)).ToArray()
            ),
        ];
        shiftCovariance =
        [
            .. shifts.Select(a => spread.Select(b => a.Zip(b, (x, y) => Vectors.Dot(x, y)).Sum()).ToArray()),
        ];
    }

    public Epoch[] Epochs { get; }

    public TestLevel Level { get; }

    /// <summary>One for each epoch after the first.</summary>
    public Comparison[] Comparisons { get; }

    /// <summary>Whether all common marks pass as a whole, at one level for all comparisons together.</summary>
    public bool IsCongruent => Comparisons.All(comparison => comparison.Tail >= Level.Alpha / Comparisons.Length);

    /// <summary>The earliest epoch that shares at least half as many of the usable marks as any does; −1 if none shares any.</summary>
    public static int PartnerOf(Epoch[] epochs, int epoch, Func<int, bool>? isInDatum)
    {
        int[] shared = Vectors.Build(epoch, e =>
            epochs[epoch].Marks.Count(mark => epochs[e].Has(mark) && isInDatum?.Invoke(mark) != false)
        );
        return Array.FindIndex(shared, count => count > 0 && 2 * count >= shared.Max());
    }

    public int[] EpochsOf(int mark) => Vectors.Where(Epochs.Length, e => Epochs[e].Has(mark));

    public (double Value, double Sigma) Displacement(int mark, int from, int to) =>
        Combine(mark, [(from, -1), (to, 1)]);

    /// <summary>The slope of the straight line through a mark's heights, for one time of each epoch.</summary>
    public (double Value, double Sigma) Rate(int mark, double[] times)
    {
        int[] seen = EpochsOf(mark);
        double mean = seen.Average(e => times[e]),
            squares = seen.Sum(e => Math.Pow(times[e] - mean, 2));
        return Combine(mark, [.. seen.Select(e => (e, (times[e] - mean) / squares))]);
    }

    /// <summary>The covariance of the displacements of some marks between two epochs, in the datum.</summary>
    public double[][] Covariance(int[] marks, int from, int to, RunControl control)
    {
        (int, double)[] terms = [(from, -1), (to, 1)];
        (double[][] covariance, double[] cross, double common) = (
            FreeCovariance(marks, from, to, control),
            [.. marks.Select(mark => WithShifts(mark, terms))],
            OfShifts(terms)
        );
        return Vectors.Build(marks.Length, i =>
            Vectors.Build(marks.Length, j => covariance[i][j] - cross[i] - cross[j] + common)
        );
    }

    private (double, double) Combine(int mark, (int Epoch, double Weight)[] terms) =>
        (
            terms.Sum(t => t.Weight * (Epochs[t.Epoch].Height(mark) - offsets[t.Epoch])),
            Math.Sqrt(
                Math.Max(
                    0,
                    terms.Sum(t =>
                        t.Weight
                        * t.Weight
                        * Epochs[t.Epoch].Adjustment.Cofactor(Epochs[t.Epoch][mark], Epochs[t.Epoch][mark])
                    )
                        - 2 * WithShifts(mark, terms)
                        + OfShifts(terms)
                )
            )
        );

    private double WithShifts(int mark, (int Epoch, double Weight)[] terms) =>
        terms.Sum(a => terms.Sum(b => a.Weight * b.Weight * spread[b.Epoch][a.Epoch][Epochs[a.Epoch][mark]]));

    private double OfShifts((int Epoch, double Weight)[] terms) =>
        terms.Sum(a => terms.Sum(b => a.Weight * b.Weight * shiftCovariance[a.Epoch][b.Epoch]));

    private double[][] FreeCovariance(int[] marks, int from, int to, RunControl control)
    {
        if (marks.Length > MostCommonMarks)
        {
            throw new PlumblineException(
                FormattableString.Invariant(
                    $"Two epochs share {marks.Length:N0} marks, and the limit of a comparison is {MostCommonMarks:N0}. Split the network."
                )
            );
        }
        DenseSolver.RequireMemory(marks.Length, matrices: 10);
        double[][] rows = Vectors.Build(marks.Length, _ => new double[marks.Length]);
        foreach (Epoch epoch in (Epoch[])[Epochs[from], Epochs[to]])
        {
            int[] own = [.. marks.Select(mark => epoch[mark])];
            control.ForEach(own.Length, () =>
                i =>
                    Vectors.AddScaled(
                        rows[i],
                        1,
                        Vectors.Take(epoch.Adjustment.TimesCofactors(Vectors.Unit(epoch.Marks.Length, own[i])), own)
                    )
            );
        }
        return rows;
    }

    private Comparison Compare(int epoch, Func<int, bool>? isInDatum, RunControl control)
    {
        int partner = PartnerOf(Epochs, epoch, isInDatum);
        int[] common = [.. Epochs[epoch].Marks.Where(Epochs[partner].Has).Order()];
        var test = new Congruence(
            [.. common.Select(mark => Epochs[epoch].Height(mark) - Epochs[partner].Height(mark))],
            FreeCovariance(common, partner, epoch, control),
            Level,
            control
        );
        List<int[]> groups = isInDatum is null
            ? test.Groups()
            : [Vectors.Where(common.Length, i => isInDatum(common[i]))];
        int[]? rival = groups.Find(group =>
            !group.Intersect(groups[0]).Any() && group.Length >= 0.8 * groups[0].Length
        );
        return new(
            partner,
            common,
            test.Tail(Vectors.Build(common.Length, i => i)),
            Vectors.Take(common, groups[0]),
            test.Tail(groups[0]),
            rival is null ? null : Vectors.Take(common, rival)
        );
    }
}
