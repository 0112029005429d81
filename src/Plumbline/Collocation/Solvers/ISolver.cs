namespace Plumbline.Collocation.Solvers;

/// <summary>
/// Solves one <see cref="CollocationProblem"/> for any number of covariance models. Estimation, validation and every
/// job go through this, so a new solver serves them all. A solver is for one thread; its solutions are for any.
/// </summary>
internal interface ISolver
{
    CollocationProblem Problem { get; }

    /// <summary>The share of the observations that its likelihood sums over: below 1 only for a stand-in.</summary>
    double Share => 1;

    /// <summary>The solvers on which a search should run, from the cheapest stand-in to the one that decides.</summary>
    IReadOnlyList<ISolver> Stages();

    /// <summary>A solver of the same kind for another problem.</summary>
    ISolver For(CollocationProblem other);

    /// <summary>The restricted likelihood alone; <see cref="Likelihood.Impossible"/> if C is singular.</summary>
    Likelihood Evaluate(CovarianceModel model, RunControl control);

    ISolution Solve(CovarianceModel model, RunControl control);
}

/// <summary>A solved problem, in terms of W = C⁻¹ − C⁻¹A (AᵀC⁻¹A)⁻¹ AᵀC⁻¹.</summary>
internal interface ISolution
{
    /// <summary>The trend's parameters x̂ and the likelihood.</summary>
    TrendFit Trend { get; }

    /// <summary>k = W l.</summary>
    double[] Weights();

    /// <summary>The diagonal of W. It is exactly 0 for an observation without which the trend is undetermined.</summary>
    /// <param name="control">For progress and cancellation.</param>
    /// <param name="pairs">If given, it receives W[2i, 2i + 1].</param>
    double[] WeightDiagonal(RunControl control, double[]? pairs = null);

    /// <summary>W v for each vector v.</summary>
    double[][] ApplyWeight(double[][] vectors, RunControl control);

    /// <summary>Trend plus signal at the targets, and the variance of its error. No target's result depends on the others.</summary>
    /// <param name="targets">The targets.</param>
    /// <param name="design">Their rows of A, by columns.</param>
    /// <param name="control">For cancellation.</param>
    /// <param name="group">
    /// A divisor of 24. Each run of so many targets is at one place, and gets its whole covariance matrix: that of
    /// target i with member j of its group is at i x group + j.
    /// </param>
    TargetEstimates Predict(Sites targets, double[][] design, RunControl control, int group = 1);

    /// <summary>The elements of a column of W that are not negligible, if those are few; else null.</summary>
    Dictionary<int, double>? SparseColumn(int row) => null;
}

/// <summary>The parts of the restricted likelihood.</summary>
/// <param name="LogDeterminant">ln det C + ln det AᵀC⁻¹A.</param>
/// <param name="Quadratic">lᵀW l.</param>
/// <param name="Redundancy">Observations less trend parameters.</param>
internal readonly record struct Likelihood(double LogDeterminant, double Quadratic, int Redundancy)
{
    public static Likelihood Impossible => new(double.PositiveInfinity, 1, 1);

    /// <summary>−2 ln L, up to a constant.</summary>
    public double Deviance => LogDeterminant + Quadratic;

    /// <summary>The factor on C that maximises the likelihood.</summary>
    public double BestScale => Quadratic / Redundancy;

    /// <summary>The deviance with C times <see cref="BestScale"/>.</summary>
    public double ProfiledDeviance => LogDeterminant + Redundancy * (Math.Log(BestScale) + 1);
}
