using Plumbline.Collocation;
using Plumbline.Numerics;

namespace Plumbline.Surfaces.Comparison;

/// <summary>How one method did in a <see cref="MethodComparison"/>, on the points that every method reaches.</summary>
public sealed class MethodScore
{
    /// <summary>The share of the errors that must lie within half a contour interval.</summary>
    private const double ShareWithin = 0.9;

    /// <summary>Fewer errors than these are too few to count, and are taken as normal.</summary>
    private const int FewestCounted = 30;

    /// <summary>Nine normal errors in ten are within 1.645 sigma, which is half of this.</summary>
    private const double NormalInterval = 3.29;

    private static readonly double[] RoundIntervals = [1, 2, 2.5, 5];

    private readonly double[] errors;

    internal MethodScore(SurfaceMethod method, double[] errors, Coverage coverage)
    {
        Method = method;
        this.errors = errors;
        Coverage = coverage;
    }

    /// <summary>The method.</summary>
    public SurfaceMethod Method { get; }

    /// <summary>The root mean square of its errors, in the unit of the values.</summary>
    public double Rms => Vectors.Rms(errors);

    /// <summary>The size of its largest error.</summary>
    public double LargestError => errors.Max(Math.Abs);

    /// <summary>How many errors lie within their 95% intervals. A method without sigma counts none.</summary>
    public Coverage Coverage { get; }

    /// <summary>
    /// The least round contour interval at which nine errors in ten are within half an interval; NaN if they are zero.
    /// </summary>
    public double ContourInterval
    {
        get
        {
            double least = LeastInterval();
            if (!(least > 0))
                return double.NaN;
            double decade = Math.Pow(10, Math.Floor(Math.Log10(least)));
            return RoundIntervals.Select(k => k * decade).FirstOrDefault(interval => interval >= least, 10 * decade);
        }
    }

    private double LeastInterval()
    {
        if (errors.Length < FewestCounted)
            return NormalInterval * Rms;
        return 2 * errors.Select(Math.Abs).Order().ElementAt((int)(ShareWithin * errors.Length));
    }
}
