using System.Numerics;
using MathNet.Numerics.IntegralTransforms;
using Plumbline.Collocation;
using Plumbline.Numerics;

namespace Plumbline.Trajectories;

/// <summary>
/// The empirical auto- or cross-correlation of a track's residuals, out to a tenth of its length (Harmening and others,
/// equations 3 to 6). Epochs are put on the usual interval, so gaps only lessen the number of pairs.
/// </summary>
internal sealed class Correlogram
{
    private const int MostSlots = 1 << 20;
    private readonly double variance;

    public Correlogram(Track track, double[] first, double[] second)
    {
        Step = track.Interval;
        int[] slots =
        [
            .. track
                .Times.Select(t => Math.Round((t - track.Times[0]) / Step))
                .TakeWhile(slot => slot < MostSlots)
                .Select(slot => (int)slot),
        ];
        int lags = Math.Max(2, (slots[^1] + 1) / 10),
            size = (int)BitOperations.RoundUpToPowerOf2((uint)(slots[^1] + lags + 2));
        Complex[] Spectrum(Func<int, double> value)
        {
            var series = new Complex[size];
            for (int i = 0; i < slots.Length; i++)
                series[slots[i]] = value(i);
            Fourier.Forward(series, FourierOptions.Matlab);
            return series;
        }
        double[] Products(Complex[] a, Complex[] b)
        {
            Complex[] both = Vectors.Build(size, k => Complex.Conjugate(a[k]) * b[k]);
            Fourier.Inverse(both, FourierOptions.Matlab);
            return Vectors.Build(lags + 1, k => both[k].Real);
        }
        (Complex[] present, Complex[] own) = (Spectrum(_ => 1), Spectrum(i => first[i]));
        (double[] pairs, double[] sums) = (
            Products(present, present),
            Products(own, first == second ? own : Spectrum(i => second[i]))
        );
        variance = Vectors.Rms(first.Take(slots.Length)) * Vectors.Rms(second.Take(slots.Length));
        Values = Vectors.Build(lags + 1, k => pairs[k] > 0.5 ? sums[k] / pairs[k] / variance : double.NaN);

        // Bartlett's sigma of a lag, if the correlation ends before it.
        Band = new double[lags + 1];
        double spread = 1;
        for (int k = 1; k <= lags; k++)
            (Band[k], spread) = (
                Quantiles.Z95 * Math.Sqrt(spread / Math.Max(1, pairs[k])),
                spread + 2 * double.MaxNumber(0, Values[k] * Values[k])
            );
    }

    /// <summary>The time from one lag to the next.</summary>
    public double Step { get; }

    public double[] Values { get; }

    /// <summary>The half-width of each lag's 95% band.</summary>
    public double[] Band { get; }

    /// <summary>An exponential through the lags from 1 to where the band reaches zero (their 15). The jump after lag 0 is the white noise.</summary>
    public CovarianceModel Fit(FixedVariances given, double? length)
    {
        int[] lags =
        [
            .. Vectors.Where(Values.Length, k => k > 0 && !double.IsNaN(Values[k])).TakeWhile(k => Values[k] > Band[k]),
        ];
        if (lags.Length < 2)
            return new(null, 0, given.Noise > 0 ? given.Noise.Value : variance);
        var bins = new EmpiricalCovariance(
            variance,
            [
                .. lags.Where((_, i) => i % (1 + lags.Length / 500) == 0)
                    .Select(k => new CovarianceBin(k * Step, Values[k] * variance, 1)),
            ]
        );
        (_, double signal, double time, _) = bins.Fit(
            CovarianceFamily.Exponential,
            new(Math.Log(Step / 2), Math.Log(100 * Step * Values.Length)),
            given.Signal,
            length
        );

        // The fitted curve may pass above lag 1, so the noise is taken from the jump itself.
        return new(
            new StationarySignal(CovarianceFamily.Exponential, time, Anisotropy.None),
            signal,
            given.Noise ?? variance * Math.Max(0.001, 1 - Values[lags[0]] * Math.Exp(lags[0] * Step / time))
        );
    }
}
