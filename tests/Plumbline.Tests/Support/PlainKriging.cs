using MathNet.Numerics.LinearAlgebra;

namespace Plumbline.Tests.Support;

/// <summary>
/// Universal kriging by the textbook's matrix algebra, with explicit inverses and none of the code under test. Places
/// are known by number: the observations come first, and the targets after them.
/// </summary>
internal sealed class PlainKriging
{
    private readonly Func<int, int, double> signal;
    private readonly Func<int, double[]> trendRow;
    private readonly int count;
    private readonly Matrix<double> a;
    private readonly Matrix<double> inverse;
    private readonly Matrix<double> normalInverse;
    private readonly Vector<double> x;
    private readonly Vector<double> k;

    /// <param name="values">The observations.</param>
    /// <param name="signal">The signal's covariance between two places.</param>
    /// <param name="noiseVariance">That of an observation.</param>
    /// <param name="trendRow">A place's row of the design.</param>
    public PlainKriging(
        IEnumerable<double> values,
        Func<int, int, double> signal,
        Func<int, double> noiseVariance,
        Func<int, double[]> trendRow
    )
    {
        this.signal = signal;
        this.trendRow = trendRow;
        var l = Vector<double>.Build.DenseOfEnumerable(values);
        count = l.Count;
        a = Matrix<double>.Build.DenseOfRowArrays(Enumerable.Range(0, count).Select(trendRow));
        Css = Matrix<double>.Build.Dense(count, count, signal);
        Cnn = Matrix<double>.Build.DenseDiagonal(count, count, noiseVariance);
        inverse = (Css + Cnn).Inverse();
        normalInverse = (a.Transpose() * inverse * a).Inverse();
        W = inverse - inverse * a * normalInverse * a.Transpose() * inverse;
        x = normalInverse * a.Transpose() * inverse * l;
        k = W * l;
    }

    public Matrix<double> Css { get; }

    public Matrix<double> Cnn { get; }

    public Matrix<double> W { get; }

    public Vector<double> Trend => a * x;

    public Vector<double> Signal => Css * k;

    public Vector<double> Noise => Cnn * k;

    public double Value(int target) => Row(target) * x + Covariances(target) * k;

    public double Sigma(int target) => Math.Sqrt(ErrorCovariance(target, target));

    public double ErrorCovariance(int target, int other)
    {
        double explained = Covariances(target) * inverse * Covariances(other);
        double ofTrend = Unseen(target) * normalInverse * Unseen(other);
        return signal(count + target, count + other) - explained + ofTrend;
    }

    /// <summary>Checks the values and sigmas of the targets, in their order.</summary>
    public void AssertAgrees(IReadOnlyList<Prediction> predictions, double tolerance)
    {
        IEnumerable<int> targets = Enumerable.Range(0, predictions.Count);
        Close.All(targets.Select(Value), predictions.Select(prediction => prediction.Value), tolerance);
        Close.All(targets.Select(Sigma), predictions.Select(prediction => prediction.Sigma), tolerance);
    }

    private Vector<double> Row(int target) => Vector<double>.Build.Dense(trendRow(count + target));

    private Vector<double> Covariances(int target) => Vector<double>.Build.Dense(count, i => signal(i, count + target));

    /// <summary>g = a − AᵀC⁻¹c.</summary>
    private Vector<double> Unseen(int target) => Row(target) - a.Transpose() * (inverse * Covariances(target));
}
