using Plumbline.Collocation;
using Plumbline.Numerics;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Collocation;

/// <summary>The promise of an error bar that holds, on random fields of which the fit is told nothing.</summary>
public class CoverageTests
{
    private const int Targets = 40;

    /// <summary>A family, the number of observations and the number of fields.</summary>
    public static TheoryData<CovarianceFamily, int, int> Cases()
    {
        var cases = new TheoryData<CovarianceFamily, int, int>();
        foreach (CovarianceFamily family in Correlation.Families)
        {
            cases.Add(family, 9, 300);
            cases.Add(family, 30, 120);
            cases.Add(family, 300, 20);
        }
        return cases;
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Intervals_cover_the_truth_with_everything_estimated(CovarianceFamily family, int count, int runs)
    {
        var random = new Random(100 * count + (int)family);
        int covered = 0;
        for (int run = 0; run < runs; run++)
            covered += CoveredInOneField(random, family, count);

        Assert.InRange((double)covered / (runs * Targets), 0.90, 0.98);
    }

    /// <summary>It counts for itself, so that it does not rest on the library's own count.</summary>
    private static int CoveredInOneField(Random random, CovarianceFamily family, int count)
    {
        PlanarPosition[] at = Simulate.Positions(random, count + Targets);
        double halfDistance = 150 + 250 * random.NextDouble();
        double[] truth = Simulate.Signal(random, at, family, halfDistance / family.HalfDistance());
        double noise = 0.05 + 0.25 * random.NextDouble();
        Observation<PlanarPosition> Observe(int i) => new(at[i], truth[i] + noise * random.Gauss());

        CancellationToken token = TestContext.Current.CancellationToken;
        var model = Collocator.Fit(Vectors.Build(count, Observe), new() { Validate = false }, progress: null, token);
        IReadOnlyList<Prediction> predictions = model.Predict(at[count..], progress: null, token);
        return predictions.Where((p, i) => Math.Abs(p.Value - truth[count + i]) <= 1.96 * p.Sigma).Count();
    }
}
