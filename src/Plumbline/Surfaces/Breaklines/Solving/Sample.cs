using Plumbline.Geodesy;
using Plumbline.Surfaces.Breaklines.Lines;

namespace Plumbline.Surfaces.Breaklines.Solving;

/// <summary>A height that a target can see: that of a shot, or of a line between two of its nodes.</summary>
/// <param name="Offset">Where it is, from the target.</param>
/// <param name="From">The shot, or the first of the two nodes.</param>
/// <param name="To">The same shot, or the second node.</param>
/// <param name="Share">The share of the second.</param>
/// <param name="Fading">How far it has faded at the edge of the search: from 0, without bound.</param>
internal readonly record struct Sample(PlanePoint Offset, int From, int To, double Share, double Fading)
{
    /// <summary>The number of spots among some samples. One that fades counts in part.</summary>
    public static double SpotsAmong(List<Sample> samples, Linework linework) =>
        samples.Where(sample => sample.From >= linework.NodeCount).Sum(sample => 1 / (1 + sample.Fading));
}
