using MathNet.Numerics.Distributions;
using Plumbline.Collocation;
using Plumbline.Numerics;

namespace Plumbline.Deformation;

/// <summary>The R of Wiśniewski and Kamiński (2020): R Rᵀ is the covariance of the random heights of marks and further points.</summary>
internal sealed class RandomSignal
{
    private readonly Cholesky factor;

    /// <param name="count">The number of points.</param>
    /// <param name="sites">Their places; null where those are unknown, which leaves the points uncorrelated.</param>
    /// <param name="family">The family; the paper's is the Gaussian.</param>
    /// <param name="length">Its length; null for the paper's, at which ρ falls to 0.01 across the network.</param>
    public RandomSignal(int count, Sites? sites, CovarianceFamily family, double? length)
    {
        DenseSolver.RequireMemory(count);
        double across = sites is null
            ? 0
            : Enumerable.Range(0, count).Max(i => Enumerable.Range(0, count).Max(j => sites.Distance(i, j)));
        Length = across > 0 ? length ?? across / Math.Sqrt(-Math.Log(0.01)) : null;
        StationarySignal? signal = Length is { } known ? new(family, known, Anisotropy.None) : null;
        factor = new(count);
        factor.Fill(
            (first, columns, panel) =>
            {
                panel.Clear();
                signal?.FillPanel(sites!, first, sites!, columns, 1 - 1e-10, panel);
            },
            default
        );
        for (int i = 0; i < count; i++)
            factor[i, i] = 1;
        if (!factor.Factorise(0, default))
            throw new PlumblineException("The signal's covariance matrix is singular. Give a shorter length.");
    }

    public int Count => factor.Size;

    public double? Length { get; }

    public static double[] Draw(Random random, int count) => Vectors.Build(count, _ => Normal.Sample(random, 0, 1));

    /// <summary>R z for a signal with this sigma.</summary>
    public double[] Times(double[] z, double sigma) => Vectors.Build(Count, i =>
        {
            double sum = 0;
            for (int j = 0; j <= i; j++)
                sum += factor[i, j] * z[j];
            return sigma * sum;
        });
}
