using Plumbline.Formats;
using Plumbline.Geodesy;

namespace Plumbline.Jobs.Results;

/// <summary>Counts of values in equal bins about zero. The outer bins include all that lies beyond them.</summary>
/// <param name="Reach">The bins run from minus this to this.</param>
/// <param name="Counts">From left to right.</param>
internal sealed record HistogramBins(double Reach, int[] Counts)
{
    /// <summary>
    /// The bins reach over this share of the values, so that one blunder does not squeeze the rest into one.
    /// </summary>
    private const double SpannedShare = 0.995;

    /// <summary>And over this many sigmas, where the normal curve has all but ended.</summary>
    private const double SpannedSigmas = 3;

    /// <summary>Gives the bins a width where every value is zero.</summary>
    private const double LeastReach = 1e-12;

    private const int FewestBinsEachSide = 4;
    private const int MostBinsEachSide = 20;
    private const int CurvePoints = 121;

    private double Width => 2 * Reach / Counts.Length;

    public static HistogramBins Of(double[] values, double sigma)
    {
        double[] sizes = [.. values.Select(Math.Abs).Order()];
        double largest = 1.01 * sizes[(int)(SpannedShare * sizes.Length)];
        double reach = Math.Max(LeastReach, Math.Max(SpannedSigmas * sigma, largest));
        int count = 2 * (int)Math.Clamp(Math.Sqrt(values.Length), FewestBinsEachSide, MostBinsEachSide) + 1;

        var bins = new HistogramBins(reach, new int[count]);
        foreach (double value in values)
            bins.Counts[(int)Math.Clamp((value + reach) / bins.Width, 0, count - 1)]++;
        return bins;
    }

    public Polyline[] Bars() => Rows.Map(Counts.Length, Bar);

    /// <summary>
    /// The counts that a normal distribution would give: n w exp(−x²/2σ²) / (σ √2π), for bins of width w.
    /// </summary>
    public IEnumerable<(double X, double Y)> NormalCurve(double sigma)
    {
        double area = Counts.Sum() * Width;
        for (int i = 0; i < CurvePoints; i++)
        {
            double x = -Reach + 2 * Reach * i / (CurvePoints - 1);
            yield return (x, area * Math.Exp(-x * x / sigma / sigma / 2) / sigma / Math.Sqrt(Math.Tau));
        }
    }

    /// <summary>A bar is a little narrower than its bin, to stand apart from the next.</summary>
    private Polyline Bar(int bin)
    {
        double start = bin * Width - Reach;
        double left = start + 0.05 * Width;
        double right = start + 0.95 * Width;
        return new([(left, 0), (left, Counts[bin]), (right, Counts[bin]), (right, 0)]);
    }
}
