using Plumbline.Geodesy;

namespace Plumbline.Surfaces.Breaklines.Solving;

/// <summary>Gathers the error of a weighted sum of a <see cref="SideModel"/>'s predictions.</summary>
/// <param name="weights">Those of the targets.</param>
/// <param name="scales">The local factor on the sigma of each.</param>
/// <param name="model">The model.</param>
internal sealed class SideSum(double[] weights, double[] scales, SideModel model)
{
    private readonly double[] onShots = new double[model.Linework.Shots.Length];
    private PlanePoint ofSlope;
    private double doubt;

    public void Add(int[] targets, SidePrediction[] predictions)
    {
        foreach ((int target, SidePrediction prediction) in targets.Zip(predictions))
        {
            double scaled = weights[target] * scales[target];
            ofSlope += scaled * prediction.OfSlope;
            doubt += weights[target] * prediction.Doubt;
            foreach ((int shot, double weight) in prediction.Weights)
                onShots[shot] -= scaled * weight;
        }
    }

    /// <summary>The weights of the signal: at the targets, and then at the shots.</summary>
    public double[] AllWeights() => [.. weights.Zip(scales, (weight, scale) => weight * scale), .. onShots];

    /// <summary>The part of the variance that comes from the noise, and from slopes and shapes that the shots leave open.</summary>
    public double VarianceBesideSignal()
    {
        double ofNoise = onShots.Select((weight, shot) => weight * weight * model.NoiseOf(shot)).Sum();
        return ofNoise + ofSlope.Dot(ofSlope) + doubt * doubt;
    }
}
