namespace Plumbline.Collocation.Local;

/// <summary>
/// The factor on the error variance at a target: the mean squared innovation around it. Each of three ever smaller
/// neighbourhoods is shrunk towards the one around it, f ← (Σ w z² + ν f)/(Σ w + ν).
/// </summary>
/// <param name="Squares">The squared standardised innovation z² of each rank.</param>
/// <param name="Mean">The mean of all.</param>
/// <param name="Steadiness">ν: the number of innovations that the wider neighbourhood counts for.</param>
/// <param name="Contrast">The power to which f over the mean is raised at the end.</param>
internal sealed record LocalScale(double[] Squares, double Mean, double Steadiness, double Contrast)
{
    /// <summary>The squared radii of the neighbourhoods, in scales.</summary>
    private static readonly double[] Reaches = [24, 6, 1.5];

    /// <summary>The sums of w and of w z² in each neighbourhood, from which any steadiness gives its factor.</summary>
    public static (double Weight, double Sum)[] SumsOf(List<Witness> witnesses, double[] squares)
    {
        var sums = new (double Weight, double Sum)[Reaches.Length];
        foreach (Witness witness in witnesses)
        {
            for (int k = 0; k < sums.Length; k++)
            {
                double weight = witness.WeightWithin(Reaches[k]);
                sums[k] = (sums[k].Weight + weight, sums[k].Sum + weight * squares[witness.Rank]);
            }
        }
        return sums;
    }

    public double FactorFor(List<Witness> witnesses) => FactorFor(SumsOf(witnesses, Squares));

    public double FactorFor((double Weight, double Sum)[] sums)
    {
        double factor = Mean;
        foreach ((double weight, double sum) in sums)
            factor = (sum + Steadiness * factor) / (weight + Steadiness);

        factor = Mean * Math.Pow(factor / Mean, Contrast);

        // This is about Student's widening, for a factor that rests on so few innovations.
        return factor * (1 + 1 / (sums[^1].Weight + Steadiness));
    }
}
