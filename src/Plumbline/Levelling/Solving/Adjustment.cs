using MathNet.Numerics.LinearAlgebra;
using Plumbline.Numerics;

namespace Plumbline.Levelling.Solving;

/// <summary>
/// The Gauss-Markov adjustment of a levelling network, x = (AᵀP A)⁻¹AᵀP l, sparse throughout. A free network is solved
/// with one mark held, and then S-transformed to its datum. All covariances are a priori, and all is in metres.
/// </summary>
internal sealed class Adjustment
{
    private readonly WeightedBlock[] blocks;

    private Adjustment(WeightedBlock[] blocks) => this.blocks = blocks;

    public required MarkGraph Graph { get; init; }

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

    public int Freedom => Graph.Lines.Length + blocks.Sum(block => block.Given.Marks.Length) - Cofactors.UnknownCount;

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
        return new(blocks)
        {
            Graph = graph,
            DatumMarks = datumMarks,
            Anchors = anchors,
            Cofactors = cofactors,
            Heights = heights,
            Residuals = residuals,
            SumOfSquares = ofLines + blocks.Sum(block => block.SumOfSquares(heights)),
        };
    }

    /// <summary>
    /// The sigma of each height in the datum. With m the weights of the mean of the datum's marks, its variance is
    /// Qᵢᵢ − 2 (Q m)ᵢ + mᵀQ m: the diagonal of the S-transformation.
    /// </summary>
    public double[] HeightSigmas()
    {
        var m = new double[Graph.MarkCount];
        foreach (int mark in DatumMarks)
            m[mark] = 1.0 / DatumMarks.Length;

        double[] qm = Cofactors.Times(m);
        double ofMean = Vectors.Dot(qm, m);
        return Vectors.Build(m.Length, i => Math.Sqrt(Math.Max(0, Cofactors[i, i] - 2 * qm[i] + ofMean)));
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

    /// <summary>The same for each weighted height.</summary>
    public IEnumerable<(MarkHeight Given, Reliability Test)> TestWeightedHeights()
    {
        foreach (WeightedBlock block in blocks)
        {
            Reliability[] tests = block.Test(Heights, Cofactors);
            for (int i = 0; i < tests.Length; i++)
                yield return (new(block.Given.Marks[i], block.Given.Heights[i]), tests[i]);
        }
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
