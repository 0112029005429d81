using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Surfaces.Gridding;

/// <summary>Decides which nodes are near enough to the data to get a value.</summary>
/// <param name="data">The positions of the data.</param>
/// <param name="given">The user's largest distance, if there is one.</param>
/// <param name="step">The step of the grid in the unit of distances; zero where it is only an overview.</param>
internal sealed class Blanking(Locations data, double? given, double step)
{
    /// <summary>
    /// This many steps exceed a cell's diagonal, so all the corners around an observation are filled.
    /// </summary>
    private const double LeastSteps = 1.5;

    // The search tree is built only if it is needed, and then only after the fit has released its memory.
    private readonly Lazy<DataReach> reach = new(() => DataReach.Of(data));

    public bool IsGeographic => data.IsGeographic;

    public double Distance => given ?? Math.Max(reach.Value.Usual, LeastSteps * step);

    /// <summary>The indices of the nodes that get a value.</summary>
    public int[] Near(Locations nodes)
    {
        double limit = Distance;
        if (double.IsInfinity(limit))
            return Vectors.Build(nodes.Count, i => i);
        return Vectors.Where(nodes.Count, i => reach.Value.IsWithin(nodes.East[i], nodes.North[i], limit));
    }
}
