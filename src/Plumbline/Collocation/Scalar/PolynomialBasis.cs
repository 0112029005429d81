using Plumbline.Geodesy;

namespace Plumbline.Collocation.Scalar;

/// <summary>
/// The columns of a polynomial in east and north, as products Tᵢ(x) Tⱼ(y) of Chebyshev polynomials on the data's box.
/// They span the same surfaces as powers of the coordinates, and stay well conditioned on raw map coordinates. They are
/// in the order of rising total degree, so the leading ones are the basis of each lower order.
/// </summary>
internal sealed class PolynomialBasis
{
    private readonly Term[] terms;
    private readonly Region box;

    private PolynomialBasis(Term[] terms, Region box)
    {
        this.terms = terms;
        this.box = box;
    }

    /// <summary>
    /// The basis of a trend, on the box of these sites. That of a trend which is no polynomial is empty.
    /// </summary>
    public static PolynomialBasis Of(Trend trend, Sites sites) => new(TermsOf(trend), BoxOf(sites));

    /// <summary>The basis of all the terms up to a total degree.</summary>
    public static PolynomialBasis OfOrder(int order, Sites sites) =>
        new(Terms(each: order, total: order), BoxOf(sites));

    public static int TermCount(Trend trend) => TermsOf(trend).Length;

    /// <summary>A column for each term, with a row for each site.</summary>
    public double[][] Design(Sites sites) => Array.ConvertAll(terms, term => Column(term, sites));

    private static Region BoxOf(Sites sites) => new(sites.X.Min(), sites.X.Max(), sites.Y.Min(), sites.Y.Max());

    private static Term[] TermsOf(Trend trend) =>
        trend switch
        {
            Trend.Constant => Terms(each: 0, total: 0),
            Trend.Plane => Terms(each: 1, total: 1),
            Trend.Bilinear => Terms(each: 1, total: 2),
            Trend.Quadratic => Terms(each: 2, total: 2),
            Trend.Biquadratic => Terms(each: 2, total: 4),
            Trend.Cubic => Terms(each: 3, total: 3),
            Trend.Bicubic => Terms(each: 3, total: 6),
            Trend.Quartic => Terms(each: 4, total: 4),
            Trend.Quintic => Terms(each: 5, total: 5),
            _ => [],
        };

    /// <param name="each">The highest degree in either coordinate.</param>
    /// <param name="total">The highest sum of the two degrees.</param>
    private static Term[] Terms(int each, int total)
    {
        var terms = new List<Term>();
        for (int sum = 0; sum <= total; sum++)
        {
            for (int north = Math.Max(0, sum - each); north <= Math.Min(each, sum); north++)
                terms.Add(new(sum - north, north));
        }
        return [.. terms];
    }

    /// <summary>By the recurrence Tₖ₊₁ = 2x Tₖ − Tₖ₋₁, from T₋₁ = x and T₀ = 1.</summary>
    private static double Chebyshev(int degree, double x)
    {
        double previous = x;
        double current = 1;
        for (int k = 0; k < degree; k++)
        {
            double next = 2 * x * current - previous;
            previous = current;
            current = next;
        }
        return current;
    }

    private double[] Column(Term term, Sites sites)
    {
        // These take the box to the square from −1 to 1.
        double eastScale = box.Width > 0 ? 2 / box.Width : 0;
        double northScale = box.Height > 0 ? 2 / box.Height : 0;

        var column = new double[sites.Count];
        for (int i = 0; i < column.Length; i++)
        {
            double x = (sites.X[i] - box.CentreEast) * eastScale;
            double y = (sites.Y[i] - box.CentreNorth) * northScale;
            column[i] = Chebyshev(term.EastDegree, x) * Chebyshev(term.NorthDegree, y);
        }
        return column;
    }

    private readonly record struct Term(int EastDegree, int NorthDegree);
}
