using Plumbline.Collocation.Solvers.Neighbours;

namespace Plumbline.Collocation.Local;

/// <summary>An observation less its prediction from its neighbours.</summary>
/// <param name="Residual">The difference.</param>
/// <param name="Variance">Its variance under the global covariance.</param>
internal readonly record struct Misfit(double Residual, double Variance)
{
    public double Square => Residual * Residual / Variance;

    /// <summary>Each of some observations against its neighbours, among which are neither its own place nor some others.</summary>
    public static Misfit[] Of(LocalData field, int[] ranks, int[] without, NearSolver solver)
    {
        Sites sites = field.Data.Sites;
        (int, Near) Request(int rank) => (rank, NearSolver.Around(field, sites.Position(rank), [rank, .. without]));

        var misfits = new Misfit[ranks.Length];
        void Read(int index, LocalSolve local, int lane)
        {
            double residual = field.Residuals[ranks[index]] - local.Predict(lane, member: 0, field.Residuals);
            misfits[index] = new(residual, local.VarianceLeft(lane, ranks[index]));
        }
        solver.Solve(sites, Array.ConvertAll(ranks, Request), Read);
        return misfits;
    }
}
