namespace Plumbline.Collocation.Solvers.StateSpace;

/// <summary>
/// The exact solver for time series with an exponential or Matérn signal and independent noise, in linear time. A
/// site's X is its time, in ascending order. Its Y numbers the series from 0: several may follow each other,
/// independent but for the trend that they share.
/// </summary>
internal sealed class StateSpaceSolver(CollocationProblem problem) : ISolver
{
    /// <summary>The epochs on which a search starts: few enough for its many early trials to be cheap.</summary>
    private const int FirstEpochs = 3000;

    /// <summary>The epochs on which a search of a long series ends. More would cost time and add little.</summary>
    private const int MostEpochs = 60_000;

    /// <summary>A stand-in is worth having only for a series of more than this many times its size.</summary>
    private const double LeastSaving = 1.5;

    /// <summary>
    /// A stand-in takes this many stretches, spread over the series, to keep both short and long lags.
    /// </summary>
    private const int Stretches = 12;

    public CollocationProblem Problem => problem;

    public double Share { get; private init; } = 1;

    public ISolver For(CollocationProblem other) => new StateSpaceSolver(other);

    public IReadOnlyList<ISolver> Stages()
    {
        if (problem.Count <= LeastSaving * FirstEpochs)
            return [this];
        if (problem.Count <= LeastSaving * MostEpochs)
            return [StandIn(FirstEpochs), this];
        return [StandIn(FirstEpochs), StandIn(MostEpochs)];
    }

    public Likelihood Evaluate(CovarianceModel model, RunControl control) => Solve([model]).Trend.Likelihood;

    public ISolution Solve(CovarianceModel model, RunControl control) => Solve([model]);

    /// <summary>The solution with a model of its own for each series.</summary>
    public StateSpaceSolution Solve(CovarianceModel[] models) => StateSpaceSolution.Solve(problem, models);

    private StateSpaceSolver StandIn(int epochs)
    {
        int length = epochs / Stretches;
        var rows = new List<int>(epochs);
        for (long stretch = 0; stretch < Stretches; stretch++)
        {
            int first = (int)(stretch * (problem.Count - length) / (Stretches - 1));
            rows.AddRange(Enumerable.Range(first, length));
        }
        return new(problem.Take([.. rows])) { Share = (double)epochs / problem.Count };
    }
}
