using Plumbline.Collocation;
using Plumbline.Collocation.Scalar;
using Plumbline.Collocation.Solvers;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Surfaces.Polynomials;

/// <summary>One polynomial of a <see cref="Patchwork"/>, by least squares on some of the points.</summary>
internal sealed class PatchPolynomial
{
    /// <summary>
    /// A patch needs so many points for each term, so that it smooths them and does not swing between them.
    /// </summary>
    private const int PointsPerTerm = 3;

    /// <summary>Below this, a term is a combination of the others on these points, but for rounding.</summary>
    private const double LeastIndependence = 1e-6;

    /// <summary>Nowhere in its cell may a polynomial magnify the errors of its points more than this.</summary>
    private const double MostMagnification = 3;

    /// <summary>A point with less redundancy than this is not checked by the others.</summary>
    private const double LeastRedundancy = 1e-9;

    private readonly LocalPlane plane;
    private readonly int[] members;
    private readonly PolynomialBasis basis;
    private readonly TrendFit fit;

    private PatchPolynomial(LocalPlane plane, int[] members, PolynomialBasis basis, TrendFit fit)
    {
        this.plane = plane;
        this.members = members;
        this.basis = basis;
        this.fit = fit;
    }

    /// <summary>
    /// Fits a patch's own points. While they are too few, or do not pin the polynomial down all over the cell, it takes
    /// in ever more of the points nearest to the cell's centre.
    /// </summary>
    public static PatchPolynomial Fit(LocalPlane plane, KdTree tree, Region cell, int[] members, Trend trend)
    {
        int fewest = PointsPerTerm * PolynomialBasis.TermCount(trend);
        for (int nearest = fewest; ; nearest *= 2)
        {
            if (members.Length >= Math.Min(plane.Count, fewest))
            {
                PatchPolynomial patch = Through(plane, members, trend);
                if (patch.Holds(cell) || members.Length == plane.Count)
                    return patch;
            }

            var near = new int[Math.Min(nearest, plane.Count)];
            tree.Nearest(cell.CentreEast, cell.CentreNorth, 0, near, new double[near.Length]);
            members = [.. members.Union(near)];
        }
    }

    public double At(double x, double y)
    {
        double[][] design = basis.Design(new([x], [y], [0]));
        return fit.Evaluate(design, row: 0, stackalloc double[fit.Coefficients.Length]);
    }

    /// <summary>
    /// The value at one of its points from the others, z − v/r, with the residual v and the redundancy r.
    /// </summary>
    public double Without(int point)
    {
        int row = Array.IndexOf(members, point);
        double redundancy = 1 - fit.Qr.Q.Sum(q => q[row] * q[row]);
        return redundancy > LeastRedundancy
            ? plane.Values[point] - fit.WhitenedResiduals[row] / redundancy
            : double.NaN;
    }

    private static PatchPolynomial Through(LocalPlane plane, int[] members, Trend trend)
    {
        Sites sites = plane.Sites.Take(members);
        var basis = PolynomialBasis.Of(trend, sites);
        TrendFit fit = TrendFit.Solve(basis.Design(sites), Vectors.Take(plane.Values, members), logDeterminant: 0);
        return new(plane, members, basis, fit);
    }

    /// <summary>Whether the points pin the polynomial down at the corners, mid-sides and centre of a cell.</summary>
    private bool Holds(Region cell)
    {
        const int Probes = 9;
        if (!(fit.Qr.Independence > LeastIndependence))
            return false;

        double[] x = Vectors.Build(Probes, i => cell.West + i % 3 * cell.Width / 2);
        double[] y = Vectors.Build(Probes, i => cell.South + i / 3 * cell.Height / 2);
        double[][] design = basis.Design(new(x, y, new double[Probes]));

        // Evaluate leaves in g the vector whose squared length is the value's variance, for points of variance 1.
        var g = new double[fit.Coefficients.Length];
        bool HoldsAt(int probe) =>
            double.IsFinite(fit.Evaluate(design, probe, g))
            && Vectors.Dot(g, g) < MostMagnification * MostMagnification;
        return Enumerable.Range(0, Probes).All(HoldsAt);
    }
}
