using Plumbline.Collocation.Estimation;
using Plumbline.Collocation.Local;
using Plumbline.Collocation.Solvers;
using Plumbline.Collocation.Solvers.Dense;
using Plumbline.Collocation.Solvers.Neighbours;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Scalar;

/// <summary>A scalar field solved for a known covariance. It is immutable and thread-safe.</summary>
/// <remarks>
/// Its values are those of the best covariance. Its error variance is that covariance's too, times the square w² of the
/// widening. Where there are <see cref="PlausibleModels"/>, it is instead their mean squared error about the best value
/// v: Σ pₘ (w² σₘ² + (vₘ − v)²). A <see cref="LocalModel"/> then shifts the value and scales the variance.
/// </remarks>
internal sealed class ScalarModel
{
    /// <summary>
    /// The neighbours solver sorts each batch of targets to reuse what it has read, so it gets large ones.
    /// </summary>
    private const int TargetsPerNeighbourBatch = 1 << 17;

    /// <summary>
    /// The exact solver gets this many blocks of targets for each core, so that few cores wait at the end.
    /// </summary>
    private const int BlocksPerCore = 32;

    /// <summary>
    /// The covariance of an estimate holds four full matrices at once, each as large as two triangular factors.
    /// </summary>
    private const int FactorsForEstimateCovariance = 8;

    private ScalarModel(
        ScalarField field,
        CovarianceEstimate estimate,
        CovarianceModel solved,
        ISolution solution,
        PlausibleSolution[] plausible
    )
    {
        Field = field;
        Estimate = estimate;
        Solved = solved;
        Solution = solution;
        Plausible = plausible;
    }

    public ScalarField Field { get; }

    public CovarianceEstimate Estimate { get; }

    public CovarianceParameters Covariance => Estimate.Parameters;

    /// <summary>
    /// The model that <see cref="Solution"/> is for. It is the <see cref="Covariance"/>, unless that is zero.
    /// </summary>
    public CovarianceModel Solved { get; }

    public ISolution Solution { get; }

    /// <summary>The solutions for the estimate's plausible covariances, if it has any.</summary>
    public IReadOnlyList<PlausibleSolution> Plausible { get; }

    /// <summary>What makes it follow the ground; null if one covariance serves everywhere.</summary>
    public LocalModel? Local { get; private init; }

    /// <summary>Null for the exact solver.</summary>
    public NeighbourCounts? Neighbours => NeighbourCounts.Of(Solution);

    /// <summary>Whether the data lie exactly on their trend, with neither signal nor noise, so that C = 0.</summary>
    public bool IsExact => IsZero(Covariance);

    /// <summary>
    /// The factor on the solution's variances. An exact model is solved with unit noise, and this is then 0.
    /// </summary>
    public double VarianceScale => IsExact ? 0 : 1;

    /// <summary>The same with the widening.</summary>
    public double ErrorScale => Estimate.Widening * Estimate.Widening * VarianceScale;

    private int BatchSize =>
        Solution is NeighbourSolution
            ? TargetsPerNeighbourBatch
            : PanelBlock.MaxRows * Environment.ProcessorCount * BlocksPerCore;

    /// <param name="field">The observations.</param>
    /// <param name="estimate">Their covariance.</param>
    /// <param name="solver">The solver of the field's problem.</param>
    /// <param name="control">For progress and cancellation.</param>
    public static ScalarModel Solve(ScalarField field, CovarianceEstimate estimate, ISolver solver, RunControl control)
    {
        CovarianceParameters best = estimate.Parameters;
        CovarianceModel model = IsZero(best) ? CovarianceModel.NoiseOnly(1) : best.ToModel();
        ISolution solution = solver.Solve(model, control);

        PlausibleSolution SolveFor(WeightedCovariance member) =>
            new(member.Weight, solver.Solve(member.Covariance.ToModel(), control.Silent));
        var global = new ScalarModel(field, estimate, model, solution, [.. estimate.Plausible.Select(SolveFor)]);
        return estimate.Variation is { } variation
            ? global.With(LocalModel.Restore(global.ForLocalSolves(), variation, control))
            : global;
    }

    public LocalData ForLocalSolves() => LocalData.Of(Field.Problem, Solved, Solution);

    public ScalarModel With(LocalModel local) =>
        new(Field, Estimate with { Variation = local.Variation }, Solved, Solution, [.. Plausible]) { Local = local };

    /// <summary>Rebuilds a model from what was saved of it.</summary>
    /// <exception cref="PlumblineException">
    /// The observations are not numbers, or do not determine the trend.
    /// </exception>
    public static ScalarModel Restore(
        ScalarData data,
        CollocationOptions trend,
        CovarianceEstimate estimate,
        IReadOnlyList<double>? weights,
        NeighbourCounts? neighbours,
        RunControl control
    )
    {
        data.Validate();
        CollocationOptions options = trend with { NoiseSigma = estimate.Parameters.NoiseSigma };

        // Nothing is estimated, so the points need only be enough for the trend, as they are with any given noise.
        LayoutCheck.RequireCount(data, options with { NoiseSigma = 1 });
        ScalarField field = ScalarField.Pose(data, options);
        LayoutCheck.RequireSpread(field);
        if (weights is not null)
            field = field.Weighted(Array.ConvertAll(field.Order, index => weights[index]));
        return Solve(field, estimate, NeighbourCounts.SolverFor(neighbours, field.Problem), control);
    }

