using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using Plumbline.Collocation;
using Plumbline.Numerics;

namespace Plumbline.Tests.Support;

/// <summary>Random fields, drawn with MathNet and not with the kernels under test.</summary>
internal static class Simulate
{
    public static double Gauss(this Random random) => Normal.Sample(random, 0, 1);

    public static PlanarPosition[] Positions(Random random, int count, double size = 1000) =>
        Vectors.Build(count, _ => new PlanarPosition(size * random.NextDouble(), size * random.NextDouble()));

    public static double Distance(PlanarPosition a, PlanarPosition b) =>
        double.Hypot(a.Easting - b.Easting, a.Northing - b.Northing);

    /// <summary>A signal of unit variance.</summary>
    public static double[] Signal(Random random, PlanarPosition[] at, CovarianceFamily family, double length) =>
        Correlated(random, at.Length, (i, j) => family.At(Distance(at[i], at[j]) / length));

    public static double[] Correlated(Random random, int count, Func<int, int, double> covariance) =>
        [
            .. Matrix<double>
                .Build.Dense(count, count, (i, j) => covariance(i, j) * (i == j ? 1 + 1e-9 : 1))
                .Cholesky()
                .Factor * Vector<double>.Build.Dense(count, _ => random.Gauss()),
        ];

    public static Observation<PlanarPosition>[] Observations(
        int seed,
        int count,
        CovarianceFamily family = CovarianceFamily.Matern32,
        double length = 150,
        double noise = 0.1
    )
    {
        var random = new Random(seed);
        PlanarPosition[] at = Positions(random, count);
        double[] signal = Signal(random, at, family, length);
        return Vectors.Build(count, i => new Observation<PlanarPosition>(
            at[i],
            40 + 0.002 * at[i].Easting + signal[i] + noise * random.Gauss()
        ));
    }
}
