using Plumbline.Geodesy;
using Plumbline.Geodesy.Areas;
using Plumbline.Numerics;

namespace Plumbline.Surfaces.Volumes;

/// <summary>The ground over its base at the nodes of a <see cref="Quadrature"/>, where both have a height.</summary>
/// <param name="Nodes">The nodes.</param>
/// <param name="Areas">The area of each.</param>
/// <param name="Depths">The ground less the base.</param>
/// <param name="Sigmas">The sigma of the ground.</param>
/// <param name="Rim">The base, if it is the rim.</param>
internal sealed record SampledArea(Locations Nodes, double[] Areas, double[] Depths, double[] Sigmas, RimBase? Rim)
{
    /// <summary>The area in which one of the two has no height.</summary>
    public double Uncovered { get; private init; }

    public static SampledArea Of(Quadrature cells, Surface ground, VolumeBase under, RimBase? rim, RunControl control)
    {
        Predictions top = ground.Evaluate(cells.Nodes, control);
        IReadOnlyList<double> bottom = rim is null
            ? under.Heights!(cells.Nodes, control).Values
            : rim.HeightsAt(cells.Nodes);

        int[] known = Vectors.Where(top.Count, i => double.IsFinite(top.Values[i] - bottom[i]));
        double[] areas = Vectors.Take(cells.Areas, known);
        double[] depths = Array.ConvertAll(known, i => top.Values[i] - bottom[i]);
        return new(
            known.Length == top.Count ? cells.Nodes : cells.Nodes.Take(known),
            areas,
            depths,
            Array.ConvertAll(known, i => top.Sigmas[i]),
            rim
        )
        {
            Uncovered = cells.Areas.Sum() - areas.Sum(),
        };
    }

    /// <summary>The volume over the nodes whose depth passes a test.</summary>
    public double Sum(Func<double, bool> counts) =>
        Depths.Zip(Areas, (depth, area) => counts(depth) ? depth * area : 0).Sum();

    /// <summary>The volume over the nodes whose depth passes a test, as a sum over all nodes.</summary>
    public HeightSum OfNodes(Func<double, bool> counts) =>
        new(Nodes, Vectors.Build(Areas.Length, i => counts(Depths[i]) ? Areas[i] : 0), Sigmas);

    /// <summary>The same as sums of all the heights of the ground that it is made of, which are those of any rim too.</summary>
    public IEnumerable<HeightSum> OfGround(Func<double, bool> counts)
    {
        HeightSum nodes = OfNodes(counts);
        yield return nodes;
        if (Rim is not null)
            yield return new(
                Rim.At,
                Vectors.Scaled(Rim.WeightsOfSum(Nodes, nodes.Weights), -1),
                Rim.Heights.Sigmas.Unwrap()
            );
    }
}
