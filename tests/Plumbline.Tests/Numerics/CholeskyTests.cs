using MathNet.Numerics.LinearAlgebra;
using Plumbline.Numerics;
using Plumbline.Numerics.Kernels;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Numerics;

/// <summary>The dense factorisation against MathNet's, at every vector width.</summary>
public class CholeskyTests
{
    /// <summary>The sizes lie on either side of the edges of a panel and of a block.</summary>
    public static MatrixTheoryData<int, int> WidthsAndSizes => new([0, 1, 2], [1, 23, 24, 49, 193, 610]);

    [Theory, MemberData(nameof(WidthsAndSizes))]
    public void Factor_solves_and_inverse_diagonal_equal_MathNets(int width, int n)
    {
        var random = new Random(n);
        Matrix<double> c = Covariance(random, n);
        var reference = c.Cholesky();
        Cholesky factor = Filled(c, (VectorWidth)width);

        Assert.True(factor.Factorise(minimumPivot: 0, default));
        Assert.Equal(reference.DeterminantLn, factor.LogDeterminant(), 1e-9);
        for (int i = 0; i < n; i++)
            Close.All(reference.Factor.Row(i).Take(i + 1), Vectors.Build(i + 1, j => factor[i, j]), 1e-12);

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
    public void The_pairs_of_the_inverse_and_the_product_with_the_factor_equal_MathNets()
    {
        const int Size = 200;
        var random = new Random(1);
        Matrix<double> c = Covariance(random, Size);
        Cholesky factor = Filled(c, Processor.Width);
        Assert.True(factor.Factorise(minimumPivot: 0, default));

        Matrix<double> inverse = c.Inverse();
        double[] pairs = factor.InverseDiagonal(RowGrouping.InPairs, default).Pairs;
        Close.All(Vectors.Build(Size / 2, i => inverse[2 * i, 2 * i + 1]), pairs, 1e-10);

        var x = Vector<double>.Build.Dense(Size, _ => random.Gauss());
        Close.All(c.Cholesky().Factor * x, factor.Multiply([.. x]), 1e-11);
    }

    [Theory, InlineData(-1), InlineData(double.NaN)]
    public void A_matrix_that_is_not_definite_is_reported(double element)
    {
        Matrix<double> c = Matrix<double>.Build.DenseIdentity(700);
        c[450, 450] = element;

        Assert.False(Filled(c, Processor.Width).Factorise(minimumPivot: 0, default));
    }

    private static Matrix<double> Covariance(Random random, int size)
    {
        PlanarPosition[] at = Simulate.Positions(random, size);
        var signal = Matrix<double>.Build.Dense(size, size, (i, j) => Math.Exp(-Simulate.Distance(at[i], at[j]) / 200));
        return signal + 0.1 * Matrix<double>.Build.DenseIdentity(size);
    }

    private static Cholesky Filled(Matrix<double> c, VectorWidth width)
    {
        var matrix = new Cholesky(c.RowCount, width);
        matrix.Fill(CopyPanel, default);
        return matrix;

        void CopyPanel(int firstRow, int columns, Span<double> panel)
        {
            for (int k = 0; k < columns * Panel.Height; k++)
            {
                int row = Math.Min(c.RowCount - 1, firstRow + k % Panel.Height);
                panel[k] = c[row, k / Panel.Height];
            }
        }
    }
}
