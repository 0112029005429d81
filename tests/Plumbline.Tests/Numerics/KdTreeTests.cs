using CsCheck;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Tests.Numerics;

/// <summary>
/// The tree against a search of all the points, on a small lattice, so that there are many ties and repeats.
/// </summary>
public class KdTreeTests
{
    private const int Wanted = 7;

    private static readonly Vector3D Target = new(4.5, 3, 0);

    [Fact]
    public void The_tree_finds_what_a_full_search_finds() => ForManySets(AssertNearest);

    [Fact]
    public void A_point_is_within_a_distance_from_the_nearest_ones_on() => ForManySets(AssertWithin);

    private static void ForManySets(Action<Vector3D[]> assert)
    {
        Gen<Vector3D> point = Gen.Select(Gen.Int[0, 9], Gen.Int[0, 9], Gen.Int[0, 2], (x, y, z) =>
            new Vector3D(x, y, z)
        );
        point.Array[1, 200].Sample(assert, seed: "0000000000aa", iter: 200, threads: 1);
    }

    private static void AssertNearest(Vector3D[] points)
    {
        KdTree tree = TreeOf(points);
        foreach (int below in new[] { points.Length, points.Length / 2 })
        {
            var indices = new int[Wanted];
            var squared = new double[Wanted];
            tree.Nearest(Target.X, Target.Y, Target.Z, indices, squared, below);

            IEnumerable<double> missing = Enumerable.Repeat(double.PositiveInfinity, Wanted);
            Assert.Equal(points[..below].Select(SquaredDistance).Order().Concat(missing).Take(Wanted), squared);
            Assert.Equal(squared, indices.Select(i => i < 0 ? double.PositiveInfinity : SquaredDistance(points[i])));
        }
    }

    private static void AssertWithin(Vector3D[] points)
    {
        KdTree tree = TreeOf(points);
        double nearest = Math.Sqrt(points.Min(SquaredDistance));

        Assert.True(tree.AnyWithin(Target.X, Target.Y, Target.Z, 1.001 * nearest));
        Assert.False(tree.AnyWithin(Target.X, Target.Y, Target.Z, 0.999 * nearest));
    }

    private static double SquaredDistance(Vector3D point) => (point - Target).Dot(point - Target);

    private static KdTree TreeOf(Vector3D[] points) =>
        new([.. points.Select(p => p.X)], [.. points.Select(p => p.Y)], [.. points.Select(p => p.Z)]);
}
