using System.Numerics;
using MathNet.Numerics.IntegralTransforms;
using Plumbline.Collocation;
using Plumbline.Numerics;

namespace Plumbline.Trajectories.Fitting;

/// <summary>
/// The empirical auto- and cross-correlation of Harmening, Paffenholz and Alkhatib, equations 3 to 6:
/// <code>K(d) = mean(xᵢ yᵢ₊d) / (rms x · rms y)</code>
/// They divide by n − d − 1. Here each epoch is put in the nearest slot of the usual interval, and the mean is over the
/// pairs that exist, so gaps do no harm. The sums come from Fourier transforms.
/// </summary>
internal static class EmpiricalCorrelation
{
    /// <summary>Only the start of a longer track is used, which bounds the memory of the transforms.</summary>
    private const int MostSlots = 1 << 20;

    /// <summary>The lags reach a tenth of the series, as in the source.</summary>
    private const int SlotsPerLag = 10;

    private const int FewestLags = 2;

    /// <summary>The counts of pairs come out of a transform, and so are whole only to rounding.</summary>
    private const double HalfAPair = 0.5;

    /// <param name="track">The epochs.</param>
    /// <param name="x">A residual for each.</param>
    /// <param name="y">The same array, or the residuals of another axis.</param>
    public static Correlogram Compute(LocalTrack track, double[] x, double[] y)
    {
        int[] slots = SlotsOf(track);
        int lastLag = Math.Max(FewestLags, (slots[^1] + 1) / SlotsPerLag);

        // The zeros after the series keep its end from being paired with its start.
        int size = (int)BitOperations.RoundUpToPowerOf2((uint)(slots[^1] + lastLag + 2));
        Complex[] ofPresence = Spectrum(slots, size, _ => 1);
        Complex[] ofX = Spectrum(slots, size, i => x[i]);
        Complex[] ofY = ReferenceEquals(x, y) ? ofX : Spectrum(slots, size, i => y[i]);
        double[] pairs = LaggedSums(ofPresence, ofPresence, lastLag);
        double[] sums = LaggedSums(ofX, ofY, lastLag);

        double variance = Vectors.Rms(x.Take(slots.Length)) * Vectors.Rms(y.Take(slots.Length));
        double CorrelationAt(int lag) => pairs[lag] > HalfAPair ? sums[lag] / pairs[lag] / variance : double.NaN;
        double[] values = Vectors.Build(lastLag + 1, CorrelationAt);
        return new(track.Interval, variance, values, BartlettBand(values, pairs));
    }

    private static int[] SlotsOf(LocalTrack track)
    {
        IEnumerable<double> slots = track.Times.Select(time => Math.Round((time - track.Times[0]) / track.Interval));
        return [.. slots.TakeWhile(slot => slot < MostSlots).Select(slot => (int)slot)];
    }

    private static Complex[] Spectrum(int[] slots, int size, Func<int, double> valueOfEpoch)
    {
        var series = new Complex[size];
        for (int i = 0; i < slots.Length; i++)
            series[slots[i]] = valueOfEpoch(i);
        Fourier.Forward(series, FourierOptions.Matlab);
        return series;
    }

    /// <summary>Σ xᵢ yᵢ₊d for each lag d, from the spectra of x and y.</summary>
    private static double[] LaggedSums(Complex[] ofX, Complex[] ofY, int lastLag)
    {
        Complex[] product = Vectors.Build(ofX.Length, k => Complex.Conjugate(ofX[k]) * ofY[k]);
        Fourier.Inverse(product, FourierOptions.Matlab);
        return Vectors.Build(lastLag + 1, lag => product[lag].Real);
    }

    /// <summary>
    /// The 1.96 σ of their equation 15, with Bartlett's variance for a correlation that ends before lag d:
    /// σ²(d) = (1 + 2 Σ K²(j)) / pairs, summed over 0 &lt; j &lt; d.
    /// </summary>
    private static double[] BartlettBand(double[] values, double[] pairs)
    {
        var band = new double[values.Length];
        double spread = 1;
        for (int lag = 1; lag < values.Length; lag++)
        {
            band[lag] = Coverage.HalfWidth * Math.Sqrt(spread / Math.Max(1, pairs[lag]));
            if (!double.IsNaN(values[lag]))
                spread += 2 * (values[lag] * values[lag]);
        }
        return band;
    }
}
