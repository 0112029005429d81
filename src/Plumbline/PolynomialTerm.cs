using System.Globalization;
using System.Text.RegularExpressions;

namespace Plumbline;

/// <summary>A term xⁱ yʲ of a trend, where x and y are east and north of the points' centroid.</summary>
/// <param name="EastPower">i.</param>
/// <param name="NorthPower">j.</param>
public readonly partial record struct PolynomialTerm(int EastPower, int NorthPower)
{
    /// <summary>Beyond this total degree, powers are too alike to be told apart in double precision.</summary>
    private const int HighestDegree = 10;

    internal bool IsSound =>
        this is { EastPower: >= 0 and <= HighestDegree, NorthPower: >= 0 and <= HighestDegree }
        && EastPower + NorthPower <= HighestDegree;

    /// <summary>Reads a term such as 1, x, xy, x2 or x^2*y, up to degree 10; null for any other text.</summary>
    public static PolynomialTerm? Read(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        string compact = text.Replace(" ", "", StringComparison.Ordinal).ToLowerInvariant();
        if (compact == "1")
            return new(0, 0);

        Match match = Product().Match(compact);
        if (!match.Success)
            return null;

        int PowerOf(string letter) => match.Groups[letter].Captures.Sum(factor => ExponentOf(factor.Value));
        var term = new PolynomialTerm(PowerOf("x"), PowerOf("y"));
        return term.IsSound ? term : null;
    }

    /// <summary>The term in the form x2y, or 1.</summary>
    public override string ToString()
    {
        static string Factor(string letter, int power) =>
            power switch
            {
                0 => "",
                1 => letter,
                _ => letter + power.ToString(CultureInfo.InvariantCulture),
            };
        return this == default ? "1" : Factor("x", EastPower) + Factor("y", NorthPower);
    }

    private static int ExponentOf(string factor) =>
        factor.Length == 1 ? 1 : int.Parse(factor[1..].TrimStart('^'), CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^(?:(?:(?<x>x(?:\^?[0-9]{1,2})?)|(?<y>y(?:\^?[0-9]{1,2})?))\*?)+$")]
    private static partial Regex Product();
}
