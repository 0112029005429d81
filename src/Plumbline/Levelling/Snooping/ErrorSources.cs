using Plumbline.Levelling.Solving;
using Plumbline.Numerics;

namespace Plumbline.Levelling.Snooping;

/// <summary>
/// All that can be wrong in a network. The sources are numbered from 0: first the known heights, fixed ones too, in the
/// order of <see cref="GraphDatum.Known"/>, and then the lines.
/// </summary>
/// <remarks>
/// These are the alternative hypotheses of Baarda (1968). An error ∇ in a source adds c ∇ to the observations, where c
/// is a unit vector for a line or a weighted height, and has ±1 on the lines that meet a fixed mark. With all such
/// columns in C, the errors have the normal equations M ∇ = g, where M = CᵀP Qv P C and g = CᵀP v. Each column is
/// scaled to cᵀP c = 1, so that the diagonal of M lies between 0 and 1.
/// </remarks>
internal sealed class ErrorSources
{
    private readonly Adjustment adjustment;

    /// <summary>The fixed marks, which are the first of the sources.</summary>
    private readonly int[] fixedMarks;

    /// <summary>For each source, the factor on its column: its sigma, if it is uncorrelated.</summary>
    private readonly double[] scales;

    private ErrorSources(Adjustment adjustment, int[] fixedMarks, double[] scales)
    {
        this.adjustment = adjustment;
        this.fixedMarks = fixedMarks;
        this.scales = scales;
    }

    public int Count => scales.Length;

    public static ErrorSources Of(Adjustment adjustment)
    {
        int[] fixedMarks = [.. adjustment.Datum.Fixed.Keys];
        var weightAt = new double[adjustment.Graph.MarkCount];
        foreach (GraphLine line in adjustment.Graph.Lines)
        {
            weightAt[line.From] += 1 / line.Variance;
            weightAt[line.To] += 1 / line.Variance;
        }

        // A fixed mark has no weight at all if its lines were rejected.
        static double ScaleOf(double weight) => weight > 0 ? 1 / Math.Sqrt(weight) : 0;
        double[] scales =
        [
            .. fixedMarks.Select(mark => ScaleOf(weightAt[mark])),
            .. adjustment.Blocks.SelectMany(block => block.Weights.Diagonal()).Select(ScaleOf),
            .. adjustment.Graph.Lines.Select(line => line.Sigma),
        ];
        return new(adjustment, fixedMarks, scales);
    }

    /// <summary>The metres in one unit of a source's error.</summary>
    public double ScaleOf(int source) => scales[source];

    /// <summary>Baarda's test of every source, each as if it were the only one that could be wrong.</summary>
    public Reliability[] Tests()
    {
        double[] g = RightSide();
        Reliability TestFixed(int source)
        {
            double m = Column(source)[source];
            if (!(m >= Reliability.LeastRedundancy))
                return Reliability.Unchecked(residual: 0);
            return new(Residual: 0, double.NaN, W: g[source] / Math.Sqrt(m), BiasSigma: scales[source] / Math.Sqrt(m));
        }

        return
        [
            .. Vectors.Build(fixedMarks.Length, TestFixed),
            .. adjustment.Blocks.SelectMany(block => block.Test(adjustment.Heights, adjustment.Cofactors)),
            .. Vectors.Build(adjustment.Graph.Lines.Length, adjustment.TestLine),
        ];
    }

    /// <summary>g.</summary>
    public double[] RightSide()
    {
        IEnumerable<double> ofKnown = adjustment.Datum.Known.Select(known =>
            known.Height - adjustment.Heights[known.Mark]
        );
        return Projected([.. ofKnown, .. adjustment.Residuals]);
    }

    /// <summary>A column of M. It is the g of a network whose only error is one unit in that source.</summary>
    public double[] Column(int source)
    {
        double[] residuals = Vectors.Scaled(Pattern(source), scales[source]);
        double[] heights = adjustment.Cofactors.Times(SumsAtMarks(Weighted(residuals)));
        Vectors.AddScaled(residuals, -1, Observed(heights));
        return Projected(residuals);
    }

    /// <summary>c, before it is scaled.</summary>
    private double[] Pattern(int source)
    {
        if (source >= fixedMarks.Length)
            return Vectors.Unit(Count, source);
        double[] raised = Vectors.Unit(adjustment.Graph.MarkCount, fixedMarks[source]);
        return Vectors.Scaled(Observed(raised), -1);
    }

    /// <summary>CᵀP v.</summary>
    private double[] Projected(double[] residuals)
    {
        double[] projected = Weighted(residuals);
        double[] atMarks = SumsAtMarks(projected);
        for (int source = 0; source < fixedMarks.Length; source++)
            projected[source] = -atMarks[fixedMarks[source]];
        for (int source = 0; source < Count; source++)
            projected[source] *= scales[source];
        return projected;
    }

    /// <summary>A x: what would be observed between marks of these heights.</summary>
    private double[] Observed(double[] heights) =>
        [
            .. adjustment.Datum.Known.Select(known => heights[known.Mark]),
            .. Array.ConvertAll(adjustment.Graph.Lines, line => heights[line.To] - heights[line.From]),
        ];

    /// <summary>P v. A fixed height is no observation, and gets zero.</summary>
    private double[] Weighted(double[] residuals)
    {
        var weighted = new double[Count];
        int next = fixedMarks.Length;
        foreach (WeightedBlock block in adjustment.Blocks)
        {
            foreach ((int i, int j, double weight) in block.Weights.EnumerateIndexed())
                weighted[next + i] += weight * residuals[next + j];
            next += block.Given.Marks.Length;
        }
        foreach (GraphLine line in adjustment.Graph.Lines)
        {
            weighted[next] = residuals[next] / line.Variance;
            next++;
        }
        return weighted;
    }

    /// <summary>Aᵀu, with an element for the fixed marks too.</summary>
    private double[] SumsAtMarks(double[] values)
    {
        var sums = new double[adjustment.Graph.MarkCount];
        int next = 0;
        foreach (MarkHeight known in adjustment.Datum.Known)
            sums[known.Mark] += values[next++];
        foreach (GraphLine line in adjustment.Graph.Lines)
        {
            sums[line.To] += values[next];
            sums[line.From] -= values[next];
            next++;
        }
        return sums;
    }
}
