using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Surfaces.Breaklines.Lines;

namespace Plumbline.Surfaces.Breaklines.Solving;

/// <summary>
/// Finds what a target can see: the nearest spots and nodes that no breakline hides, and the lines themselves where
/// rays in fixed directions meet them. The rays sample a line the more closely the nearer the target is to it, and find
/// the far side of a slope however many points lie behind the near one. It is immutable and thread-safe.
/// </summary>
internal sealed class Sight
{
    /// <summary>The spots that are taken, which are two rings of them.</summary>
    private const int Spots = 20;

    /// <summary>The nodes that are taken. They give the corners and the ends that the rays miss.</summary>
    private const int Nodes = 5;

    /// <summary>So many times as many are tried, as most may be hidden.</summary>
    private const int TriedForEach = 4;

    private const int Rays = 12;

    /// <summary>Rays reach so many times as far as the spots that were tried, and further as fewer of those are seen.</summary>
    private const double ReachAmongSpots = 1;

    /// <inheritdoc cref="ReachAmongSpots"/>
    private const double ReachInVoid = 20;

    /// <summary>The outer share of a search, by squared distance, in which its finds fade.</summary>
    private const double Fringe = 0.4;

    /// <summary>The fading at the very edge. It leaves no weight, and unlike infinity it can be computed with.</summary>
    private const double Excluded = 1e20;

    /// <summary>A line hides nothing within this share of the way before it, so that its own nodes are seen.</summary>
    private const double EndOfSight = 1 - 1e-7;

    /// <summary>A target within this share of the spacing from a line is on it.</summary>
    private const double OnLine = 1e-7;

    private static readonly PlanePoint[] Directions = Vectors.Build(Rays, k => new PlanePoint(
        double.CosPi(2.0 * k / Rays),
        double.SinPi(2.0 * k / Rays)
    ));

    private readonly Linework linework;
    private readonly SegmentIndex links;
    private readonly Group nodes;
    private readonly Group spots;

    private Sight(Linework linework, SegmentIndex links, Group nodes, Group spots)
    {
        this.linework = linework;
        this.links = links;
        this.nodes = nodes;
        this.spots = spots;
    }

    /// <param name="linework">The survey.</param>
    /// <param name="spots">The indices of the spots that count, among its shots.</param>
    public static Sight Of(Linework linework, int[] spots)
    {
        Shot[] shots = linework.Shots;
        Group GroupOf(int[] members, int wanted) => new(members, Linework.TreeOf(Vectors.Take(shots, members)), wanted);

        var links = SegmentIndex.Of(
            Array.ConvertAll(linework.Links, link => new Segment(shots[link.From].At, shots[link.To].At))
        );
        return new(linework, links, GroupOf(Vectors.Build(linework.NodeCount, i => i), Nodes), GroupOf(spots, Spots));
    }

    /// <param name="at">The target.</param>
    /// <param name="leftOut">A spot that is not to count, or −1.</param>
    public List<Sample> From(PlanePoint at, int leftOut = -1)
    {
        Candidates nearSpots = spots.Nearest(at, leftOut);
        double tried = nearSpots.Reach(linework.Spacing);
        NearLink[] near = LinksWithin(at, ReachAmongSpots * tried);
        if (near is [{ } nearest, ..] && nearest.Distance < OnLine * linework.Spacing)
            return [OnLink(nearest.Index, nearest.Segment.NearestShare(at), at, fading: 0)];

        List<Sample> samples = [];
        double hidden = 1 - AddVisible(nearSpots, Spots, at, near, samples) / Spots;
        double reach = tried * double.Lerp(ReachAmongSpots, ReachInVoid, hidden);
        if (hidden > 0)
            near = LinksWithin(at, reach);
        if (near.Length > 0)
        {
            AddVisible(nodes.Nearest(at, leftOut: -1).Within(reach), Nodes, at, near, samples);
            AddRays(at, reach, near, samples);
        }
        return samples.Count > 0 ? samples : [NearestShot(at, nearSpots)];
    }

    private static double FadingAt(double square, double squaredEdge)
    {
        double toEdge = 1 - square / squaredEdge;
        double excess = toEdge >= Fringe ? 0 : Fringe / toEdge - 1;
        return Math.Min(excess * excess, Excluded);
    }

