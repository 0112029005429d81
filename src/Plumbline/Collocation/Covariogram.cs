using Plumbline.Collocation.Estimation;
using Plumbline.Collocation.Scalar;

namespace Plumbline.Collocation;

/// <summary>The pairs of observations in one class of distances.</summary>
/// <param name="Distance">Their mean distance, in the unit of planar positions, or in metres.</param>
/// <param name="Covariance">The mean product of their residuals, in the square of the values' unit.</param>
public readonly record struct CovariogramPoint(double Distance, double Covariance);

/// <summary>
/// The mean products of a trend's residuals by distance, beside what a model expects of them. Removing a trend also
/// removes the signal's long waves, so <see cref="Empirical"/> is to be compared with <see cref="Expected"/>, and not
/// with the model's covariance function.
/// </summary>
public sealed class Covariogram
{
    private readonly CovarianceParameters model;

    private Covariogram(
        CovarianceParameters model,
        double variance,
        IReadOnlyList<CovariogramPoint> empirical,
        IReadOnlyList<CovariogramPoint> expected
    )
    {
        this.model = model;
        Variance = variance;
        Empirical = empirical;
        Expected = expected;
    }

    /// <summary>The mean square of the residuals, noise included.</summary>
    public double Variance { get; }

    /// <summary>The classes that hold any pairs, by rising distance. There is at least one.</summary>
    public IReadOnlyList<CovariogramPoint> Empirical { get; }

    /// <summary>What the classes would be on average if the model were true, after the signal's own at zero.</summary>
    public IReadOnlyList<CovariogramPoint> Expected { get; }

    /// <summary>The model's covariance function at a distance along the azimuth of its anisotropy.</summary>
    public double ModelAt(double distance) => model.At(distance);

    internal static Covariogram? Of(ScalarModel model)
    {
        CollocationProblem problem = model.Field.Problem;
        SiteSpacing spacing = SiteSpacing.Of(problem.Sites);
        if (spacing.Extent == 0 || model.IsExact || problem.Redundancy < 1)
            return null;

        EmpiricalCovariance empirical = EmpiricalCovariance.Of(problem.Sites, problem.TrendResiduals(), spacing);
        IReadOnlyList<CovariogramPoint> found = PointsOf(empirical.Bins);
        if (found.Count == 0)
            return null;

        IReadOnlyList<CovariogramPoint> expected = PointsOf(
            ExpectedCovariance.Of(problem, model.Covariance.ToModel(), spacing)
        );
        return new(model.Covariance, empirical.Variance, found, expected);
    }

    private static IReadOnlyList<CovariogramPoint> PointsOf(IEnumerable<CovarianceBin> bins) =>
        [.. bins.Where(bin => bin.Pairs > 0).Select(bin => new CovariogramPoint(bin.Distance, bin.Covariance))];
}
