using Plumbline.Numerics;

namespace Plumbline.Collocation.Solvers.Neighbours;

/// <summary>
/// The joint errors of the <see cref="NeighbourPredictor"/> at some targets. They are the true errors of its own
/// weights under the model, and not those of exact collocation, so their covariance is positive semi-definite.
/// </summary>
/// <remarks>
/// <para>
/// With y = s + n at the observations, a target's error is u − hᵀt. Here u = s − bᵀy is what its neighbours miss of its
/// signal, and t is the <see cref="TrendErrors"/>. Two errors covary by
/// </para>
/// <code>K − bᵀc′ − cᵀb′ + bᵀC b′ − fᵀh′ − hᵀf′,  where f = Cov(t, u) − Cov(t) h/2.</code>
/// <para>
/// For exact collocation u is independent of t. Here it is not quite, and since that small dependence has the same sign
/// at all targets, it matters in a sum of many. At one target it does not, and the predictor's own variance ignores it,
/// and counts the fading of neighbours as noise. Each error is therefore scaled, by a factor near 1, to the variance
/// that the predictor states; the correlations stay the true ones.
/// </para>
/// <para>
/// The cost is in evaluations of the covariance. A trend takes n² of them once for each solution, and m n for each set
/// of m targets. If those have k neighbours each, and s different ones in all, a sum takes (m + s)²/2 more, and the
/// matrix m k (m + s). So the time is quadratic, unlike that of the solver itself. The memory for a sum grows as n + m
/// k.
/// </para>
/// </remarks>
internal sealed class NeighbourErrors
{
    private readonly ObservationCovariance observations;
    private readonly Sites targets;
    private readonly TargetWeights[] weights;

    // f of each target.
    private readonly double[][] couplings;

    // The ranks of the observations that are a neighbour of any target.
    private readonly int[] used;

    private NeighbourErrors(
        ObservationCovariance observations,
        Sites targets,
        TargetWeights[] weights,
        double[][] couplings,
        int[] used
    )
    {
        this.observations = observations;
        this.targets = targets;
        this.weights = weights;
        this.couplings = couplings;
        this.used = used;
    }

    private CoarseToFine Data => observations.Data;

    private CovarianceModel Model => observations.Model;

    public static NeighbourErrors Find(
        ObservationCovariance observations,
        TrendErrors trend,
        Sites targets,
        TargetWeights[] weights,
        RunControl control
    )
    {
        (CoarseToFine data, CovarianceModel model) = observations;
        double[][] withSignals = SignalMatrix.TimesEach(model, targets, data.Sites, trend.Weights, control);
        double[][] couplings = Vectors.Build(targets.Count, Coupling);
        int[] used = [.. weights.SelectMany(target => target.Ranks).Distinct().Order()];
        return new(observations, targets, weights, couplings, used);

        double[] Coupling(int i)
        {
            var f = new double[withSignals.Length];
            for (int j = 0; j < f.Length; j++)
            {
                double withMissed = withSignals[j][i] - weights[i].Apply(trend.WithObservations[j]);
                f[j] = withMissed - Vectors.Dot(trend.Covariance[j], weights[i].Loading) / 2;
            }
            return f;
        }
    }

    /// <summary>The whole covariance matrix, by rows.</summary>
    public double[][] Covariance(RunControl control)
    {
        // Each row first gets its half of the terms that are not symmetric, and then the other half from its mirror
        // image.
        double[][] rows = Model.SignalRows(targets);
        Sites usedSites = Data.Sites.Take(used);
        control.ForEach(targets.Count, NewWorker, SymmetricRows.Stage);

        double[] scales = Vectors.Build(targets.Count, Scale);
        SymmetricRows.Overwrite(rows, Element, control);
        return rows;

        Action<int> NewWorker()
        {
            var scratch = new double[Data.Count];
            return i => TurnIntoHalfRow(i, rows[i], usedSites, scratch);
        }

        double Element(int i, int j) => i == j ? StatedVariance(i) : scales[i] * scales[j] * (rows[i][j] + rows[j][i]);
    }

    /// <summary>
    /// The variance of a weighted sum. The sum is one more target, whose b, f and h are the weighted sums.
    /// </summary>
    public double VarianceOfSum(double[] factors, RunControl control)
    {
        if (targets.Count == 0)
            return 0;

        double[] w = Vectors.Build(targets.Count, i => factors[i] * Scale(i));
        var b = new double[Data.Count];
        var f = new double[couplings[0].Length];
        var h = new double[f.Length];
        for (int i = 0; i < w.Length; i++)
        {
            weights[i].AddTo(b, w[i]);
            Vectors.AddScaled(f, w[i], couplings[i]);
            Vectors.AddScaled(h, w[i], weights[i].Loading);
        }

        double prior = SignalMatrix.QuadraticForm(Model, targets, w, control);
        double[] c = SignalMatrix.TransposedTimes(Model, targets, Data.Sites.Take(used), w, control);
        double missed =
            prior - 2 * Vectors.Dot(Vectors.Take(b, used), c) + observations.QuadraticForm(b, used, control);
        return Math.Max(0, missed - 2 * Vectors.Dot(f, h));
    }

    private double StatedVariance(int i) =>
        weights[i].LocalVariance + Vectors.Dot(weights[i].Loading, weights[i].Loading);

    /// <summary>The stated sigma of a target over its true one; 1 for a target without error.</summary>
    private double Scale(int i)
    {
        TargetWeights own = weights[i];
        double actual = own.LocalVariance - own.FadingVariance - 2 * Vectors.Dot(couplings[i], own.Loading);
        return actual > 0 ? Math.Sqrt(StatedVariance(i) / actual) : 1;
    }

    /// <summary>Turns a target's row of K into K/2 − bᵀc′ + bᵀC b′/2 − fᵀh′.</summary>
    private void TurnIntoHalfRow(int i, double[] row, Sites usedSites, double[] cb)
    {
        TargetWeights own = weights[i];
        Sites neighbours = Data.Sites.Take(own.Ranks);
        double[] bc = SignalMatrix.Times(Model, targets, neighbours, own.Weights);

        // C b is needed, and kept right, only at the ranks that are in use.
        double[] signalPart = SignalMatrix.Times(Model, usedSites, neighbours, own.Weights);
        for (int k = 0; k < used.Length; k++)
            cb[used[k]] = signalPart[k];
        for (int k = 0; k < own.Ranks.Length; k++)
            observations.AddNoise(own.Ranks[k], own.Weights[k], cb);

        for (int j = 0; j < row.Length; j++)
        {
            double missed = (row[j] + weights[j].Apply(cb)) / 2 - bc[j];
            row[j] = missed - Vectors.Dot(couplings[i], weights[j].Loading);
        }
    }
}
