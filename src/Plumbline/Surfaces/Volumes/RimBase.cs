using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Surfaces.Interpolation;

namespace Plumbline.Surfaces.Volumes;

/// <summary>The triangles between the heights of the ground along the outer rings of a boundary.</summary>
internal sealed class RimBase
{
    /// <summary>The rim is followed in about so many steps, beside its corners.</summary>
    private const int Steps = 300;

    private readonly FlatFrame frame;
    private readonly PlanePoint[] stations;
    private readonly Triangulation triangles;

    private RimBase(FlatFrame frame, PlanePoint[] stations, Triangulation triangles, Locations at, Predictions heights)
    {
        this.frame = frame;
        this.stations = stations;
        this.triangles = triangles;
        At = at;
        Heights = heights;
    }

    /// <summary>The places along the rim.</summary>
    public Locations At { get; }

    /// <summary>The ground there.</summary>
    public Predictions Heights { get; }

    /// <exception cref="PlumblineException">The ground has no height along a part of the rim.</exception>
    public static RimBase Of(Boundary boundary, Surface ground, RunControl control)
    {
        FlatFrame frame = FlatFrame.Over(boundary.Bounds(), boundary.IsGeographic);
        PlanePoint[][] rings =
        [
            .. boundary.Outline.OuterRings().Select(ring => Array.ConvertAll(ring, at => frame.ToPlane(at.X, at.Y))),
        ];
        Segment[] sides =
        [
            .. rings.SelectMany(ring => ring.Zip(ring.Skip(1), (start, end) => new Segment(start, end))),
        ];
        double step = sides.Sum(side => side.Step.Length) / Steps;
        PlanePoint[] stations = [.. sides.SelectMany(side => StationsAlong(side, step))];

        Locations at = frame.FromPlane(stations);
        Predictions heights = ground.Evaluate(at, control.Silent);
        if (heights.Values.Any(double.IsNaN))
        {
            var notice = new Notice(
                "outside-coverage",
                "The surface has no height along a part of the boundary, so that gives no base."
            );
            throw new PlumblineException(notice with { Remedy = "Draw the boundary within the survey." });
        }

        Triangulation triangles = Triangulation.Of(
            [.. stations.Select(place => place.X)],
            [.. stations.Select(place => place.Y)]
        );
        return new(frame, stations, triangles, at, heights);
    }

    public double[] HeightsAt(Locations nodes) =>
        Array.ConvertAll(frame.ToPlane(nodes), node =>
            SharesAt(node).Sum(corner => corner.Share * Heights.Values[corner.Station])
        );

    /// <summary>A weighted sum of the base at some nodes, as the weights of the heights along the rim.</summary>
    public double[] WeightsOfSum(Locations nodes, double[] weights)
    {
        var onRim = new double[stations.Length];
        foreach ((PlanePoint node, double weight) in frame.ToPlane(nodes).Zip(weights))
        {
            foreach ((int station, double share) in SharesAt(node))
                onRim[station] += weight * share;
        }
        return onRim;
    }

    private static PlanePoint[] StationsAlong(Segment side, double step)
    {
        int parts = (int)Math.Ceiling(side.Step.Length / step);
        return Vectors.Build(parts, k => side.At((double)k / parts));
    }

    /// <summary>A node that rounding has put outside the triangles takes the nearest height.</summary>
    private (int Station, double Share)[] SharesAt(PlanePoint node)
    {
        if (triangles.Locate(node.X, node.Y) is not (int[] corners, double a, double b, double c))
            return [(Enumerable.Range(0, stations.Length).MinBy(i => (stations[i] - node).Length), 1)];

        double whole = a + b + c;
        return [(corners[0], a / whole), (corners[1], b / whole), (corners[2], c / whole)];
    }
}
