using Plumbline.Collocation.Local;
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
    /// <param name="control">For cancellation.</param>
    public static FittedPoint[] Of(ScalarModel model, LeaveOneOut? validation, RunControl control)
    {
        ScalarField field = model.Field;
        double[] trend = model.TrendAt(field.Sorted.Locations);
        double[] noise = NoiseOf(model);
        double[]? leftOut = validation is null ? null : LeftOutResiduals(field, validation);
        LocalChanges? local = validation is null ? null : model.Local?.LeftOut(control.Silent);
        if (model.Local is { Variation.FollowsShape: true } shaped)
            Vectors.AddScaled(noise, -1, shaped.At(field.Problem.Sites, group: 1, control.Silent).Shifts);

        var points = new FittedPoint[field.Problem.Count];
        for (int row = 0; row < points.Length; row++)
        {
            double signal = model.Solved.HasSignal ? field.Sorted.Values[row] - trend[row] - noise[row] : 0;
            double variance =
                WithOwnNoise(model, row, validation?.Variances[row] ?? double.NaN) * (local?.Factors[row] ?? 1);
            points[field.Order[row]] = new(trend[row], signal, noise[row])
            {
                LeaveOneOutResidual = NullIfNaN((leftOut?[row] ?? double.NaN) - (local?.Shifts[row] ?? 0)),
                Weight = field.Weights?[row] ?? 1,
                LeaveOneOutSigma = NullIfNaN(model.Estimate.Widening * Math.Sqrt(model.VarianceScale * variance)),
            };
        }
        return points;
    }

    /// <summary>A blunder is judged by the noise that it would have had, and not by that which took its weight.</summary>
    private static double WithOwnNoise(ScalarModel model, int row, double variance)
    {
        double raised = model.Solved.NoiseFactor * model.Field.Problem.Noise.Diagonal[row];
        return Blunder.WithOwnNoise(variance, raised, model.Field.Weights?[row] ?? 1);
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
