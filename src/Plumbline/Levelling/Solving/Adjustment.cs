using MathNet.Numerics.LinearAlgebra;
using Plumbline.Numerics;

namespace Plumbline.Levelling.Solving;

/// <summary>
/// The Gauss-Markov adjustment of a levelling network, x = (AᵀP A)⁻¹AᵀP l, sparse throughout. A free network is solved
/// with one mark held, and then S-transformed to its datum. All covariances are a priori, and all is in metres.
/// </summary>
internal sealed class Adjustment
{
    private Adjustment() { }

    public required MarkGraph Graph { get; init; }

    public required GraphDatum Datum { get; init; }

    /// <summary>The datum's weighted heights, with their weights.</summary>
    public required WeightedBlock[] Blocks { get; init; }

    /// <summary>Of a free network, the marks whose corrections have the least norm; else none.</summary>
    public required int[] DatumMarks { get; init; }

    /// <summary>Of a free network, the marks whose approximate heights it keeps the mean of; else none.</summary>
    public required int[] Anchors { get; init; }

    /// <summary>The covariance of the heights before any S-transformation.</summary>
    public required HeightCofactors Cofactors { get; init; }

    public required double[] Heights { get; init; }

    /// <summary>Observed less adjusted, for each line.</summary>
    public required double[] Residuals { get; init; }

    /// <summary>vᵀP v, over the lines and the weighted heights.</summary>
    public required double SumOfSquares { get; init; }

    public int Freedom => Graph.Lines.Length + Blocks.Sum(block => block.Given.Marks.Length) - Cofactors.UnknownCount;

    /// <summary>Adjusts a network of which the datum leaves no part loose.</summary>
    public static Adjustment Solve(MarkGraph graph, GraphDatum datum)
    {
        int[] datumMarks = DatumMarksOf(graph, datum);
        WeightedBlock[] blocks = [.. datum.Weighted.Select(WeightedBlock.Of)];
        bool IsHeld(int mark) => datum.IsFree ? mark == datumMarks[0] : datum.Fixed.ContainsKey(mark);

        // Solving for corrections to carried heights keeps every digit of the small numbers.
        double[] carried = graph.CarryHeights(datum.IsFree ? [new(datumMarks[0], Height: 0)] : datum.Known);
        HeightCofactors cofactors = HeightCofactors.Of(graph, blocks, IsHeld);
        double[] corrections = cofactors.Times(RightSide(graph, blocks, carried));
        double[] residuals = Array.ConvertAll(graph.Lines, line =>
            line.Dh - Rise(line, carried) - Rise(line, corrections)
        );

        double[] heights = Vectors.Build(graph.MarkCount, mark => carried[mark] + corrections[mark]);
        int[] anchors = AnchorsOf(datum, datumMarks);
        ShiftOnto(datum.Approximate, anchors, heights);

        double ofLines = residuals.Select((v, k) => Math.Pow(v / graph.Lines[k].Sigma, 2)).Sum();
        return new()
        {
            Graph = graph,
            Datum = datum,
            Blocks = blocks,
            DatumMarks = datumMarks,
            Anchors = anchors,
            Cofactors = cofactors,
            Heights = heights,
            Residuals = residuals,
            SumOfSquares = ofLines + blocks.Sum(block => block.SumOfSquares(heights)),
        };
    }

    /// <summary>
    /// Q m, with m the weights of the mean of the datum's marks: the covariance of each height with that mean. It is
    /// zero unless the network is free.
    /// </summary>
    public double[] CovarianceWithDatum()
    {
        var m = new double[Graph.MarkCount];
        foreach (int mark in DatumMarks)
            m[mark] = 1.0 / DatumMarks.Length;
        return Cofactors.Times(m);
    }

    /// <summary>
    /// The sigma of each height in the datum. Its variance is Qᵢᵢ − 2 (Q m)ᵢ + mᵀQ m: the diagonal of the
    /// S-transformation.
    /// </summary>
    public double[] HeightSigmas()
    {
        double[] qm = CovarianceWithDatum();
        double ofMean = DatumMarks.Sum(mark => qm[mark] / DatumMarks.Length);
        return Vectors.Build(qm.Length, i => Math.Sqrt(Math.Max(0, Cofactors[i, i] - 2 * qm[i] + ofMean)));
    }

    /// <summary>
    /// The largest share of a line's error that goes into any height, in the datum. The heights change by Q a/σ², and
    /// like any potential that is most extreme at its sources, which are the line's own two marks.
    /// </summary>
    /// <param name="line">A line of this adjustment.</param>
    /// <param name="withDatum">The <see cref="CovarianceWithDatum"/>.</param>
    public double LargestEffect(GraphLine line, double[] withDatum)
    {
        double EffectAt(int mark) => Cofactors[mark, line.To] - Cofactors[mark, line.From] - Rise(line, withDatum);
        return Math.Max(Math.Abs(EffectAt(line.From)), Math.Abs(EffectAt(line.To))) / line.Variance;
    }

    /// <summary>The redundancy number r = 1 − aᵀQ a / σ² of a line, and Baarda's w = v / (σ √r).</summary>
    public Reliability TestLine(int index)
    {
        GraphLine line = Graph.Lines[index];
        HeightCofactors q = Cofactors;
        double v = Residuals[index];
        double r = 1 - (q[line.From, line.From] + q[line.To, line.To] - 2 * q[line.From, line.To]) / line.Variance;
        if (r < Reliability.LeastRedundancy)
            return Reliability.Unchecked(v);
        return new(v, r, W: v / (line.Sigma * Math.Sqrt(r)), BiasSigma: line.Sigma / Math.Sqrt(r));
    }

    private static double Rise(GraphLine line, double[] heights) => heights[line.To] - heights[line.From];

    private static int[] DatumMarksOf(MarkGraph graph, GraphDatum datum)
    {
        if (!datum.IsFree)
            return [];
        return datum.Marks ?? Vectors.Build(graph.MarkCount, mark => mark);
    }

    /// <summary>The marks of the datum that have an approximate height, or else all that have one.</summary>
    private static int[] AnchorsOf(GraphDatum datum, int[] datumMarks)
    {
        int[] inDatum = [.. datumMarks.Where(datum.Approximate.ContainsKey)];
        return inDatum.Length == 0 && datum.IsFree ? [.. datum.Approximate.Keys] : inDatum;
    }

    /// <summary>AᵀP l, where l is each observation less what the carried heights make of it.</summary>
    private static double[] RightSide(MarkGraph graph, WeightedBlock[] blocks, double[] carried)
    {
        var side = new double[graph.MarkCount];
        foreach (GraphLine line in graph.Lines)
        {
            double weighted = 1 / line.Variance * (line.Dh - Rise(line, carried));
            side[line.To] += weighted;
            side[line.From] -= weighted;
        }
        foreach ((HeightBlock given, Matrix<double> weights) in blocks)
        {
            foreach ((int i, int j, double weight) in weights.EnumerateIndexed())
                side[given.Marks[i]] += weight * (given.Heights[j] - carried[given.Marks[j]]);
        }
        return side;
    }

    private static void ShiftOnto(IReadOnlyDictionary<int, double> approximate, int[] anchors, double[] heights)
    {
        double shift = anchors.Length > 0 ? anchors.Average(mark => approximate[mark] - heights[mark]) : 0;
        for (int mark = 0; mark < heights.Length; mark++)
            heights[mark] += shift;
    }
}
