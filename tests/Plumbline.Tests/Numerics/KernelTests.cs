using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using Plumbline.Collocation;

namespace Plumbline.Tests.Numerics;

public class KernelTests
{
    public static TheoryData<int, int> WidthsAndSizes =>
        [.. from width in new[] { 0, 1, 2 } from size in new[] { 1, 23, 24, 49, 193, 610 } select (width, size)];

    [Theory, MemberData(nameof(WidthsAndSizes))]
    public void Factor_solves_and_inverse_diagonal_equal_MathNets(int width, int n)
    {
        var random = new Random(n);
        PlanarPosition[] at = Simulate.Positions(random, n);
        var c = Matrix<double>.Build.Dense(n, n, (i, j) =>
            Math.Exp(-Simulate.Distance(at[i], at[j]) / 200) + (i == j ? 0.1 : 0)
        );
        var reference = c.Cholesky();
        Cholesky factor = Factorised(c, (VectorWidth)width, out bool definite);

        Assert.True(definite);
        Assert.Equal(reference.DeterminantLn, factor.LogDeterminant(), 1e-9);
        for (int i = 0; i < n; i++)
            Close.All(reference.Factor.Row(i).Take(i + 1), Enumerable.Range(0, i + 1).Select(j => factor[i, j]), 1e-12);

        const int Sides = 29;
        var b = Matrix<double>.Build.Dense(n, Sides, (_, _) => random.Gauss());
        var block = new PanelBlock(n, Sides);
        for (int r = 0; r < Sides; r++)
            block.SetRow(r, b.Column(r).ToArray());
        factor.SolveForward(block, Sides);
        factor.SolveBackward(block, Sides);
        Matrix<double> x = reference.Solve(b);
        for (int r = 0; r < Sides; r++)
            Close.All(x.Column(r), block.GetRow(r), 1e-10);
        double[] diagonal = factor.InverseDiagonal(RowGrouping.Singly, default).Diagonal;
        foreach (int i in new[] { 0, n / 2, n - 1 })
            Assert.Equal(reference.Solve(Vector<double>.Build.Dense(Vectors.Unit(n, i)))[i], diagonal[i], 1e-10);
    }

    [Fact]
    public void An_indefinite_matrix_is_reported()
    {
        Factorised(Matrix<double>.Build.Dense(700, 700, (i, j) => i != j ? 0
                : i == 450 ? -1
                : 1), Processor.Width, out bool definite);
        Assert.False(definite);
    }

    [Theory, InlineData(0), InlineData(1), InlineData(2)]
    public void The_vectorised_fill_equals_the_formulas(int width)
    {
        var random = new Random(3);
        var sites = new Sites(
            Vectors.Build(31, _ => 9 * random.NextDouble()),
            Vectors.Build(31, _ => 9 * random.NextDouble()),
            new double[31]
        );
        Func<double, double>[] formulas =
        [
            r => Math.Exp(-r),
            r => (1 + r) * Math.Exp(-r),
            r => (1 + r + r * r / 3) * Math.Exp(-r),
            r => Math.Exp(-r * r),
        ];
        foreach ((CovarianceFamily family, Func<double, double> rho) in Correlation.Families.Zip(formulas))
        {
            double[][] rows = new CovarianceModel(
                new StationarySignal(family, 4, new(2, 90)) { Width = (VectorWidth)width },
                3,
                0
            ).SignalRows(sites);
            for (int i = 0; i < 31; i++)
                Close.All(
                    Vectors.Build(31, j =>
                        3 * rho(double.Hypot((sites.X[i] - sites.X[j]) / 4, (sites.Y[i] - sites.Y[j]) / 2))
                    ),
                    rows[i],
                    1e-14
                );
        }
    }

    [Fact]
    public void The_tree_finds_what_a_full_search_finds() =>
        Gen.Select(Gen.Int[0, 9], Gen.Int[0, 9], Gen.Int[0, 2])
            .Array[1, 200]
            .Sample(
                points =>
                {
                    var tree = new KdTree(
                        [.. points.Select(p => (double)p.Item1)],
                        [.. points.Select(p => (double)p.Item2)],
                        [.. points.Select(p => (double)p.Item3)]
                    );
                    var squared = new double[Math.Min(7, points.Length)];
                    tree.Nearest(4.5, 3, 0, new int[squared.Length], squared);
                    Assert.Equal(
                        points
                            .Select(p => Math.Pow(p.Item1 - 4.5, 2) + Math.Pow(p.Item2 - 3, 2) + p.Item3 * p.Item3)
                            .Order()
                            .Take(7),
                        squared
                    );
                },
                seed: "0000000000aa",
                iter: 200,
                threads: 1
            );

    [Fact]
    public void Quantiles_equal_the_tables()
    {
        Assert.Equal(12.7062, Quantiles.TwoSidedStudent(0.05, 1), 1e-4);
        Assert.Equal(4.5869, Quantiles.TwoSidedStudent(0.001, 10), 1e-4);
        Assert.Equal(3.2905, Quantiles.TwoSidedNormal(0.001), 1e-4);
    }

    private static Cholesky Factorised(Matrix<double> c, VectorWidth width, out bool definite)
    {
        var factor = new Cholesky(c.RowCount, width);
        factor.Fill(
            (first, columns, panel) =>
            {
                for (int k = 0; k < panel.Length; k++)
                    panel[k] = c[Math.Min(c.RowCount - 1, first + k % Panel.Height), k / Panel.Height];
            },
            default
        );
        definite = factor.Factorise(0, default);
        return factor;
    }
}
