namespace Plumbline.Collocation;

/// <summary>
/// Solves one <see cref="CollocationProblem"/> for any number of covariance models. Estimation, validation and every
/// job go through this, so a new solver serves them all. A solver is for one thread; its solutions are for any.
/// </summary>
internal interface ISolver
{
    CollocationProblem Problem { get; }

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
    double[] WeightDiagonal(RunControl control);

    /// <summary>W v for each vector v.</summary>
    double[][] ApplyWeight(double[][] vectors, RunControl control);

    /// <summary>Trend plus signal at the targets, and the variance of its error. The design is by columns.</summary>
    (double[] Values, double[] Variances) Predict(Sites targets, double[][] design, RunControl control);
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
