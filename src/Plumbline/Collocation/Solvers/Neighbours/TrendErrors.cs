using Plumbline.Numerics;

namespace Plumbline.Collocation.Solvers.Neighbours;

/// <summary>
/// The error t = R (x̂ − x) of a trend that was fitted with Vecchia's approximation, under the model itself. It is
/// t = Zᵀ(s + n), with Z = UᵀQ. Were the approximation exact, t would have unit covariance.
/// </summary>
/// <param name="Weights">The columns of Z, by rank.</param>
/// <param name="WithObservations">
/// The columns of C Z: the covariance of each element of t with the observations.
/// </param>
/// <param name="Covariance">ZᵀC Z, the covariance of t.</param>
internal sealed record TrendErrors(double[][] Weights, double[][] WithObservations, double[][] Covariance)
{
    /// <param name="observations">C.</param>
    /// <param name="weightsByRow">The columns of Z, by the problem's rows.</param>
    /// <param name="control">For progress and cancellation.</param>
    public static TrendErrors Find(ObservationCovariance observations, double[][] weightsByRow, RunControl control)
    {
        double[][] z = [.. weightsByRow.Select(column => Vectors.Take(column, observations.Data.Rows))];
        double[][] cz = observations.TimesEach(z, control);
        double[][] covariance = SymmetricRows.Build(z.Length, (i, j) => Vectors.Dot(z[i], cz[j]), control.Silent);
        return new(z, cz, covariance);
    }
}
