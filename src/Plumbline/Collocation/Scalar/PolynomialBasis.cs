using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Scalar;

/// <summary>
/// The columns of a polynomial in east and north, as products Tᵢ(x) Tⱼ(y) of Chebyshev polynomials on the data's box.
/// They span the same surfaces as powers of the coordinates, and stay well conditioned on raw map coordinates. They are
/// in the order of rising total degree, so the leading ones are the basis of each lower order.
/// </summary>
internal sealed class PolynomialBasis
{
    private readonly PolynomialTerm[] terms;
    private readonly Region box;

    private PolynomialBasis(PolynomialTerm[] terms, Region box)
    {
        this.terms = terms;
        this.box = box;
    }

    /// <summary>These take the box to the square from −1 to 1.</summary>
    private double EastScale => box.Width > 0 ? 2 / box.Width : 0;

    /// <inheritdoc cref="EastScale"/>
    private double NorthScale => box.Height > 0 ? 2 / box.Height : 0;

    /// <summary>Whether the columns are plain powers. Chebyshev's would bring in lower terms that were not chosen.</summary>
    private bool IsOfPowers { get; init; }

    /// <summary>
    /// The basis of a trend, on the box of these sites. That of a trend which is no polynomial is empty.
    /// </summary>
    public static PolynomialBasis Of(Trend trend, Sites sites) => new(TermsOf(trend), BoxOf(sites));

    /// <summary>The basis of all the terms up to a total degree.</summary>
    public static PolynomialBasis OfOrder(int order, Sites sites) =>
        new(Terms(each: order, total: order), BoxOf(sites));

    /// <summary>The basis of just these powers of the sites' own coordinates.</summary>
    public static PolynomialBasis OfTerms(IEnumerable<PolynomialTerm> terms, Sites sites)
    {
        double east = sites.X.Max(Math.Abs);
        double north = sites.Y.Max(Math.Abs);
        return new([.. terms], new Region(-east, east, -north, north)) { IsOfPowers = true };
    }

    public static int TermCount(Trend trend) => TermsOf(trend).Length;

    /// <summary>The basis of at most so many of the first terms.</summary>
    public PolynomialBasis Leading(int count) => new([.. terms.Take(count)], box) { IsOfPowers = IsOfPowers };

    /// <summary>A column for each term, with a row for each site.</summary>
    public double[][] Design(Sites sites) => Array.ConvertAll(terms, term => Column(term, sites));

    /// <summary>The columns as sums of powers of x and y.</summary>
    /// <param name="angle">The angle from the x axis to the sites' first axis, in radians.</param>
    public StatedTerms Stated(double angle = 0)
    {
        (double sin, double cos) = Math.SinCos(angle);
        var u = PlanePolynomial.Linear(-box.CentreEast * EastScale, cos * EastScale, sin * EastScale);
        var v = PlanePolynomial.Linear(-box.CentreNorth * NorthScale, -sin * NorthScale, cos * NorthScale);
        PlanePolynomial Factor(PlanePolynomial of, int degree) => IsOfPowers ? of.Power(degree) : of.Chebyshev(degree);
        double[] Expanded(PolynomialTerm term)
        {
            PlanePolynomial column = Factor(u, term.EastPower).Times(Factor(v, term.NorthPower));
            return Array.ConvertAll(terms, power => column[power.EastPower, power.NorthPower]);
        }
        return new(Array.ConvertAll(terms, term => term.ToString()), Array.ConvertAll(terms, Expanded));
    }

    private static Region BoxOf(Sites sites) => new(sites.X.Min(), sites.X.Max(), sites.Y.Min(), sites.Y.Max());

    private static PolynomialTerm[] TermsOf(Trend trend) =>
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
    private static PolynomialTerm[] Terms(int each, int total)
    {
        var terms = new List<PolynomialTerm>();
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

    private double[] Column(PolynomialTerm term, Sites sites)
    {
        double eastScale = EastScale;
        double northScale = NorthScale;
        var column = new double[sites.Count];
        for (int i = 0; i < column.Length; i++)
        {
            double x = (sites.X[i] - box.CentreEast) * eastScale;
            double y = (sites.Y[i] - box.CentreNorth) * northScale;
            column[i] = Factor(term.EastPower, x) * Factor(term.NorthPower, y);
        }
        return column;
    }

    private double Factor(int degree, double x) => IsOfPowers ? Math.Pow(x, degree) : Chebyshev(degree, x);
}
