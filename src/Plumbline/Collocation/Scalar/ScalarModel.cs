using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Scalar;

/// <summary>A scalar field solved for a known covariance. Immutable and thread-safe.</summary>
internal sealed class ScalarModel : ISurface
{
    private readonly (double Weight, ISolution Solution)[] plausible;

    // Data that lie exactly on their trend have C = 0. They are solved with unit noise, and every variance is times 0.
    private readonly double varianceScale;

    public ScalarModel(ScalarField field, CovarianceEstimate estimate, ISolver solver, RunControl control)
    {
        (Field, Estimate) = (field, estimate);
        CovarianceModel model = estimate.Parameters.ToModel();
        varianceScale = model.HasSignal || model.NoiseFactor > 0 ? 1 : 0;
        Solved = varianceScale > 0 ? model : model with { NoiseFactor = 1 };
        Solution = solver.Solve(Solved, control);
        plausible =
        [
            .. estimate.Plausible.Select(member =>
                (member.Weight, solver.Solve(member.Parameters.ToModel(), control.Silent))
            ),
        ];
    }

    public ScalarField Field { get; }

    public CovarianceEstimate Estimate { get; }

    public CovarianceParameters Covariance => Estimate.Parameters;

    public ISolution Solution { get; }

    /// <summary>Null for the exact solver.</summary>
    public NeighbourCounts? Neighbours => NeighbourCounts.Of(Solution);

    public bool IsExact => varianceScale == 0;

    private CovarianceModel Solved { get; }

    /// <summary>Rebuilds a model from what was saved of it.</summary>
    public static ScalarModel Restore(
        ScalarData data,
        Trend trend,
        CovarianceEstimate estimate,
        NeighbourCounts? neighbours,
        RunControl control
    )
    {
        data.Validate();
        LayoutCheck.RequireCount(
            data,
            new()
            {
                Trend = trend,
                Covariance = CovarianceFamily.None,
                NoiseSigma = 1,
            }
        );
        var field = new ScalarField(data, trend, estimate.Parameters.NoiseSigma == 0);
        LayoutCheck.RequireSpread(field, []);
        return new(field, estimate, NeighbourCounts.SolverFor(neighbours, field.Problem), control);
    }

    public double NoiseSigmaOf(double? stated) =>
        stated is not { } sigma ? Covariance.NoiseSigma : sigma * (Covariance.NoiseSigma / Field.MedianSigma ?? 1);

    /// <summary>Trend plus signal, and the standard error of that. Working memory does not grow with the number of targets.</summary>
    public (double[] Values, double[] Sigmas) Predict(Locations targets, RunControl control)
    {
        targets.Validate();
        double[] values = new double[targets.Count],
            sigmas = new double[targets.Count];
        int chunk = Solution is NeighbourSolution ? 1 << 17 : PanelBlock.MaxRows * Environment.ProcessorCount * 32;
        for (int first = 0; first < targets.Count; first += chunk)
        {
            control.Report("Predicting", (double)first / targets.Count);
            (Sites sites, double[][] design) = Field.Targets(
                targets.Slice(first, Math.Min(chunk, targets.Count - first))
            );
            (double[] best, double[] variances) = Solution.Predict(sites, design, control.Silent);
            if (plausible.Length > 0)
                Array.Clear(variances);
            double widening = Estimate.Widening * Estimate.Widening * varianceScale;
            Vectors.AddScaled(variances, widening - 1, variances);
            foreach ((double weight, ISolution other) in plausible)
            {
                (double[] v, double[] variance) = other.Predict(sites, design, control.Silent);
                for (int i = 0; i < v.Length; i++)
                    variances[i] += weight * (widening * variance[i] + (v[i] - best[i]) * (v[i] - best[i]));
            }
            for (int i = 0; i < best.Length; i++)
                (values[first + i], sigmas[first + i]) = (best[i] + Field.Offset, Math.Sqrt(variances[i]));
        }
        return (values, sigmas);
    }

    public double[] TrendAt(Locations targets)
    {
        double[] trend = Vectors.Build(targets.Count, _ => Field.Offset);
        double[][] design = Field.Targets(targets).Design;
        for (int j = 0; j < design.Length; j++)
            Vectors.AddScaled(trend, Solution.Trend.Coefficients[j], design[j]);
        return trend;
    }

    /// <summary>Each row of the problem split into trend, signal and noise.</summary>
    public FittedPoint[] Decompose(LeaveOneOut? validation)
    {
        double[] observed = Field.Sorted.Values.Unwrap(),
            trend = TrendAt(Field.Sorted.Locations);
        double[] noise = Vectors.Scaled(Field.Problem.Noise.Multiply(Solution.Weights()), Solved.NoiseFactor);
        double[]? left = validation is null ? null : [.. validation.Residuals];
        foreach (Range repeats in Field.ExactRepeats)
        {
            // The solver saw only their mean. Left out, each is predicted by the mean of the others.
            int count = repeats.End.Value - repeats.Start.Value;
            for (int i = repeats.Start.Value; i < repeats.End.Value; i++)
            {
                double fromMean = observed[i] - Field.Offset - Field.Problem.Values[i];
                noise[i] += fromMean;
                left?[i] += fromMean * count / (count - 1);
            }
        }

        static double? Defined(double? x) => x is { } value && !double.IsNaN(value) ? value : null;
        return Vectors.Build(observed.Length, i => new FittedPoint(
            trend[i],
            Solved.HasSignal ? observed[i] - trend[i] - noise[i] : 0,
            noise[i]
        )
        {
            LeaveOneOutResidual = Defined(left?[i]),
            LeaveOneOutSigma = Defined(
                Estimate.Widening * Math.Sqrt(varianceScale * validation?.Variances[i] ?? double.NaN)
            ),
        });
    }

    /// <summary>Css W Css or Cnn W Cnn, by rows of the problem.</summary>
    public double[][] CovarianceOfEstimate(bool ofSignal, RunControl control)
    {
        CollocationProblem problem = Field.Problem;
        int n = problem.Count;
        DenseSolver.RequireMemory(n, matrices: 8);
        double[][] part = ofSignal
            ? Solved.SignalRows(problem.Sites)
            : Vectors.Build(n, i => Vectors.Scaled(problem.Noise.Multiply(Vectors.Unit(n, i)), Solved.NoiseFactor));
        double[][] weighted = Solution.ApplyWeight(part, control);
        var result = new double[n][];
        control.ForEach(n, () =>
            i => result[i] = Vectors.Build(n, j => varianceScale * Vectors.Dot(part[i], weighted[j]))
        );
        return result;
    }
}
