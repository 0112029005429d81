using Plumbline.Collocation;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Surfaces.Polynomials;

/// <summary>
/// What the terms that a <see cref="Stepwise"/> polynomial leaves out add to its error. The search stops at the first
/// order whose misfit the noise can hide, so on real ground the next orders are seldom zero, and no test can show it.
/// </summary>
/// <remarks>
/// An orthonormal term t has an estimate b of variance 1. If its true coefficient has the variance τ², it is expected to
/// be s b, with the variance s = τ²/(1 + τ²). The omitted terms thus add (Σ s b t)² + Σ s t² to the mean squared error.
/// A term of the polynomial's own order has s = 1, and its variance is counted with the polynomial's.
/// </remarks>
/// <param name="Expected">For each term, s b; 0 for those in the polynomial.</param>
/// <param name="Variances">For each term, s; 1 up to the polynomial's order.</param>
internal sealed record OmittedTerms(double[] Expected, double[] Variances)
{
    /// <summary>The least s. It is that of τ = 1: terms as large as the noise, which pass every test.</summary>
    private const double LeastShare = 0.5;

    /// <summary>
    /// Between the points, no higher term counts for more than so many times the mean square of the polynomial's own.
    /// One that the layout barely determines, as that of a few straight lines, would swing without bound.
    /// </summary>
    private const double MostSwing = 25;

    /// <summary>That swing is measured at about so many places in the points' hull.</summary>
    private const int Probes = 200;

    /// <summary>The polynomial is taken as the truth, as in the paper.</summary>
    public static OmittedTerms None(SignificantTerms terms) =>
        new(new double[terms.OwnCount], Vectors.Build(terms.OwnCount, _ => 1.0));

    /// <param name="terms">The terms, with those of the higher orders.</param>
    /// <param name="sites">The observations.</param>
    /// <param name="scale">The sigma of an estimate, which is 1 if the stated noise holds.</param>
    public static OmittedTerms Of(SignificantTerms terms, Sites sites, double scale)
    {
        double[] b = terms.Estimates;
        double[] shares = [.. None(terms).Variances, .. SharesOfHigher(terms, sites, scale)];
        return new(Vectors.Build(b.Length, j => terms.Indices.Contains(j) ? 0 : shares[j] * b[j]), shares);
    }

    /// <summary>The root mean squared error at a place, from all the orthonormal terms there.</summary>
    public double SigmaAt(double[] terms, double scale)
    {
        double variance = 0;
        for (int j = 0; j < Variances.Length; j++)
            variance += Variances[j] * terms[j] * terms[j];
        return double.Hypot(scale * Math.Sqrt(variance), Vectors.Dot(Expected, terms));
    }

    private static IEnumerable<double> SharesOfHigher(SignificantTerms terms, Sites sites, double scale)
    {
        int own = terms.OwnCount;
        if (terms.Estimates.Length == own)
            return [];

        // The estimates have the variance 1 + τ².
        double variance = terms.Estimates[own..].Average(b => b * b) / (scale * scale);
        double share = Math.Max(LeastShare, 1 - 1 / variance);
        double[] swings = MeanSquaresInHull(terms, sites);
        double most = MostSwing * swings[..own].Average();
        return swings[own..].Select(swing => share * Math.Min(1, most / swing));
    }

    private static double[] MeanSquaresInHull(SignificantTerms terms, Sites sites)
    {
        PlanePoint[] hull = PlaneRegion.HullOf(sites.X.Zip(sites.Y, (x, y) => new PlanePoint(x, y)));
        PlanePoint[] nodes = [.. PlaneRegion.Within([hull]).Nodes(Probes)];
        var probes = new Sites(
            [.. nodes.Select(node => node.X)],
            [.. nodes.Select(node => node.Y)],
            new double[nodes.Length]
        );
        double[][] rows = terms.AllAt(probes);
        return Vectors.Build(terms.Estimates.Length, j => rows.Average(row => row[j] * row[j]));
    }
}
