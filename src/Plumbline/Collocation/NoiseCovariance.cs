using Plumbline.Numerics;

namespace Plumbline.Collocation;

/// <summary>The shape of the noise's covariance matrix; a <see cref="CovarianceModel"/> gives it a scale.</summary>
/// <param name="Diagonal">The variances.</param>
/// <param name="Correlated">
/// The elements below the diagonal that are not zero: each has a Row greater than its Column.
/// </param>
internal sealed record NoiseCovariance(double[] Diagonal, MatrixElement[] Correlated)
{
    /// <summary>
    /// Whether the only correlations are within separate pairs of consecutive rows, as between the east and north of a
    /// station.
    /// </summary>
    public bool IsPairwise
    {
        get
        {
            var paired = new HashSet<int>();
            foreach (MatrixElement element in Correlated)
            {
                if (element.Row != element.Column + 1 || !paired.Add(element.Row) || !paired.Add(element.Column))
                    return false;
            }
            return true;
        }
    }

    /// <summary>Noise without any correlation.</summary>
    public static NoiseCovariance Independent(double[] variances) => new(variances, Correlated: []);

    /// <summary>Noise in which all rows may be correlated, from its elements [i, j] with j ≤ i.</summary>
    public static NoiseCovariance Full(int count, Func<int, int, double> element)
    {
        double[] diagonal = Vectors.Build(count, i => element(i, i));
        var correlated = new MatrixElement[(long)count * (count - 1) / 2];
        int next = 0;
        for (int i = 0; i < count; i++)
        {
            for (int j = 0; j < i; j++)
                correlated[next++] = new(i, j, element(i, j));
        }
        return new(diagonal, correlated);
    }

    /// <summary>This matrix times a vector.</summary>
    public double[] Multiply(double[] x)
    {
        double[] product = Vectors.Build(x.Length, i => Diagonal[i] * x[i]);
        foreach (MatrixElement element in Correlated)
        {
            product[element.Row] += element.Value * x[element.Column];
            product[element.Column] += element.Value * x[element.Row];
        }
        return product;
    }

    /// <summary>The noise of some distinct rows, in their order.</summary>
    public NoiseCovariance Take(int[] rows)
    {
        double[] diagonal = Vectors.Take(Diagonal, rows);
        if (Correlated.Length == 0)
            return Independent(diagonal);

        const int LeftOut = -1;
        int[] places = Vectors.Build(Diagonal.Length, _ => LeftOut);
        for (int i = 0; i < rows.Length; i++)
            places[rows[i]] = i;

        IEnumerable<MatrixElement> kept = Correlated.Where(IsKept).Select(Moved);
        return new(diagonal, [.. kept]);

        bool IsKept(MatrixElement element) => places[element.Row] != LeftOut && places[element.Column] != LeftOut;

        MatrixElement Moved(MatrixElement element)
        {
            int i = places[element.Row];
            int j = places[element.Column];
            return new(Math.Max(i, j), Math.Min(i, j), element.Value);
        }
    }
}
