namespace Plumbline.Trajectories.Fitting;

/// <summary>The leave-one-out residuals of one axis, as a stretch of the rows of the solution that holds it.</summary>
internal sealed class LeftOutEpochs(double[] residuals, double[] variances, int firstRow)
{
    /// <summary>Observed minus the prediction from all other epochs.</summary>
    public double ResidualOf(int epoch) => residuals[firstRow + epoch];

    /// <summary>The variance that the model expects of that residual.</summary>
    public double VarianceOf(int epoch) => variances[firstRow + epoch];
}
