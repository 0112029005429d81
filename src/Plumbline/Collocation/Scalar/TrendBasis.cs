using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Scalar;

/// <summary>
/// The columns of a <see cref="Plumbline.Trend"/>. Polynomials are products of Chebyshev polynomials on the data's
/// box: they span the same surfaces as powers of the coordinates, and stay well conditioned on raw map coordinates.
/// </summary>
internal sealed class TrendBasis
{
    private readonly LocalFrame? frame;
    private readonly (int East, int North)[] degrees;
    private readonly Region box;

    /// <param name="trend">The trend.</param>
    /// <param name="frame">Only the datum trend needs it, and the locations of a design.</param>
    /// <param name="sites">The data.</param>
    /// <param name="order">If given, all terms up to this degree stand in for the trend's.</param>
    public TrendBasis(Trend trend, LocalFrame? frame, Sites sites, int? order = null)
    {
        (Trend, this.frame, degrees) = (trend, frame, order is { } total ? Degrees(total, total) : Degrees(trend));
        box = new(sites.X.Min(), sites.X.Max(), sites.Y.Min(), sites.Y.Max());
    }

    public Trend Trend { get; }

    public static int ParameterCount(Trend trend) => trend == Trend.Datum ? 4 : Degrees(trend).Length;

    public double[][] Design(Locations? locations, Sites sites)
    {
        if (Trend == Trend.Datum)
        {
            // A rotation and shift of (cos φ cos λ, cos φ sin λ, sin φ), whose raw columns are almost constant in a small area.
            Vector3D[] offsets = Vectors.Build(sites.Count, i =>
                frame!.NormalOffset(locations!.East[i], locations.North[i])
            );
            return
            [
                [.. offsets.Select(_ => 1.0)],
                [.. offsets.Select(o => o.X)],
                [.. offsets.Select(o => o.Y)],
                [.. offsets.Select(o => o.Z)],
            ];
        }

        double[][] design = Vectors.Build(degrees.Length, _ => new double[sites.Count]);
        double toEast = box.Width > 0 ? 2 / box.Width : 0,
            toNorth = box.Height > 0 ? 2 / box.Height : 0;
        for (int j = 0; j < degrees.Length; j++)
        {
            for (int i = 0; i < sites.Count; i++)
            {
                design[j][i] =
                    Chebyshev(degrees[j].East, (sites.X[i] - box.CentreEast) * toEast)
                    * Chebyshev(degrees[j].North, (sites.Y[i] - box.CentreNorth) * toNorth);
            }
        }
        return design;
    }

    private static double Chebyshev(int degree, double x)
    {
        (double previous, double current) = (x, 1);
        for (int k = 0; k < degree; k++)
            (previous, current) = (current, 2 * x * current - previous);
        return current;
    }

    private static (int, int)[] Degrees(Trend trend)
    {
        (int each, int total) = trend switch
        {
            Trend.Constant => (0, 0),
            Trend.Plane => (1, 1),
            Trend.Bilinear => (1, 2),
            Trend.Quadratic => (2, 2),
            Trend.Biquadratic => (2, 4),
            Trend.Cubic => (3, 3),
            Trend.Bicubic => (3, 6),
            Trend.Quartic => (4, 4),
            Trend.Quintic => (5, 5),
            _ => (0, -1),
        };
        return Degrees(each, total);
    }

    private static (int, int)[] Degrees(int each, int total)
    {
        var degrees = new List<(int, int)>();
        for (int sum = 0; sum <= total; sum++)
        {
            for (int north = Math.Max(0, sum - each); north <= Math.Min(each, sum); north++)
                degrees.Add((sum - north, north));
        }
        return [.. degrees];
    }
}
