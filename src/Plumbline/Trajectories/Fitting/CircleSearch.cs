using System.Numerics;
using MathNet.Numerics.IntegralTransforms;
using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Trajectories.Standing;

namespace Plumbline.Trajectories.Fitting;

/// <summary>
/// Finds the <see cref="RoughCircle"/> of a track. With z = north + i east, a clockwise turn at the rate ω is
/// <code>z = c + a exp(iωt)</code>
/// That is linear but for ω, so ω is sought about the peak of the spectrum, and the rest follows by least squares.
/// Frequencies are counted in bins of that spectrum: about one for each turn over the track.
/// </summary>
internal static class CircleSearch
{
    /// <summary>The sizes of the spectrum. The largest bounds its cost, and still resolves 131,072 turns.</summary>
    private const int SmallestSpectrum = 16;

    /// <inheritdoc cref="SmallestSpectrum"/>
    private const int LargestSpectrum = 1 << 18;

    /// <summary>In median distances from the track's centre. Points beyond this are kept out of the spectrum.</summary>
    private const double SpectrumReach = 3;

    /// <summary>
    /// A drift's spectrum falls as 1/frequency. It is levelled up to this bin, and noise is not raised beyond.
    /// </summary>
    private const int HighestDriftBin = 20;

    /// <summary>So many epochs give a start that is good enough, however long the track is.</summary>
    private const int SampleSize = 1500;

    /// <summary>The sample is the same on every run.</summary>
    private const int SampleSeed = 1;

    /// <summary>
    /// The scan steps by about a tenth of a bin. It is a little lopsided, so that it never tries a rate of zero.
    /// </summary>
    private const int ScanPoints = 31;

    /// <inheritdoc cref="ScanPoints"/>
    private const double ScanBelow = 1.52;

    /// <inheritdoc cref="ScanPoints"/>
    private const double ScanAbove = 1.5;

    /// <summary>The refinement halves its step from half that of the scan down to the last, in bins.</summary>
    private const double FirstStep = 0.05;

    /// <inheritdoc cref="FirstStep"/>
    private const double LastStep = 1e-7;

    /// <summary>The second pass is free of the gross errors that the first has shown.</summary>
    private const int Passes = 2;

    /// <summary>In median residuals. An epoch beyond this is left out.</summary>
    private const double GrossResidual = 6;

    /// <summary>The turn of the epochs outside the standstills, as if there had been none.</summary>
    public static RoughCircle Find(LocalTrack whole, TurnSchedule schedule)
    {
        LocalTrack track = TurningPart(whole, schedule);
        Complex[] even = Resample(track);
        var centre = new Complex(
            Vectors.Median(even.Select(z => z.Real)),
            Vectors.Median(even.Select(z => z.Imaginary))
        );
        double[] scanned = [.. Peaks(even, centre).SelectMany(FrequenciesAbout)];
        double binWidth = Math.Tau / track.Duration * (even.Length - 1) / even.Length;

        CircleSample sample = Sample(track, centre, binWidth);
        double frequency = 0;
        double scatter = 0;
        for (int pass = 0; pass < Passes; pass++)
        {
            frequency = BestFrequency(sample, scanned);
            double[] residuals = sample.Fit(frequency).Residuals;
            scatter = Vectors.Median(residuals);
            sample = sample.Take(Vectors.Where(residuals.Length, i => residuals[i] <= GrossResidual * scatter));
        }

        double rate = frequency * binWidth;
        return new(rate, sample.Fit(frequency).Arm, scatter, Sweep: Math.Abs(rate) * track.Duration)
        {
            Schedule = schedule,
            TurnMiddle = (track.Times[0] + track.Times[^1]) / 2,
        };
    }

    private static LocalTrack TurningPart(LocalTrack whole, TurnSchedule schedule)
    {
        bool isSteady = schedule.Standstills.Length == 0;
        LocalTrack part = isSteady
            ? whole
            : whole.Take(Vectors.Where(whole.Count, i => schedule.IsTurning(whole.Times[i])));
        double[] times = Array.ConvertAll(part.Times.Unwrap(), schedule.TurningTime);
        return new(part.Frame, part.Clock, part.Alignment, times.Freeze(), part.Positions, sigmas: null);
    }

    /// <summary>The track at even steps, whose number is a power of two.</summary>
    private static Complex[] Resample(LocalTrack track)
    {
        int wanted = Math.Clamp(track.Count, SmallestSpectrum, LargestSpectrum);
        int size = (int)BitOperations.RoundUpToPowerOf2((uint)wanted);
        Enu<AxisMotion> even = StraightLines.Follow(track, Vectors.Spaced(track.Times[0], track.Times[^1], size));
        return Vectors.Build(size, i => new Complex(even.North.Positions[i], even.East.Positions[i]));
    }

    /// <summary>The strongest frequency, and the strongest once a drift of the centre is discounted.</summary>
    private static IEnumerable<int> Peaks(Complex[] even, Complex centre)
    {
        Complex[] spectrum = Array.ConvertAll(even, z => z - centre);
        double reach = SpectrumReach * Vectors.Median(spectrum.Select(z => z.Magnitude));
        for (int i = 0; i < spectrum.Length; i++)
            spectrum[i] = spectrum[i].Magnitude <= reach ? spectrum[i] : Complex.Zero;
        Fourier.Forward(spectrum, FourierOptions.Matlab);

        int Frequency(int bin) => bin > spectrum.Length / 2 ? bin - spectrum.Length : bin;
        IEnumerable<int> bins = Enumerable.Range(1, spectrum.Length - 1);
        int strongest = bins.MaxBy(bin => spectrum[bin].Magnitude);
        int levelled = bins.MaxBy(bin => spectrum[bin].Magnitude * Math.Min(HighestDriftBin, Math.Abs(Frequency(bin))));
        return new[] { strongest, levelled }.Distinct().Select(Frequency);
    }

    private static double[] FrequenciesAbout(int peak) =>
        Vectors.Spaced(peak - ScanBelow, peak + ScanAbove, ScanPoints);

    /// <summary>Epochs drawn at random, since even steps could fall in time with the turn.</summary>
    private static CircleSample Sample(LocalTrack track, Complex centre, double binWidth)
    {
        int[] epochs = [.. Vectors.Shuffled(track.Count, SampleSeed).Take(SampleSize).Order()];
        double middle = (track.Times[0] + track.Times[^1]) / 2;
        double[] times = Array.ConvertAll(epochs, i => track.Times[i] - middle);
        Complex PointOf(int i) => new Complex(track.Positions.North[i], track.Positions.East[i]) - centre;
        return new(times, Array.ConvertAll(epochs, PointOf), binWidth);
    }

    private static double BestFrequency(CircleSample sample, double[] scanned)
    {
        double best = scanned.MinBy(sample.Misfit);
        for (double step = FirstStep; step > LastStep; step /= 2)
            best = new[] { best, best - step, best + step }.MinBy(sample.Misfit);
        return best;
    }
}
