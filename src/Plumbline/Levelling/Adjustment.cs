using MathNet.Numerics.LinearAlgebra;
using Plumbline.Numerics;

namespace Plumbline.Levelling;

/// <summary>How well one observation is checked by the others.</summary>
/// <param name="Residual">Observed less adjusted.</param>
/// <param name="Redundancy">The share of an error in it that shows in its residual.</param>
/// <param name="W">Baarda's w, with the a priori variance; NaN where nothing checks it.</param>
/// <param name="BiasSigma">The sigma of an estimated error in it. The minimal detectable bias is a multiple of this.</param>
internal readonly record struct Reliability(double Residual, double Redundancy, double W, double BiasSigma);

/// <summary>
/// The Gauss-Markov adjustment of a levelling network, sparse throughout. A free network is solved with one mark held,
/// and then S-transformed. Covariances are a priori.
/// </summary>
internal sealed class Adjustment
{
    /// <summary>A redundancy number below this is rounding error.</summary>
    public const double Unchecked = 1e-7;

    private readonly SparseCholesky normals;
    private readonly int[] unknown;
    private readonly int unknownCount;
    private readonly Matrix<double>[] weights;

    public Adjustment(Network network, Datum datum)
    {
        if (network.LooseParts(datum).Length > 0)
            throw new PlumblineException("The network falls into parts, and the datum does not hold them all.");
        (Network, Datum) = (network, datum);
        DatumMarks = datum.IsFree ? datum.Marks ?? Vectors.Build(network.MarkCount, i => i) : [];
        int next = 0;
        unknown = Vectors.Build(network.MarkCount, i =>
            (datum.IsFree ? i == DatumMarks[0] : datum.Fixed.ContainsKey(i)) ? -1 : next++
        );
        unknownCount = next;
        weights = [.. datum.Weighted.Select(known => Inverted(known.Covariance))];

        // Solving for corrections to carried heights keeps every digit of the small numbers.
        double[] start = network.Carry(datum.IsFree ? [(DatumMarks[0], 0)] : datum.Known),
            side = new double[network.MarkCount];
        var terms = new List<MatrixElement>(3 * network.Lines.Length);
        void Add(int a, int b, double value)
        {
            if (unknown[a] >= 0 && unknown[b] >= 0)
                terms.Add(new(unknown[a], unknown[b], value));
        }
        foreach ((int from, int to, double dh, double sigma, _) in network.Lines)
        {
            double p = 1 / (sigma * sigma),
                weighted = p * (dh - (start[to] - start[from]));
            Add(from, from, p);
            Add(to, to, p);
            Add(from, to, -p);
            (side[to], side[from]) = (side[to] + weighted, side[from] - weighted);
        }
        foreach ((KnownHeights known, Matrix<double> p) in datum.Weighted.Zip(weights))
        {
            foreach ((int i, int j, double value) in p.EnumerateIndexed())
            {
                if (i >= j)
                    Add(known.Marks[i], known.Marks[j], value);
                side[known.Marks[i]] += value * (known.Heights[j] - start[known.Marks[j]]);
            }
        }
        normals = SparseCholesky.Factorise(unknownCount, terms);
        double[] corrections = TimesCofactors(side);
        Residuals =
        [
            .. network.Lines.Select(line =>
                line.Dh - (start[line.To] - start[line.From]) - (corrections[line.To] - corrections[line.From])
            ),
        ];
        Heights = Vectors.Build(start.Length, i => start[i] + corrections[i]);
        int[] anchors = [.. DatumMarks.Where(datum.Approximate.ContainsKey)];
        if (anchors.Length == 0 && datum.IsFree)
            anchors = [.. datum.Approximate.Keys];
        double shift = anchors.Length > 0 ? anchors.Average(i => datum.Approximate[i] - Heights[i]) : 0;
        for (int i = 0; i < Heights.Length; i++)
            Heights[i] += shift;
        SumOfSquares =
            Residuals.Select((v, k) => Math.Pow(v / network.Lines[k].Sigma, 2)).Sum()
            + datum.Weighted.Select((known, b) => ResidualsOf(known) * (weights[b] * ResidualsOf(known))).Sum();
        Freedom = network.Lines.Length + datum.Weighted.Sum(known => known.Marks.Length) - unknownCount;
    }

    public Network Network { get; }

    public Datum Datum { get; }

    /// <summary>Of a free network; else none.</summary>
    public int[] DatumMarks { get; }

