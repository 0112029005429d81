using Plumbline.Geodesy;

namespace Plumbline.Surfaces.Breaklines.Solving;

/// <summary>Gathers the error of a weighted sum of a <see cref="SideModel"/>'s predictions.</summary>
/// <param name="weights">Those of the targets.</param>
/// <param name="model">The model.</param>
internal sealed class SideSum(double[] weights, SideModel model)
{
    private readonly double[] onShots = new double[model.Linework.Shots.Length];
    private PlanePoint ofSlope;

    public void Add(int[] targets, SidePrediction[] predictions)
    {
        foreach ((int target, SidePrediction prediction) in targets.Zip(predictions))
        {
            ofSlope += weights[target] * prediction.OfSlope;
            foreach ((int shot, double weight) in prediction.Weights)
                onShots[shot] -= weights[target] * weight;
        }
    }

    /// <summary>The weights of the signal: at the targets, and then at the shots.</summary>
    public double[] AllWeights() => [.. weights, .. onShots];

    /// <summary>The part of the variance that comes from the noise, and from slopes that the shots leave open.</summary>
    public double VarianceBesideSignal() =>
        onShots.Select((weight, shot) => weight * weight * model.NoiseOf(shot)).Sum() + ofSlope.Dot(ofSlope);
}
