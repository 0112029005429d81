using MathNet.Numerics.LinearAlgebra;
using Plumbline.Numerics;
using Plumbline.Numerics.Sparse;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Numerics;

/// <summary>The sparse factorisation and the downdated fit against MathNet's dense algebra.</summary>
public class LeastSquaresTests
{
    [Theory, InlineData(2), InlineData(60)]
    public void A_sparse_solve_and_the_selected_inverse_equal_the_dense_ones(int marks)
    {
        var random = new Random(1);
        List<MatrixElement> terms = NormalsOfNetwork(random, marks);
        Matrix<double> dense = Matrix<double>.Build.Dense(marks, marks);
        foreach ((int i, int j, double value) in terms)
        {
            dense[i, j] += value;
            dense[j, i] = dense[i, j];
        }
        Matrix<double> inverse = dense.Inverse();
        var b = Vector<double>.Build.Dense(marks, _ => random.Gauss());

        SparseCholesky sparse = SparseCholesky.Factorise(marks, terms);

        Close.All(inverse * b, sparse.Solve([.. b]), 1e-10);
        Close.All(
            terms.Select(t => inverse[t.Row, t.Column]),
            terms.Select(t => sparse.Inverse(t.Row, t.Column)),
            1e-11
        );
    }

    [Fact]
    public void A_network_without_a_datum_is_undetermined()
    {
        MatrixElement[] oneLine = [new(0, 0, 1), new(1, 1, 1), new(1, 0, -1)];

        var error = Assert.Throws<PlumblineException>(() => SparseCholesky.Factorise(2, oneLine));

        Assert.Equal("undetermined", error.Notice.Code);
    }

    [Fact]
    public void Dropping_rows_and_taking_one_back_equals_a_new_fit()
    {
        const int Rows = 20;
        var random = new Random(2);
        var a = Matrix<double>.Build.Dense(Rows, 3, (_, _) => random.Gauss());
        var y = Vector<double>.Build.Dense(Rows, _ => random.Gauss());
        DowndatedFit fit = DowndatedFit.Solve(ThinQr.Factorise(a.ToColumnArrays()).Q, [.. y]);

        foreach (int row in new[] { 4, 11, 17, 11 })
            fit.Toggle(row);

        var kept = Matrix<double>.Build.DenseDiagonal(Rows, Rows, row => row is 4 or 17 ? 0 : 1);
        Matrix<double> hat = a * (a.Transpose() * kept * a).Inverse() * a.Transpose();
        Assert.Equal(Rows - 2, fit.KeptCount);
        Close.All(y - hat * kept * y, fit.Residuals, 1e-12);
        Close.All(hat.Diagonal(), fit.Impacts, 1e-12);
    }

    /// <summary>A chain of lines from a held first mark, and as many lines again between marks at random.</summary>
    private static List<MatrixElement> NormalsOfNetwork(Random random, int marks)
    {
        List<MatrixElement> terms = [new(0, 0, 1)];
        for (int mark = 1; mark < marks; mark++)
        {
            AddLine(mark, mark - 1);
            AddLine(mark, random.Next(mark));
        }
        return terms;

        void AddLine(int from, int to)
        {
            double weight = 1 + random.NextDouble();
            terms.AddRange(new(from, from, weight), new(to, to, weight), new(from, to, -weight));
        }
    }
}