    public double[] Heights { get; }

    /// <summary>Observed less adjusted, for each line.</summary>
    public double[] Residuals { get; }

    /// <summary>vᵀP v.</summary>
    public double SumOfSquares { get; }

    public int Freedom { get; }

    /// <summary>The a posteriori sigma over the a priori one; NaN without redundancy.</summary>
    public double SigmaRatio => Freedom > 0 ? Math.Sqrt(SumOfSquares / Freedom) : double.NaN;

    /// <summary>The two-sided global test; null without redundancy.</summary>
    public static bool? PassesGlobalTest(double sumOfSquares, int freedom, double alpha) =>
        freedom == 0
            ? null
            : Quantiles.ChiSquaredTail(sumOfSquares, freedom) is var tail && tail >= alpha / 2 && tail <= 1 - alpha / 2;

    /// <summary>Q x, where Q is the heights' covariance before any S-transformation: that of a held mark is zero.</summary>
    public double[] TimesCofactors(double[] x)
    {
        var b = new double[unknownCount];
        for (int i = 0; i < x.Length; i++)
        {
            if (unknown[i] >= 0)
                b[unknown[i]] = x[i];
        }
        b = normals.Solve(b);
        return Vectors.Build(x.Length, i => unknown[i] < 0 ? 0 : b[unknown[i]]);
    }

    /// <summary>An element of that Q, for a mark with itself or with one that a line joins it to.</summary>
    public double Cofactor(int a, int b) =>
        unknown[a] < 0 || unknown[b] < 0 ? 0 : normals.Inverse(unknown[a], unknown[b]);

    /// <summary>The sigma of each height in the datum.</summary>
    public double[] Sigmas()
    {
        var mean = new double[Heights.Length];
        foreach (int mark in DatumMarks)
            mean[mark] = 1.0 / DatumMarks.Length;
        double[] q = TimesCofactors(mean);
        double ofMean = Vectors.Dot(q, mean);
        return Vectors.Build(mean.Length, i => Math.Sqrt(Math.Max(0, Cofactor(i, i) - 2 * q[i] + ofMean)));
    }

    public Reliability OfLine(int index)
    {
        (int from, int to, _, double sigma, _) = Network.Lines[index];
        double r = 1 - (Cofactor(from, from) + Cofactor(to, to) - 2 * Cofactor(from, to)) / (sigma * sigma);
        return r < Unchecked
            ? new(Residuals[index], 0, double.NaN, double.NaN)
            : new(Residuals[index], r, Residuals[index] / (sigma * Math.Sqrt(r)), sigma / Math.Sqrt(r));
    }

    /// <summary>For each weighted height, with w = (P v)ᵢ / √(P Qv P)ᵢᵢ, which allows for their correlation.</summary>
    public IEnumerable<(int Mark, double Given, Reliability Reliability)> OfKnownHeights() =>
        Datum.Weighted.SelectMany(
            (known, b) =>
            {
                int n = known.Marks.Length;
                Matrix<double> shown =
                        Matrix<double>.Build.Dense(n, n, (i, j) =>
                            known.Covariance[i][j] - Cofactor(known.Marks[i], known.Marks[j])
                        ) * weights[b],
                    tested = weights[b] * shown;
                Vector<double> v = ResidualsOf(known),
                    pv = weights[b] * v;
                return Vectors.Build(n, i =>
                    (
                        known.Marks[i],
                        known.Heights[i],
                        tested[i, i] < Unchecked * weights[b][i, i]
                            ? new Reliability(v[i], 0, double.NaN, double.NaN)
                            : new(v[i], shown[i, i], pv[i] / Math.Sqrt(tested[i, i]), 1 / Math.Sqrt(tested[i, i]))
                    )
                );
            }
        );

    private static Matrix<double> Inverted(double[][] covariance)
    {
        try
        {
            return Matrix<double>
                .Build.DenseOfRowArrays(covariance)
                .Cholesky()
                .Solve(Matrix<double>.Build.DenseIdentity(covariance.Length));
        }
        catch (ArgumentException e)
        {
            throw new PlumblineException("The covariance matrix of the weighted marks is not positive definite.", e);
        }
    }

    private Vector<double> ResidualsOf(KnownHeights known) =>
        Vector<double>.Build.Dense(known.Marks.Length, i => known.Heights[i] - Heights[known.Marks[i]]);
}
