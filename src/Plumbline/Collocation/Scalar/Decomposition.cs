using Plumbline.Numerics;

namespace Plumbline.Collocation.Scalar;

/// <summary>
/// Splits each observation into its trend A x̂, its noise n̂ = Cnn k, and its signal. The signal Css k is taken as the
/// remainder, which needs no further pass over C.
/// </summary>
internal static class Decomposition
{
    /// <summary>The observations of a model, in the input's order.</summary>
    /// <param name="model">The model.</param>
    /// <param name="validation">Its leave-one-out residuals, if they were computed.</param>
    public static FittedPoint[] Of(ScalarModel model, LeaveOneOut? validation)
    {
        ScalarField field = model.Field;
        double[] trend = model.TrendAt(field.Sorted.Locations);
        double[] noise = NoiseOf(model);
        double[]? leftOut = validation is null ? null : LeftOutResiduals(field, validation);

        var points = new FittedPoint[field.Problem.Count];
        for (int row = 0; row < points.Length; row++)
        {
            double signal = model.Solved.HasSignal ? field.Sorted.Values[row] - trend[row] - noise[row] : 0;
            double variance = validation?.Variances[row] ?? double.NaN;
            points[field.Order[row]] = new(trend[row], signal, noise[row])
            {
                LeaveOneOutResidual = NullIfNaN(leftOut?[row] ?? double.NaN),
                LeaveOneOutSigma = NullIfNaN(model.Estimate.Widening * Math.Sqrt(model.VarianceScale * variance)),
            };
        }
        return points;
    }

    /// <summary>The solver saw only the mean of exact repeats, so what each differs from it by is noise too.</summary>
    private static double[] NoiseOf(ScalarModel model)
    {
        ScalarField field = model.Field;
        double[] noise = Vectors.Scaled(
            field.Problem.Noise.Multiply(model.Solution.Weights()),
            model.Solved.NoiseFactor
        );
        foreach (Range repeats in field.ExactRepeats)
        {
            for (int row = repeats.Start.Value; row < repeats.End.Value; row++)
                noise[row] += FromMean(field, row);
        }
        return noise;
    }

    /// <summary>
    /// Left out, one of m exact repeats is predicted by the mean of the rest, which is m / (m − 1) times as far.
    /// </summary>
    private static double[] LeftOutResiduals(ScalarField field, LeaveOneOut validation)
    {
        double[] residuals = [.. validation.Residuals];
        foreach (Range repeats in field.ExactRepeats)
        {
            int m = repeats.End.Value - repeats.Start.Value;
            for (int row = repeats.Start.Value; row < repeats.End.Value; row++)
                residuals[row] += FromMean(field, row) * m / (m - 1);
        }
        return residuals;
    }

    private static double FromMean(ScalarField field, int row) =>
        field.Sorted.Values[row] - field.Offset - field.Problem.Values[row];

    private static double? NullIfNaN(double value) => double.IsNaN(value) ? null : value;
}
