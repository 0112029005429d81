using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.NetworkDesign.Planning;

/// <summary>
/// How far each node and each candidate is from its nearest mark, as marks are added. A mark beside another only
/// repeats its measurement. That serves a covariance with much noise well, but sees nothing of the ground between.
/// </summary>
/// <param name="nodes">The nodes of the region.</param>
/// <param name="candidates">The sites that new marks may have.</param>
internal sealed class MarkGaps(PlanePoint[] nodes, PlanePoint[] candidates)
{
    private readonly double[] ofNodes = Vectors.Build(nodes.Length, _ => double.PositiveInfinity);
    private readonly double[] ofCandidates = Vectors.Build(candidates.Length, _ => double.PositiveInfinity);

    public int CandidateCount => candidates.Length;

    public static MarkGaps Of(IEnumerable<PlanePoint> marks, PlanePoint[] nodes, PlanePoint[] candidates)
    {
        var gaps = new MarkGaps(nodes, candidates);
        foreach (PlanePoint mark in marks)
            gaps.AddMark(mark);
        return gaps;
    }

    /// <summary>
    /// The candidates that are as far from every mark as the region is on average, which is about half the spacing.
    /// </summary>
    public int[] Apart()
    {
        double least = ofNodes.Average();
        return Vectors.Where(candidates.Length, candidate => ofCandidates[candidate] >= least);
    }

    public void AddMarkAt(int candidate) => AddMark(candidates[candidate]);

    private static void Narrow(double[] gaps, PlanePoint[] places, PlanePoint mark)
    {
        for (int i = 0; i < gaps.Length; i++)
            gaps[i] = Math.Min(gaps[i], places[i].DistanceTo(mark));
    }

    private void AddMark(PlanePoint mark)
    {
        Narrow(ofNodes, nodes, mark);
        Narrow(ofCandidates, candidates, mark);
    }
}
