using Plumbline.Velocities.Signals;

namespace Plumbline.Velocities.Fitting;

/// <summary>One target's share of what a solver has predicted: its six rows, and their error covariance.</summary>
internal readonly ref struct PredictedRows
{
    private const int Size = VelocityRows.PerTarget;

    private readonly ReadOnlySpan<double> values;
    private readonly ReadOnlySpan<double> covariance;

    /// <param name="values">The rows of all targets.</param>
    /// <param name="covariances">A matrix for each target, row after row.</param>
    /// <param name="target">The number of this one.</param>
    public PredictedRows(double[] values, double[] covariances, int target)
    {
        this.values = values.AsSpan(target * Size, Size);
        covariance = covariances.AsSpan(target * Size * Size, Size * Size);
    }

    public double this[VelocityRow row] => values[(int)row];

    public double Covariance(VelocityRow row, VelocityRow other) => covariance[(int)row * Size + (int)other];

    public Prediction WithSigma(VelocityRow row) => new(this[row], Math.Sqrt(Covariance(row, row)));

    /// <summary>It is 0 if either row has no error.</summary>
    public double Correlation(VelocityRow row, VelocityRow other)
    {
        double product = Covariance(row, row) * Covariance(other, other);
        return product > 0 ? Covariance(row, other) / Math.Sqrt(product) : 0;
    }
}
