using System.Numerics;
using MathNet.Numerics.IntegralTransforms;
using Plumbline.Numerics;

namespace Plumbline.Trajectories;

/// <summary>A first circle of a track, by plain least squares from a spectral start.</summary>
/// <param name="Rate">In radians a second, clockwise.</param>
/// <param name="Arm">North + i east, from the centre to the antenna at the middle of the track.</param>
/// <param name="Scatter">The typical distance of an epoch from it.</param>
/// <param name="Sweep">The angle that the track turns through, in radians.</param>
internal sealed record CircleSearch(double Rate, Complex Arm, double Scatter, double Sweep)
{
    /// <summary>Whether the track is such a circle beyond doubt: the arc must stand well out from its chord.</summary>
    public bool IsConvincing => Sweep > 0.5 && Scatter < 0.15 * Arm.Magnitude * Math.Min(1, Sweep * Sweep / 16);

    public static CircleSearch Of(Track track)
    {
        // Written as north + i east, a clockwise turn has a positive frequency.
        int size = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(track.Count, 16, 1 << 18));
        double[][] even = track.Interpolate(Vectors.Spaced(track.Times[0], track.Times[^1], size)).Values;
        var mean = new Complex(Vectors.Median(even[1]), Vectors.Median(even[0]));
        double reach = 3 * Vectors.Median(even[1].Zip(even[0], (n, e) => (new Complex(n, e) - mean).Magnitude));
        Complex[] spectrum = Vectors.Build(size, i =>
            new Complex(even[1][i], even[0][i]) - mean is var z && z.Magnitude <= reach ? z : 0
        );
        Fourier.Forward(spectrum, FourierOptions.Matlab);

        // A drift puts its power at the lowest frequencies, so the peak is also sought with those discounted.
        int Signed(int k) => k > size / 2 ? k - size : k;
        int[] peaks =
        [
            Enumerable.Range(1, size - 1).MaxBy(k => spectrum[k].Magnitude),
            Enumerable.Range(1, size - 1).MaxBy(k => spectrum[k].Magnitude * Math.Min(20, Math.Abs(Signed(k)))),
        ];
        int[] sample = [.. Vectors.Shuffled(track.Count, 1).Take(1500).Order()];
        double bin = Math.Tau / track.Duration * (size - 1) / size,
            middle = (track.Times[0] + track.Times[^1]) / 2;
        (double[] t, Complex[] z) all =
                (
                    [.. sample.Select(i => track.Times[i] - middle)],
                    [.. sample.Select(i => new Complex(track.Values[1][i], track.Values[0][i]) - mean)]
                ),
            kept = all;
        double best = 0,
            scatter = 0;
        for (int pass = 0; pass < 2; pass++)
        {
            double Misfit(double[] x) =>
                Fit(kept.t, kept.z, x[0] * bin, Math.Abs(x[0]) >= 1.5).Residuals.Sum(v => v * v) is > 0 and var sum
                    ? Math.Log(sum)
                    : -1000;
            Trial start = Minimiser.Scan(
                Misfit,
                [
                    [.. peaks.Distinct().SelectMany(k => Vectors.Spaced(Signed(k) - 1.52, Signed(k) + 1.5, 31))],
                ]
            );
            for (double step = 0.05; step > 1e-7; step /= 2)
                start = Minimiser.Scan(
                    Misfit,
                    [
                        [start.X[0], start.X[0] - step, start.X[0] + step],
                    ]
                );
            best = start.X[0];
            double[] residuals = Fit(kept.t, kept.z, best * bin, Math.Abs(best) >= 1.5).Residuals;
            scatter = Vectors.Median(residuals);
            int[] sound = Vectors.Where(residuals.Length, i => residuals[i] <= 6 * scatter);
            kept = (Vectors.Take(kept.t, sound), Vectors.Take(kept.z, sound));
        }
        return new(
            best * bin,
            Fit(kept.t, kept.z, best * bin, Math.Abs(best) >= 1.5).Arm,
            scatter,
            Math.Abs(best * bin) * track.Duration
        );
    }

    private static (Complex Arm, double[] Residuals) Fit(double[] t, Complex[] z, double rate, bool drifts)
    {
        double centre = t.Average(),
            squares = t.Sum(x => (x - centre) * (x - centre));
        Complex[] LessLine(Complex[] v)
        {
            Complex sum = 0,
                slope = 0;
            for (int i = 0; i < v.Length; i++)
                (sum, slope) = (sum + v[i], slope + v[i] * (t[i] - centre));
            return Vectors.Build(v.Length, i =>
                v[i] - sum / v.Length - (drifts ? slope / squares * (t[i] - centre) : 0)
            );
        }
        (Complex[] turn, Complex[] rest, Complex product, double norm) = (
            LessLine([.. t.Select(x => Complex.FromPolarCoordinates(1, rate * x))]),
            LessLine(z),
            0,
            1e-300
        );
        for (int i = 0; i < t.Length; i++)
            (product, norm) = (
                product + Complex.Conjugate(turn[i]) * rest[i],
                norm + (Complex.Conjugate(turn[i]) * turn[i]).Real
            );
        return (product / norm, Vectors.Build(t.Length, i => (rest[i] - product / norm * turn[i]).Magnitude));
    }
}
