using Plumbline.Collocation;
using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Surfaces.Breaklines.Lines;

namespace Plumbline.Surfaces.Breaklines.Solving;

/// <summary>
/// Collocation on one side of the breaklines. Around each target the ground is a level, a random slope, a signal and
/// noise. The level and the slope are the target's own, since each face of a bank has another.
/// </summary>
/// <remarks>
/// The weights are those of ordinary kriging with C = K + s² ΔΔᵀ + N, where Δ is the offset from the target. The noise of
/// a line vanishes towards the target, so that the surface meets the line from both sides. The variance is then that of
/// the weights as they fall on the shots, so it includes what the ground does between two vertices.
/// </remarks>
/// <param name="Linework">The survey.</param>
/// <param name="Covariance">The signal, which is one isotropic term, and the noise.</param>
/// <param name="SlopeSigma">s.</param>
internal sealed record SideModel(Linework Linework, CovarianceParameters Covariance, double SlopeSigma)
{
    /// <summary>About so many samples fall on each piece of a near line, and they share its errors.</summary>
    private const double SamplesOnLink = 3;

    /// <summary>The noise of a line fades within this share of the spacing.</summary>
    private const double NearLine = 0.25;

    /// <summary>A piece that is longer than so many spacings was left so because the line is straight.</summary>
    private const double LongestChord = 2;

    /// <summary>Fading adds this share of the signal's variation too, so that a shot without noise fades as well.</summary>
    private const double VariationShare = 0.05;

    /// <summary>The least noise, as a share of the diagonal of C. It keeps samples at one place apart.</summary>
    private const double NoiseFloor = 1e-12;

    private readonly CovarianceFamily family = Covariance.Family;
    private readonly double signalVariance = Covariance.Signal.Variance;
    private readonly double length = Covariance.Length ?? 1;

    public double NoiseOf(int shot) => Covariance.NoiseSigma * Covariance.NoiseSigma * Linework.Shots[shot].Noise;

    public SidePrediction Predict(PlanePoint at, List<Sample> samples)
    {
        double[] weights = samples.Count == 1 ? [1] : Weigh(samples);
        return WithWeights(at, Spread(samples, weights));
    }

    /// <summary>The value and the error of any weights whose sum is one.</summary>
    public SidePrediction WithWeights(PlanePoint at, List<(int Shot, double Weight)> shares)
    {
        List<(int Shot, double Weight)> onShots = EachOnce(shares);
        double value = 0;
        double variance = 0;
        PlanePoint lever = default;
        foreach ((int j, (int shot, double weight)) in onShots.Index())
        {
            PlanePoint place = Linework.Shots[shot].At;
            value += weight * Linework.Shots[shot].Height;
            lever += weight * (place - at);
            variance += weight * (2 * Variation((place - at).Length) + weight * NoiseOf(shot));
            for (int k = 0; k < j; k++)
                variance -=
                    2 * weight * onShots[k].Weight * Variation((place - Linework.Shots[onShots[k].Shot].At).Length);
        }

        PlanePoint ofSlope = SlopeSigma * lever;
        return new(value, Math.Max(0, variance) + ofSlope.Dot(ofSlope), onShots, ofSlope);
    }

    /// <summary>The weights of the samples as those of the shots.</summary>
    private static List<(int Shot, double Weight)> Spread(List<Sample> samples, double[] weights)
    {
        List<(int Shot, double Weight)> onShots = [];
        foreach ((Sample sample, double weight) in samples.Zip(weights))
        {
            onShots.Add((sample.From, (1 - sample.Share) * weight));
            if (sample.Share > 0)
                onShots.Add((sample.To, sample.Share * weight));
        }
        return onShots;
    }

    private static List<(int Shot, double Weight)> EachOnce(List<(int Shot, double Weight)> shares)
    {
        List<(int Shot, double Weight)> onShots = [];
        foreach ((int shot, double weight) in shares)
        {
            int index = onShots.FindIndex(known => known.Shot == shot);
            if (index >= 0)
                onShots[index] = (shot, onShots[index].Weight + weight);
            else
                onShots.Add((shot, weight));
        }
        return onShots;
    }

    /// <summary>Half the variance of the signal's change over a distance.</summary>
    private double Variation(double distance) => signalVariance * (1 - family.At(distance / length));

    /// <summary>b = C⁻¹c + C⁻¹1 (1 − 1ᵀC⁻¹c) / 1ᵀC⁻¹1.</summary>
    private double[] Weigh(List<Sample> samples)
    {
        int count = samples.Count;
        var system = new SmallCholesky(count);
        double floor = NoiseFloor * (signalVariance + Math.Pow(SlopeSigma * Linework.Spacing, 2)) + 1e-100;
        for (int j = 0; j < count; j++)
        {
            PlanePoint offset = samples[j].Offset;
            for (int k = 0; k <= j; k++)
            {
                PlanePoint other = samples[k].Offset;
                system[j, k] =
                    signalVariance - Variation((offset - other).Length) + SlopeSigma * SlopeSigma * offset.Dot(other);
            }
            system[j, j] += NoiseInSolve(samples[j], floor);
        }
        system.Factorise(leastPivot: floor);

        double[] weights = system.Solve(
            Vectors.Build(count, j => signalVariance - Variation(samples[j].Offset.Length))
        );
        double[] ofLevel = system.Solve(Vectors.Build(count, _ => 1.0));
        Vectors.AddScaled(weights, (1 - weights.Sum()) / ofLevel.Sum(), ofLevel);
        return weights;
    }

    private double NoiseInSolve(Sample sample, double floor)
    {
        double distance = sample.Offset.Length;
        double noise = double.Lerp(NoiseOf(sample.From), NoiseOf(sample.To), sample.Share);
        double tilt = SlopeSigma * distance;
        double fading =
            sample.Fading * (noise + floor + VariationShare * (Variation(distance) + NoiseFloor * tilt * tilt));
        if (sample.From >= Linework.NodeCount)
            return floor + noise + fading;

        double nearness = distance / double.Hypot(distance, NearLine * Linework.Spacing);
        return floor + SamplesOnLink * (noise + ChordVariance(sample)) * nearness * nearness + fading;
    }

    /// <summary>That of the signal less its straight line between the two nodes.</summary>
    private double ChordVariance(Sample sample)
    {
        double whole = (Linework.Shots[sample.To].At - Linework.Shots[sample.From].At).Length;
        double chord = Math.Min(whole, LongestChord * Linework.Spacing);
        double t = sample.Share;
        double variance =
            (1 - t) * Variation(t * chord) + t * Variation((1 - t) * chord) - t * (1 - t) * Variation(chord);
        return Math.Max(0, 2 * variance);
    }
}
