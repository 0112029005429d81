using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Surfaces.Gridding;

/// <summary>Decides which nodes are near enough to the data to get a value.</summary>
internal sealed record Blanking
{
    /// <summary>
    /// This many steps exceed a cell's diagonal, so all the corners around an observation are filled.
    /// </summary>
    private const double LeastSteps = 1.5;

    private readonly double? given;
    private readonly double step;

    // The search tree is built only if it is needed, and then only after the fit has released its memory.
    private readonly Lazy<DataReach> reach;

    /// <param name="data">The positions of the data.</param>
    /// <param name="options">The user's largest distance and boundary, if there are any.</param>
    /// <param name="step">The step of the grid in the unit of distances; zero where it is only an overview.</param>
    public Blanking(Locations data, GridOptions options, double step)
    {
        given = options.MaxDistance;
        this.step = step;
        reach = new(() => DataReach.Of(data));
        IsGeographic = data.IsGeographic;
        Boundary = options.Boundary;
    }

    public bool IsGeographic { get; }

    public Boundary? Boundary { get; init; }

    public double Distance => given ?? Math.Max(reach.Value.Usual, LeastSteps * step);

    /// <summary>The indices of the nodes that get a value.</summary>
    public int[] Near(Locations nodes)
    {
        double limit = Distance;
        bool GetsValue(double east, double north) =>
            Boundary?.Contains(east, north) != false
            && (double.IsInfinity(limit) || reach.Value.IsWithin(east, north, limit));

        return Vectors.Where(nodes.Count, i => GetsValue(nodes.East[i], nodes.North[i]));
    }
}
