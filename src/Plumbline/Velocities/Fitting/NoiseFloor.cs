using Plumbline.Collocation;
using Plumbline.Collocation.Estimation;
using Plumbline.Collocation.Solvers;
using Plumbline.Numerics;

namespace Plumbline.Velocities.Fitting;

/// <summary>
/// The noise that every station of a rigid plate has beside its stated sigma, as from a monument that creeps. Long series
/// state tiny sigmas. A few of them then carry the whole rotation, and no common scale can give its error.
/// </summary>
/// <remarks>
/// The rotation keeps the stated weights, as published ones do. Its error follows from the sandwich R⁻¹Qᵀ D Q R⁻ᵀ, where
/// D holds each row's true variance over the assumed one.
/// </remarks>
/// <param name="Sigma">The floor, in mm/yr.</param>
/// <param name="Widening">The largest factor by which it raises the sigma of a component of a rotation.</param>
internal sealed record NoiseFloor(double Sigma, double Widening)
{
    /// <summary>A floor must lower the deviance by this: the 95% point for one parameter that cannot be negative.</summary>
    private const double LeastGain = 2.71;

    /// <summary>Floors are tried from the least sigma over this to the largest times this. Beyond, nothing changes.</summary>
    private const double Margin = 3;

    /// <summary>Sigmas that span a factor of 100 are then tried in steps of a third.</summary>
    private const int Trials = 24;

    /// <summary>Sigmas that are more alike than this weigh much the same with any floor.</summary>
    private const double LeastSpread = 2;

    /// <summary>The floor; null if the stations show none, or if it does no harm.</summary>
    /// <param name="solver">The solver of the stations' problem.</param>
    /// <param name="sigmas">The sigma of each of its rows, relative to that for which a noise factor is given.</param>
    /// <param name="noiseOnly">The best model without a floor.</param>
    /// <param name="control">For cancellation.</param>
    public static NoiseFloor? Find(ISolver solver, double[] sigmas, ScoredModel noiseOnly, RunControl control)
    {
        if (sigmas.Max() < LeastSpread * sigmas.Min())
            return null;

        // The correlation of east and north changes the likelihood alike with any floor, and is left out.
        CollocationProblem problem = solver.Problem;
        Trial Try(double floor)
        {
            double[] variances = Array.ConvertAll(sigmas, sigma => sigma * sigma + floor * floor);
            var raised = new CollocationProblem(
                problem.Sites,
                problem.Values,
                problem.Design,
                NoiseCovariance.Independent(variances)
            );
            return new(floor, variances, DiagonalSolution.Solve(raised, noiseFactor: 1).Trend.Likelihood);
        }

        double[] logs = Vectors.Spaced(Math.Log(sigmas.Min() / Margin), Math.Log(sigmas.Max() * Margin), Trials);
        Trial best = logs.Select(log => Try(Math.Exp(log))).MinBy(trial => trial.Likelihood.ProfiledDeviance)!;
        if (!(Try(0).Likelihood.ProfiledDeviance - best.Likelihood.ProfiledDeviance > LeastGain))
            return null;

        double scale = best.Likelihood.BestScale;
        double RatioOf(int row) =>
            scale * best.Variances[row] / (noiseOnly.Model.NoiseFactor * sigmas[row] * sigmas[row]);
        double widening = LargestWidening(
            solver.Solve(noiseOnly.Model, control.Silent).Trend.Qr,
            Vectors.Build(sigmas.Length, RatioOf)
        );
        return widening > 1 ? new(Math.Sqrt(scale) * best.Floor, widening) : null;
    }

    private static double LargestWidening(ThinQr qr, double[] ratios)
    {
        double WideningOf(int parameter)
        {
            double[] loading = Vectors.Unit(qr.Q.Length, parameter);
            qr.SolveTransposed(loading);
            var influence = new double[ratios.Length];
            for (int j = 0; j < loading.Length; j++)
                Vectors.AddScaled(influence, loading[j], qr.Q[j]);
            return Math.Sqrt(influence.Zip(ratios, (u, ratio) => ratio * u * u).Sum() / Vectors.Dot(loading, loading));
        }
        return Enumerable.Range(0, qr.Q.Length).Max(WideningOf);
    }

    private sealed record Trial(double Floor, double[] Variances, Likelihood Likelihood);
}
