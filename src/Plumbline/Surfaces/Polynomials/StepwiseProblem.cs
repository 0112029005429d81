using MathNet.Numerics;
using Plumbline.Collocation;
using Plumbline.Collocation.Scalar;
using Plumbline.Numerics;
using Plumbline.Surfaces.Interpolation;

namespace Plumbline.Surfaces.Polynomials;

/// <summary>
/// The observations of a <see cref="Stepwise"/> fit, on their principal axes and in units of their sigmas, and the
/// search for outliers that each polynomial goes through: lines 5 to 12 of Algorithm 1 of Holst, Eling and Kuhlmann
/// (2013).
/// </summary>
internal sealed class StepwiseProblem
{
    /// <summary>The paper's limit for a residual, in sigmas. One sound observation in a hundred exceeds it.</summary>
    public const double OutlierLimit = 2.58;

    /// <summary>More outliers than one point in so many are taken as systematic.</summary>
    private const int PointsPerOutlier = 10;

    /// <summary>
    /// No sigma is taken as less than the usual one over this. That of a datum mark is zero, but its ground is no
    /// calmer than the rest.
    /// </summary>
    private const double MostSigmaRatio = 10;

    private readonly double noiseSigma;
    private readonly double? medianStated;
    private readonly Lazy<(int A, int B)[]> edges;

    private StepwiseProblem(ScalarData data, PrincipalAxes axes, Sites sites, double offset, double noiseSigma)
    {
        Axes = axes;
        Sites = sites;
        Offset = offset;
        this.noiseSigma = noiseSigma;
        medianStated = data.MedianSigma();
        Sigmas = Vectors.Build(data.Count, i => NoiseSigmaOf(data.Sigmas?[i]));
        Scaled = Vectors.Build(data.Count, i => (data.Values[i] - offset) / Sigmas[i]);
        edges = new(() => [.. Triangulation.Of(sites.X, sites.Y).Edges]);
    }

    public PrincipalAxes Axes { get; }

    public Sites Sites { get; }

    /// <summary>What was taken off the values, to keep the digits of their differences.</summary>
    public double Offset { get; }

    public double[] Sigmas { get; }

    /// <summary>Each value less the offset, over its sigma.</summary>
    public double[] Scaled { get; }

    public int Count => Scaled.Length;

    /// <summary>Whether the points lie on one line, and so carry no tilt.</summary>
    public bool IsCollinear => !(LayoutCheck.Slenderness(Sites.X, Sites.Y) > LayoutCheck.Collinear);

    public static StepwiseProblem Of(ScalarData data, double noiseSigma)
    {
        PrincipalAxes axes = PrincipalAxes.Of(data.Locations);
        return new(data, axes, axes.ToPlane(data.Locations), Vectors.Median(data.Values), noiseSigma);
    }

    /// <summary>The sigma of an observation, from its stated one if it and the data have any.</summary>
    public double NoiseSigmaOf(double? stated)
    {
        double? sigma = stated * (noiseSigma / medianStated);
        return sigma >= 0 ? Math.Max(sigma.Value, noiseSigma / MostSigmaRatio) : noiseSigma;
    }

    /// <summary>All terms up to an order, by rising degree.</summary>
    public PolynomialBasis BasisOf(int order) => PolynomialBasis.OfOrder(order, Sites);

    /// <summary>The columns of a design, with each row over its observation's sigma.</summary>
    public double[][] Weighted(double[][] design) =>
        [.. design.Select(column => Vectors.Build(column.Length, i => column[i] / Sigmas[i]))];

    /// <summary>The weighted columns of a basis at some of the observations.</summary>
    public double[][] WeightedDesign(PolynomialBasis basis, int[] rows)
    {
        double[][] design = basis.Design(Sites.Take(rows));
        foreach (double[] column in design)
        {
            for (int k = 0; k < rows.Length; k++)
                column[k] /= Sigmas[rows[k]];
        }
        return design;
    }

    /// <summary>Fits a polynomial to all points, and drops its outliers one at a time, the worst first.</summary>
    /// <param name="order">Its order.</param>
    /// <param name="orthonormal">An orthonormal basis of its weighted terms.</param>
    /// <param name="control">For cancellation.</param>
    public OrderTrial Try(int order, double[][] orthonormal, RunControl control)
    {
        DowndatedFit fit = DowndatedFit.Solve(orthonormal, Scaled);
        bool hasTooMany = !DropOutliers(fit, control);
        return new(order, orthonormal.Length, fit, hasTooMany, ClusterChance(fit));
    }

    /// <summary>
    /// The kept row that is furthest beyond the limit, and the last dropped row that is within it again.
    /// </summary>
    private static (int? Worst, int? Cleared) Suspects(DowndatedFit fit)
    {
        const double Limit = OutlierLimit * OutlierLimit;
        int? worst = null;
        int? cleared = null;
        double largest = Limit;
        for (int i = 0; i < fit.IsKept.Length; i++)
        {
            double squared = fit.Squared(i);
            if (fit.IsKept[i] && squared > largest)
            {
                worst = i;
                largest = squared;
            }
            else if (!fit.IsKept[i] && squared < Limit)
            {
                cleared = i;
            }
        }
        return (worst, cleared);
    }

    /// <summary>False if more would have to go than may.</summary>
    private bool DropOutliers(DowndatedFit fit, RunControl control)
    {
        int mostOutliers = Math.Max(1, Count / PointsPerOutlier);

        // Points can go and come back, so the steps are bounded in case they do so in a circle.
        int mostSteps = 4 * mostOutliers + 10;
        for (int step = 0; step < mostSteps; step++)
        {
            control.Cancellation.ThrowIfCancellationRequested();
            (int? worst, int? cleared) = Suspects(fit);

            // A point that went because of a blunder beside it comes back before another goes.
            if ((cleared ?? worst) is not int row)
                break;
            if (cleared is null && Count - fit.KeptCount == mostOutliers)
                return false;
            fit.Toggle(row);
        }
        return true;
    }

    /// <summary>
    /// The join-count test. If u high and d low outliers lie at random among n points, the number of the E Delaunay
    /// edges that join two of one sign is about Poisson, with mean E (u (u − 1) + d (d − 1)) / (n (n − 1)).
    /// </summary>
    private double ClusterChance(DowndatedFit fit)
    {
        int Side(int i) => fit.IsKept[i] ? 0 : Math.Sign(fit.Residuals[i]);

        double n = Count;
        double u = Enumerable.Range(0, Count).Count(i => Side(i) > 0);
        double d = Enumerable.Range(0, Count).Count(i => Side(i) < 0);
        if (u < 2 && d < 2)
            return 1;

        int joins = edges.Value.Count(edge => Side(edge.A) * Side(edge.B) > 0);
        double mean = edges.Value.Length * (u * (u - 1) + d * (d - 1)) / (n * (n - 1));
        return joins == 0 ? 1 : SpecialFunctions.GammaLowerRegularized(joins, mean);
    }
}