    /// <summary>The noise sigma of a further observation. A stated sigma is scaled as those of the data were.</summary>
    public double NoiseSigmaOf(double? stated)
    {
        if (stated is not { } sigma)
            return Covariance.NoiseSigma;
        return Field.MedianSigma is { } median ? sigma * (Covariance.NoiseSigma / median) : sigma;
    }

    /// <summary>
    /// Trend plus signal, and its standard error. Working memory does not grow with the number of targets.
    /// </summary>
    public Predictions Predict(Locations targets, RunControl control)
    {
        targets.Validate();
        var values = new double[targets.Count];
        var sigmas = new double[targets.Count];
        for (int first = 0; first < targets.Count; first += BatchSize)
        {
            control.Report("Predicting", (double)first / targets.Count);
            int count = Math.Min(BatchSize, targets.Count - first);
            TargetRows rows = Field.Targets(targets.Slice(first, count));
            TargetEstimates batch = PredictBatch(rows, control.Silent);
            LocalChanges? local = Local?.At(rows.Sites, group: 1, control.Silent);
            for (int i = 0; i < count; i++)
            {
                values[first + i] = batch.Values[i] + Field.Offset + (local?.Shifts[i] ?? 0);
                sigmas[first + i] = double.IsNaN(batch.Values[i])
                    ? double.NaN
                    : Math.Sqrt(batch.Variances[i] * (local?.Factors[i] ?? 1));
            }
        }
        return new(values, sigmas);
    }

    /// <summary>The local factor on the variances at some targets, that of a new observation's noise included.</summary>
    public double[] VarianceFactorsAt(Locations targets, RunControl control) =>
        Local?.FactorsAt(Field.Targets(targets).Sites, control) ?? Vectors.Build(targets.Count, _ => 1.0);

    /// <summary>How the errors of <see cref="Predict"/> at these targets go together.</summary>
    public JointErrors ErrorsAt(Locations targets, RunControl control) => new(this, Field.Targets(targets), control);

    /// <summary>The trend alone, aᵀx̂.</summary>
    public double[] TrendAt(Locations targets)
    {
        double[] trend = Vectors.Build(targets.Count, _ => Field.Offset);
        double[][] design = Field.Targets(targets).Design;
        for (int j = 0; j < design.Length; j++)
            Vectors.AddScaled(trend, Solution.Trend.Coefficients[j], design[j]);
        return trend;
    }

    /// <summary>Css W Css, by rows of the problem.</summary>
    public double[][] SignalEstimateCovariance(RunControl control)
    {
        DenseSolver.RequireMemory(Field.Problem.Count, FactorsForEstimateCovariance);
        return Sandwich(Solved.SignalRows(Field.Problem.Sites), control);
    }

    /// <summary>Cnn W Cnn, by rows of the problem.</summary>
    public double[][] NoiseEstimateCovariance(RunControl control)
    {
        int n = Field.Problem.Count;
        DenseSolver.RequireMemory(n, FactorsForEstimateCovariance);
        double[] Row(int i) => Vectors.Scaled(Field.Problem.Noise.Multiply(Vectors.Unit(n, i)), Solved.NoiseFactor);
        return Sandwich(Vectors.Build(n, Row), control);
    }

    private static bool IsZero(CovarianceParameters covariance) =>
        covariance.Signal.Variance == 0 && covariance.NoiseSigma == 0;

    /// <summary>The values less the field's offset, and their error variances.</summary>
    private TargetEstimates PredictBatch(TargetRows targets, RunControl control)
    {
        double scale = ErrorScale;
        TargetEstimates best = Solution.Predict(targets.Sites, targets.Design, control);
        double[] variances = best.Variances;
        if (Plausible.Count == 0)
        {
            // This multiplies them by the scale, in place.
            Vectors.AddScaled(variances, scale - 1, variances);
            return best;
        }

        Array.Clear(variances);
        foreach (PlausibleSolution alternative in Plausible)
        {
            TargetEstimates other = alternative.Solution.Predict(targets.Sites, targets.Design, control);
            for (int i = 0; i < variances.Length; i++)
            {
                double bias = other.Values[i] - best.Values[i];
                variances[i] += alternative.Weight * (scale * other.Variances[i] + bias * bias);
            }
        }
        return best;
    }

    /// <summary>Q W Q for a symmetric Q.</summary>
    private double[][] Sandwich(double[][] q, RunControl control)
    {
        int n = q.Length;
        double scale = VarianceScale;
        double[][] wq = Solution.ApplyWeight(q, control);
        var result = new double[n][];
        void FillRow(int i) => result[i] = Vectors.Build(n, j => scale * Vectors.Dot(q[i], wq[j]));
        control.ForEach(n, () => FillRow);
        return result;
    }
}
