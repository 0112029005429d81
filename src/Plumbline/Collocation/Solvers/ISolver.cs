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

    /// <summary>The solution under one model, which later calls of this solver leave as it is.</summary>
    /// <exception cref="PlumblineException">C is singular, or too large for the memory.</exception>
    ISolution Solve(CovarianceModel model, RunControl control);
}
