namespace Plumbline.Numerics;

/// <summary>
/// A symmetric system of some tens of rows whose elements are set one by one, for which the panels of
/// <see cref="Cholesky"/> would cost more than they save. Set its lower triangle, factorise, and solve.
/// </summary>
/// <param name="size">The number of rows.</param>
internal sealed class SmallCholesky(int size)
{
    private readonly double[] lower = new double[size * (size + 1) / 2];

    public ref double this[int row, int column] => ref lower[row * (row + 1) / 2 + column];

    /// <param name="leastPivot">What a pivot is raised to, if rounding has taken it lower.</param>
    public void Factorise(double leastPivot)
    {
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < i; j++)
                this[i, j] = (this[i, j] - Vectors.Dot(Row(i, j), Row(j, j))) / this[j, j];
            this[i, i] = Math.Sqrt(Math.Max(leastPivot, this[i, i] - Vectors.Dot(Row(i, i), Row(i, i))));
        }
    }

    /// <summary>Turns the right-hand side into the solution, and returns it.</summary>
    public double[] Solve(double[] x)
    {
        for (int i = 0; i < size; i++)
            x[i] = (x[i] - Vectors.Dot(Row(i, i), x.AsSpan(0, i))) / this[i, i];
        for (int i = size - 1; i >= 0; i--)
        {
            x[i] /= this[i, i];
            Vectors.AddScaled(x.AsSpan(0, i), -x[i], Row(i, i));
        }
        return x;
    }

    private Span<double> Row(int row, int count) => lower.AsSpan(row * (row + 1) / 2, count);
}
