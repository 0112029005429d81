using Plumbline.Numerics;

namespace Plumbline.Collocation.Local;

/// <summary>
/// The probability of each of the <see cref="Variants"/> at a target, from its likelihood of the innovations around
/// that. Their scale is left free, as the <see cref="LocalScale"/> sees to it.
/// </summary>
internal sealed class LocalShape
{
    /// <summary>The squared radius of the neighbourhood, in scales.</summary>
    private const double Reach = 10;

    /// <summary>The share of the global covariance before the innovations are seen.</summary>
    private const double GlobalPrior = 0.3;

    /// <summary>The likelihood is taken to this power, since no variant is the truth and a mixture is safer.</summary>
    private const double Temper = 0.6;

    /// <summary>This much is taken off every probability, so that the unlikely variants need no solving.</summary>
    private const double Negligible = 0.01;

    /// <summary>A witness with less weight than this changes nothing. It is taken off all, so that none enters with a step.</summary>
    private const double LeastWeight = 0.01;

    /// <summary>For each rank, z² under each variant, and then the logarithm of the variance under each.</summary>
    private readonly double[] table;

    private LocalShape(CovarianceModel[] models, double[] table)
    {
        Models = models;
        this.table = table;
    }

    public CovarianceModel[] Models { get; }

    public static LocalShape Of(CovarianceModel[] models, Innovations[] innovations)
    {
        int count = models.Length;
        var table = new double[innovations[0].Residuals.Length * 2 * count];
        foreach ((int m, Innovations one) in innovations.Index())
        {
            foreach ((int rank, double square) in one.Squares().Index())
            {
                table[2 * count * rank + m] = square;
                table[2 * count * rank + count + m] = Math.Log(one.Variances[rank]);
            }
        }
        return new(models, table);
    }

    /// <summary>The deviance of a variant is W ln Σ w z² + Σ w ln d², with W = Σ w.</summary>
    public double[] Probabilities(List<Witness> witnesses)
    {
        int count = Models.Length;
        var sums = new double[2 * count];
        double total = 0;
        foreach (Witness witness in witnesses)
        {
            double weight = witness.WeightWithin(Reach) - LeastWeight;
            if (weight <= 0)
                continue;
            total += weight;
            Vectors.AddScaled(sums, weight, table.AsSpan(2 * count * witness.Rank, 2 * count));
        }

        double[] deviances = Vectors.Build(count, m => total * Math.Log(sums[m] + double.Epsilon) + sums[count + m]);
        double least = deviances.Min();
        double PriorOf(int m) => m == 0 ? GlobalPrior : (1 - GlobalPrior) / (count - 1);
        double[] odds = Normalised(
            Vectors.Build(count, m => PriorOf(m) * Math.Exp(Temper * (least - deviances[m]) / 2))
        );
        return Normalised(Array.ConvertAll(odds, share => Math.Max(0, share - Negligible)));
    }

    private static double[] Normalised(double[] shares) => Vectors.Scaled(shares, 1 / shares.Sum());
}
