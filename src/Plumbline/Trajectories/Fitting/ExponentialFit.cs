using Plumbline.Collocation;
using Plumbline.Collocation.Estimation;
using Plumbline.Collocation.Signals;
using Plumbline.Numerics;

namespace Plumbline.Trajectories.Fitting;

/// <summary>
/// The covariance of Harmening, Paffenholz and Alkhatib (section 3.2): an exponential through the empirical
/// correlation, up to the lag where its 95% band reaches zero (their equation 15). They force it through 1 at lag 0.
/// Here it starts at lag 1, and the jump between the two is the white noise.
/// </summary>
internal static class ExponentialFit
{
    /// <summary>Neighbouring lags say much the same, so more than these are thinned out.</summary>
    private const int MostLags = 500;

    /// <summary>The longest correlation time that is tried, in spans of the correlogram.</summary>
    private const double LongestTime = 100;

    /// <summary>The noise keeps this share of the variance, so that no epoch is taken as exact.</summary>
    private const double LeastNoiseShare = 0.001;

    /// <param name="correlogram">Of an axis with itself.</param>
    /// <param name="given">The variances that are held.</param>
    /// <param name="heldLength">The correlation time, if it is held.</param>
    public static CovarianceModel Through(Correlogram correlogram, FixedVariances given, double? heldLength)
    {
        double variance = correlogram.Variance;
        double step = correlogram.Step;
        int[] lags = SignificantLags(correlogram);
        if (lags.Length < 2)
            return new(Signal: null, SignalVariance: 0, given.Noise > 0 ? given.Noise.Value : variance);

        var logTimes = new Interval(Math.Log(step / 2), Math.Log(LongestTime * step * correlogram.Values.Length));
        FamilyFit fit = BinsAt(correlogram, lags).Fit(CovarianceFamily.Exponential, logTimes, given.Signal, heldLength);

        // The fitted curve may pass above the first lag, so the noise is taken from that lag itself.
        double signalShare = correlogram.Values[lags[0]] * Math.Exp(lags[0] * step / fit.Length);
        double noiseVariance = given.Noise ?? variance * Math.Max(LeastNoiseShare, 1 - signalShare);
        var signal = new StationarySignal(CovarianceFamily.Exponential, fit.Length, Anisotropy.None);
        return new(signal, fit.SignalVariance, noiseVariance);
    }

    private static int[] SignificantLags(Correlogram correlogram)
    {
        int[] known = Vectors.Where(correlogram.Values.Length, lag =>
            lag > 0 && !double.IsNaN(correlogram.Values[lag])
        );
        return [.. known.TakeWhile(lag => correlogram.Values[lag] > correlogram.Band[lag])];
    }

    /// <summary>The covariances at these lags, with equal weights.</summary>
    private static EmpiricalCovariance BinsAt(Correlogram correlogram, int[] lags)
    {
        int stride = 1 + lags.Length / MostLags;
        CovarianceBin BinAt(int lag) => new(lag * correlogram.Step, correlogram.Values[lag] * correlogram.Variance, 1);
        return new(correlogram.Variance, [.. lags.Where((_, i) => i % stride == 0).Select(BinAt)]);
    }
}
