namespace Plumbline.Trajectories.Fitting;

/// <summary>The Kalman filter of one quantity that is a random walk, and is observed with white noise.</summary>
/// <param name="start">The time before which nothing is observed.</param>
/// <param name="wander">The variance that the walk gains in a second.</param>
internal sealed class RandomWalkFilter(double start, double wander)
{
    /// <summary>A sigma of 100 km, so that the first observation counts alone.</summary>
    private const double UnknownVariance = 1e10;

    private double value;
    private double variance = UnknownVariance;
    private double lastTime = start;

    public void Update(double time, double observed, double noiseVariance)
    {
        double prior = VarianceAt(time);
        double gain = prior / (prior + noiseVariance);
        value += gain * (observed - value);
        variance = gain * noiseVariance;
        lastTime = time;
    }

    public Prediction Predict(double time) => new(value, Math.Sqrt(VarianceAt(time)));

    private double VarianceAt(double time) => variance + wander * (time - lastTime);
}
