using Plumbline.Collocation;

namespace Plumbline.Tests.Collocation;

public class CoverageTests
{
    public static TheoryData<CovarianceFamily, int, int> Cases =>
        [
            .. from family in Correlation.Families
            from size in new[] { (9, 300), (30, 120), (300, 20) }
            select (family, size.Item1, size.Item2),
        ];

    [Theory, MemberData(nameof(Cases))]
    public void Intervals_cover_the_truth_with_everything_estimated(CovarianceFamily family, int count, int runs)
    {
        const int Targets = 40;
        var random = new Random(100 * count + (int)family);
        int covered = 0;
        for (int run = 0; run < runs; run++)
        {
            PlanarPosition[] at = Simulate.Positions(random, count + Targets);
            double[] truth = Simulate.Signal(
                random,
                at,
                family,
                (150 + 250 * random.NextDouble()) / family.HalfDistance()
            );
            double noise = 0.05 + 0.25 * random.NextDouble();
            var model = Collocator.Fit(
                at[..count].Select((p, i) => new Observation<PlanarPosition>(p, truth[i] + noise * random.Gauss())),
                new() { Validate = false },
                null,
                TestContext.Current.CancellationToken
            );
            covered += model
                .Predict(at[count..], null, TestContext.Current.CancellationToken)
                .Where((p, i) => Math.Abs(p.Value - truth[count + i]) <= 1.96 * p.Sigma)
                .Count();
        }

        Assert.InRange((double)covered / (runs * Targets), 0.90, 0.98);
    }
}
