using Plumbline.Numerics;

namespace Plumbline.Collocation;

/// <summary>The shape of the noise's covariance matrix; a <see cref="CovarianceModel"/> gives it a scale.</summary>
/// <param name="Diagonal">The variances.</param>
/// <param name="Correlated">The elements below the diagonal that are not zero, with Row above Column.</param>
internal sealed record NoiseCovariance(double[] Diagonal, MatrixElement[] Correlated)
{
    public static NoiseCovariance Independent(double[] variances) => new(variances, []);

    public static NoiseCovariance Full(int count, Func<int, int, double> element) =>
        new(
            Vectors.Build(count, i => element(i, i)),
            [
                .. Enumerable
                    .Range(0, count)
                    .SelectMany(i => Enumerable.Range(0, i).Select(j => new MatrixElement(i, j, element(i, j)))),
            ]
        );

    /// <summary>Whether the only correlations are within pairs of consecutive rows, as between the east and north of a station.</summary>
    public bool IsPairwise =>
        Correlated.All(e => e.Row == e.Column + 1)
        && Correlated.SelectMany(e => new[] { e.Row, e.Column }).Distinct().Count() == 2 * Correlated.Length;

    public double[] Multiply(double[] x)
    {
        double[] y = Vectors.Build(x.Length, i => Diagonal[i] * x[i]);
        foreach ((int i, int j, double value) in Correlated)
        {
            y[i] += value * x[j];
            y[j] += value * x[i];
        }
        return y;
    }

    public NoiseCovariance Take(int[] rows)
    {
        int[] place = Correlated.Length == 0 ? [] : Vectors.Build(Diagonal.Length, _ => -1);
        for (int i = 0; i < rows.Length && place.Length > 0; i++)
            place[rows[i]] = i;
        return new(
            Vectors.Take(Diagonal, rows),
            [
                .. Correlated
                    .Select(e => new MatrixElement(
                        Row: Math.Max(place[e.Row], place[e.Column]),
                        Column: Math.Min(place[e.Row], place[e.Column]),
                        e.Value
                    ))
                    .Where(e => e.Column >= 0),
            ]
        );
    }
}