    private static bool IsHidden(PlanePoint at, PlanePoint offset, NearLink[] near)
    {
        double distance = offset.Length;
        foreach (NearLink link in near)
        {
            if (link.Distance > distance)
                break;
            if (link.Segment.Meet(at, offset) is { Steps: < EndOfSight })
                return true;
        }
        return false;
    }

    /// <summary>The nearest first.</summary>
    private NearLink[] LinksWithin(PlanePoint at, double reach)
    {
        NearLink Measured(int index) => new(index, links.Segments[index], links.Segments[index].DistanceTo(at));
        return
        [
            .. links
                .Near(at, reach)
                .Select(Measured)
                .Where(link => link.Distance < reach)
                .OrderBy(link => link.Distance),
        ];
    }

    /// <summary>Adds up to so many of those that are seen, and returns their number.</summary>
    private double AddVisible(Candidates candidates, int wanted, PlanePoint at, NearLink[] near, List<Sample> samples)
    {
        int first = samples.Count;
        double squaredEdge = candidates.SquaredEdge;
        foreach (int shot in candidates.Shots)
        {
            PlanePoint offset = linework.Shots[shot].At - at;
            if (IsHidden(at, offset, near))
                continue;
            if (samples.Count - first == wanted)
            {
                squaredEdge = offset.Dot(offset);
                break;
            }
            samples.Add(new(offset, shot, shot, Share: 0, Fading: 0));
        }

        for (int k = first; k < samples.Count; k++)
            samples[k] = samples[k] with { Fading = FadingAt(samples[k].Offset.Dot(samples[k].Offset), squaredEdge) };
        return samples.Count - first;
    }

    private void AddRays(PlanePoint at, double reach, NearLink[] near, List<Sample> samples)
    {
        foreach (PlanePoint direction in Directions)
        {
            (int Link, double Distance, double Share) first = (-1, reach, 0);
            foreach (NearLink link in near)
            {
                if (link.Distance > first.Distance)
                    break;
                if (link.Segment.Meet(at, direction) is { } hit && hit.Steps < first.Distance)
                    first = (link.Index, hit.Steps, hit.Share);
            }

            if (first.Link >= 0)
                samples.Add(
                    OnLink(first.Link, first.Share, at, FadingAt(first.Distance * first.Distance, reach * reach))
                );
        }
    }

    private Sample OnLink(int link, double share, PlanePoint at, double fading) =>
        new(links.Segments[link].At(share) - at, linework.Links[link].From, linework.Links[link].To, share, fading);

    /// <summary>Far from everything, or where nothing is seen.</summary>
    private Sample NearestShot(PlanePoint at, Candidates nearSpots)
    {
        int shot = nodes.Nearest(at, leftOut: -1).Shots.Concat(nearSpots.Shots).First();
        return new(linework.Shots[shot].At - at, shot, shot, Share: 0, Fading: 0);
    }

    private readonly record struct NearLink(int Index, Segment Segment, double Distance);

    /// <summary>Shots of one kind, and how many of them a target wants.</summary>
    private sealed record Group(int[] Members, KdTree Tree, int Wanted)
    {
        public Candidates Nearest(PlanePoint at, int leftOut)
        {
            var found = new int[Math.Min(TriedForEach * Wanted, Members.Length)];
            var squares = new double[found.Length];
            Tree.Nearest(at.X, at.Y, 0, found, squares);

            int[] kept = Vectors.Where(found.Length, k => Members[found[k]] != leftOut);
            double squaredEdge = found.Length < Members.Length ? squares[^1] : double.PositiveInfinity;
            return new(Array.ConvertAll(kept, k => Members[found[k]]), Vectors.Take(squares, kept), squaredEdge);
        }
    }

    /// <summary>The nearest shots, their squared distances, and that beyond which there may be more.</summary>
    private sealed record Candidates(int[] Shots, double[] Squares, double SquaredEdge)
    {
        /// <summary>How far they reach. Without any, it is as far as so many would.</summary>
        public double Reach(double spacing) => Math.Max(Math.Sqrt(Squares.LastOrDefault()), Math.Sqrt(Spots) * spacing);

        public Candidates Within(double reach)
        {
            int count = Squares.Count(square => square < reach * reach);
            return new(Shots[..count], Squares[..count], Math.Min(SquaredEdge, reach * reach));
        }
    }
}
