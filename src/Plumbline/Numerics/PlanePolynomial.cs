namespace Plumbline.Numerics;

/// <summary>A polynomial in x and y by its coefficients, with the arithmetic to expand one that is given otherwise.</summary>
internal sealed class PlanePolynomial
{
    private readonly Dictionary<(int X, int Y), double> coefficients = [];

    public static PlanePolynomial One => Linear(constant: 1, x: 0, y: 0);

    /// <summary>The coefficient of xⁱ yʲ.</summary>
    public double this[int i, int j] => coefficients.GetValueOrDefault((i, j));

    public static PlanePolynomial Linear(double constant, double x, double y) =>
        new()
        {
            coefficients =
            {
                [(0, 0)] = constant,
                [(1, 0)] = x,
                [(0, 1)] = y,
            },
        };

    public PlanePolynomial Times(PlanePolynomial other)
    {
        var product = new PlanePolynomial();
        foreach (((int i, int j), double a) in coefficients)
        {
            foreach (((int k, int l), double b) in other.coefficients)
                product.Add(i + k, j + l, a * b);
        }
        return product;
    }

    public PlanePolynomial Power(int exponent) => exponent == 0 ? One : Times(Power(exponent - 1));

    /// <summary>Chebyshev's Tₙ of this, by Tₖ₊₁ = 2u Tₖ − Tₖ₋₁ from T₋₁ = u and T₀ = 1.</summary>
    public PlanePolynomial Chebyshev(int degree)
    {
        PlanePolynomial twice = Times(Linear(constant: 2, x: 0, y: 0));
        PlanePolynomial previous = this;
        PlanePolynomial current = One;
        for (int k = 0; k < degree; k++)
        {
            PlanePolynomial next = twice.Times(current);
            foreach (((int i, int j), double value) in previous.coefficients)
                next.Add(i, j, -value);
            (previous, current) = (current, next);
        }
        return current;
    }

    private void Add(int i, int j, double value) => coefficients[(i, j)] = this[i, j] + value;
}
