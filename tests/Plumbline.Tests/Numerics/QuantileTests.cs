using Plumbline.Numerics;

namespace Plumbline.Tests.Numerics;

/// <summary>Critical values and tails against the printed tables.</summary>
public class QuantileTests
{
    [Fact]
    public void Quantiles_equal_the_tables()
    {
        Assert.Equal(12.7062, Quantiles.TwoSidedStudent(0.05, freedom: 1), 1e-4);
        Assert.Equal(4.5869, Quantiles.TwoSidedStudent(0.001, freedom: 10), 1e-4);
        Assert.Equal(3.2905, Quantiles.TwoSidedNormal(0.001), 1e-4);
    }

    [Fact]
    public void Tails_equal_the_tables()
    {
        Assert.Equal(0.05, Quantiles.ChiSquaredTail(18.307, freedom: 10), 1e-5);
        Assert.Equal(0.05, Quantiles.ChiSquaredTail(1074.679, freedom: 1000), 1e-5);
        Assert.Equal(0.05, Quantiles.FisherTail(3.3258, freedom: 5, denominatorFreedom: 10), 1e-5);
    }

    [Fact]
    public void The_series_for_t_joins_the_exact_value() =>
        Assert.Equal(Quantiles.TwoSidedStudent(1e-6, freedom: 2000), Quantiles.TwoSidedStudent(1e-6, 2000.001), 1e-5);
}
