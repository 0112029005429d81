using Plumbline.Collocation.Solvers;
using Plumbline.Collocation.Solvers.Dense;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Scalar;

/// <summary>
/// How the errors of a <see cref="ScalarModel"/> at several targets go together. It extends the model's error variance
/// to a matrix, whose diagonal is therefore the square of the predicted sigma: w²Σ for the best covariance alone, and
/// otherwise the sum of pₘ (w²Σₘ + bₘbₘᵀ) over the plausible ones, where bₘ is what their values differ from the best
/// by. Where the model follows the ground, each error is then multiplied by the root of its local factor.
/// </summary>
/// <param name="model">The model.</param>
/// <param name="targets">The targets.</param>
/// <param name="control">For progress and cancellation.</param>
internal sealed class JointErrors(ScalarModel model, TargetRows targets, RunControl control)
{
    private const string Activity = "Propagating the errors";

    /// <summary>The result and one solution's own matrix are held at the same time.</summary>
    private const int MatricesHeld = 2;

    /// <summary>The covariance matrix of the errors.</summary>
    /// <exception cref="PlumblineException">It does not fit into memory.</exception>
    public double[,] Covariance()
    {
        int m = targets.Sites.Count;
        RequireMemory(m);

        var sum = new double[m, m];
        foreach (Contribution part in Contributions())
        {
            double[][] own = part.Solution.ErrorCovariance(targets.Sites, targets.Design, part.Control);
            Add(sum, part, own);
        }

        double[] roots = [.. Factors().Select(Math.Sqrt)];
        for (int i = 0; i < m; i++)
        {
            for (int j = 0; j < m; j++)
                sum[i, j] *= roots[i] * roots[j];
        }
        return sum;
    }

    /// <summary>The weighted sum of the predicted values, and its standard error.</summary>
    /// <param name="weights">One for each target.</param>
    public Prediction Sum(double[] weights)
    {
        double[] values = ValuesOf(model.Solution);
        if (model.Local is { } local)
            Vectors.AddScaled(values, 1, local.At(targets.Sites, group: 1, control.Silent).Shifts);
        return new(Vectors.Dot(weights, values) + model.Field.Offset * weights.Sum(), SigmasOfSums([weights])[0]);
    }

    /// <summary>That standard error alone, for each of several sets of weights.</summary>
    public double[] SigmasOfSums(double[][] weights)
    {
        double[] roots = [.. Factors().Select(Math.Sqrt)];
        double[][] scaled = Array.ConvertAll(weights, set => Vectors.Build(set.Length, i => set[i] * roots[i]));
        var variances = new double[weights.Length];
        foreach (Contribution part in Contributions())
        {
            double[] own = part.Solution.VariancesOfSums(targets.Sites, targets.Design, scaled, part.Control);
            for (int set = 0; set < own.Length; set++)
                variances[set] +=
                    part.Weight * (model.ErrorScale * own[set] + Math.Pow(Vectors.Dot(scaled[set], part.Bias), 2));
        }
        return Array.ConvertAll(variances, Math.Sqrt);
    }

    private static void RequireMemory(int count)
    {
        double elements = (double)count * count;
        if (elements <= Array.MaxLength && MatricesHeld * sizeof(double) * elements <= DenseSolver.MemoryAtHand)
            return;

        string message = $"The covariance matrix of {Wording.Count(count, "position")} does not fit into memory.";
        const string Remedy = "Ask for fewer positions, or only for the sigma of their weighted sum.";
        throw new PlumblineException(new Notice("too-large", message) { Remedy = Remedy });
    }

    private double[] Factors() =>
        model.Local?.FactorsAt(targets.Sites, control.Silent) ?? Vectors.Build(targets.Sites.Count, _ => 1.0);

    private void Add(double[,] sum, Contribution part, double[][] own)
    {
        double scale = model.ErrorScale;
        for (int i = 0; i < own.Length; i++)
        {
            for (int j = 0; j < own.Length; j++)
                sum[i, j] += part.Weight * (scale * own[i][j] + part.Bias[i] * part.Bias[j]);
        }
    }

    /// <summary>The plausible solutions, or else the best one with all the weight.</summary>
    private IEnumerable<Contribution> Contributions()
    {
        int count = model.Plausible.Count;
        if (count == 0)
        {
            yield return new(
                Weight: 1,
                model.Solution,
                Bias: new double[targets.Sites.Count],
                control.Part(Activity, 0, 1)
            );
            yield break;
        }

        double[] best = ValuesOf(model.Solution);
        for (int k = 0; k < count; k++)
        {
            PlausibleSolution other = model.Plausible[k];
            double[] bias = ValuesOf(other.Solution);
            Vectors.AddScaled(bias, -1, best);
            RunControl stretch = control.Part(Activity, (double)k / count, (k + 1.0) / count);
            yield return new(other.Weight, other.Solution, bias, stretch);
        }
    }

    /// <summary>The values less the field's offset.</summary>
    private double[] ValuesOf(ISolution solution) =>
        solution.Predict(targets.Sites, targets.Design, control.Silent).Values;

    /// <summary>One term of the sum, and the stretch of the progress that it reports to.</summary>
    private readonly record struct Contribution(double Weight, ISolution Solution, double[] Bias, RunControl Control);
}
