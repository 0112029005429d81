using Plumbline.Collocation;
using Plumbline.Collocation.Signals;
using Plumbline.Numerics;
using Plumbline.Numerics.Kernels;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Numerics;

/// <summary>The vectorised covariance against the plain formulas, at every vector width.</summary>
public class KernelTests
{
    private static readonly Dictionary<CovarianceFamily, Func<double, double>> Formulas = new()
    {
        [CovarianceFamily.Exponential] = r => Math.Exp(-r),
        [CovarianceFamily.Matern32] = r => (1 + r) * Math.Exp(-r),
        [CovarianceFamily.Matern52] = r => (1 + r + r * r / 3) * Math.Exp(-r),
        [CovarianceFamily.Gaussian] = r => Math.Exp(-r * r),
    };

    [Theory, InlineData(0), InlineData(1), InlineData(2)]
    public void The_vectorised_fill_equals_the_formulas(int width)
    {
        const int Count = 31;
        const double Variance = 3;
        var random = new Random(3);
        double[] x = Vectors.Build(Count, _ => 9 * random.NextDouble());
        double[] y = Vectors.Build(Count, _ => 9 * random.NextDouble());
        var sites = new Sites(x, y, new double[Count]);

        foreach ((CovarianceFamily family, Func<double, double> rho) in Formulas)
        {
            // The length is 4 to the east, and half that to the north.
            var signal = new StationarySignal(family, 4, new Anisotropy(2, 90)) { Width = (VectorWidth)width };
            double[][] rows = new CovarianceModel(signal, Variance, NoiseFactor: 0).SignalRows(sites);
            for (int i = 0; i < Count; i++)
                Close.All(Vectors.Build(Count, j => Variance * rho(InLengths(i, j))), rows[i], 1e-14);
        }

        double InLengths(int i, int j) => double.Hypot((x[i] - x[j]) / 4, (y[i] - y[j]) / 2);
    }
}
