using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Surfaces.Gridding;
using static System.FormattableString;

namespace Plumbline.Surfaces.Volumes;

/// <summary>Tells of the ground that a volume leaves out, counts twice, or only guesses.</summary>
internal static class VolumeNotices
{
    /// <summary>A share of the area below this is the rounding of an edge.</summary>
    private const double LeastShare = 1e-4;

    /// <summary>A boundary is often drawn a little outside the last points. This share of its area may lie there.</summary>
    private const double ShareBeyondHull = 0.1;

    /// <summary>Two surveys may have this share of their points in common, as they have their control points.</summary>
    private const double ShareOfShared = 0.1;

    /// <summary>The shares are taken over about so many nodes.</summary>
    private const int Probes = 4000;

    public static IEnumerable<Notice> Of(
        IReadOnlyList<Boundary> boundaries,
        SampledArea[] areas,
        Surface ground,
        VolumeBase under
    )
    {
        double covered = areas.Sum(area => area.Areas.Sum());
        double uncovered = areas.Sum(area => area.Uncovered);
        if (uncovered > LeastShare * (covered + uncovered))
        {
            string share = Percent(uncovered / (covered + uncovered));
            yield return new(
                "area-left-out",
                $"In {share} of the area the surface or its base has no height, and that is left out."
            );
        }

        if (Overlap(boundaries))
            yield return new(
                "boundaries-overlap",
                "Some polygons overlap, so the total counts their shared ground more than once."
            );

        HeightSum nodes = HeightSum.Join([.. areas.Select(area => area.OfNodes(_ => true))]).Thinned(Probes);
        if (Extrapolated(nodes, ground, "the survey") is { } ofGround)
            yield return ofGround;
        if (under.Measured is { } other && Extrapolated(nodes, other, "the base's survey") is { } ofBase)
            yield return ofBase;
        if (under.Measured is { } earlier && SharedPoints(ground.Data, earlier.Data) is > 0 and int shared)
        {
            string message =
                $"The two surveys share about {Wording.Count(shared, "point")}, so their errors are not independent, and sigma is too large.";
            yield return new("surveys-share-points", message)
            {
                Remedy = "Draw the boundary around the ground that was surveyed twice.",
            };
        }
    }

    private static int SharedPoints(ScalarData one, ScalarData other)
    {
        static IEnumerable<(double, double, double)> Shots(ScalarData data) =>
            data.Locations.East.Zip(data.Locations.North, data.Values);

        int stride = 1 + one.Count / Probes;
        HashSet<(double, double, double)> tried = [.. Shots(one).Where((_, i) => i % stride == 0)];
        int shared = stride * Shots(other).Count(tried.Contains);
        return shared > ShareOfShared * one.Count ? shared : 0;
    }

    private static bool Overlap(IReadOnlyList<Boundary> boundaries) =>
        boundaries.Sum(boundary => boundary.Outline.Shape.Area)
        > (1 + LeastShare) * Boundary.Union(boundaries).Outline.Shape.Area;

    private static Notice? Extrapolated(HeightSum nodes, Surface surface, string name)
    {
        double ShareWhere(Func<double, double, bool> test) =>
            Vectors.Where(nodes.At.Count, i => test(nodes.At.East[i], nodes.At.North[i])).Sum(i => nodes.Weights[i])
            / nodes.Weights.Sum();

        Boundary? hull = Boundary.HullOf(surface.Sites);
        DataReach reach = DataReach.Of(surface.Sites);
        double beyond = ShareWhere((east, north) => hull?.Contains(east, north) != true);
        double far = ShareWhere((east, north) => !reach.IsWithin(east, north, reach.Usual));
        if (beyond <= ShareBeyondHull && far <= LeastShare)
            return null;

        string message =
            $"{Percent(Math.Max(beyond, far))} of the area lies beyond {name}, where heights are guessed and sigma may not hold.";
        return new("volume-beyond-survey", message) { Remedy = "Draw the boundary closer, or survey the rest." };
    }

    private static string Percent(double share) => Invariant($"{Wording.Number(100 * share, digits: 2)}%");
}
