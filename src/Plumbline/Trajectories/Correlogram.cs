using System.Collections.Immutable;
using Plumbline.Numerics;

namespace Plumbline.Trajectories;

/// <summary>
/// The empirical correlation of a track's residuals with themselves, or with those of another axis, at lags from zero
/// to a tenth of its length. It is immutable.
/// </summary>
public sealed class Correlogram
{
    internal Correlogram(double step, double variance, double[] values, double[] band)
    {
        Step = step;
        Variance = variance;
        Values = values.Freeze();
        Band = band.Freeze();
    }

    /// <summary>The seconds from one lag to the next.</summary>
    public double Step { get; }

    /// <summary>The correlation at each lag; NaN where no two epochs lie that far apart.</summary>
    public ImmutableArray<double> Values { get; }

    /// <summary>The half-width of each lag's 95% band about zero, if the correlation ends before that lag.</summary>
    public ImmutableArray<double> Band { get; }

    /// <summary>What turns a correlation into a covariance, in square metres.</summary>
    internal double Variance { get; }
}
