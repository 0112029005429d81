using Plumbline.Numerics;

namespace Plumbline.Deformation.Comparing;

/// <summary>
/// Looks for marks in the datum that moved too little to be caught one by one. They lie at the edge of every settlement
/// that fades out, and take the datum's mean along, which no sigma shows.
/// </summary>
/// <param name="changes">The changes in which the datum was found.</param>
/// <param name="marks">The marks of the datum.</param>
/// <param name="test">The level of the tests.</param>
internal sealed class DatumCreep(MarkChanges changes, int[] marks, DisplacementTest test)
{
    /// <summary>A bias of this many sigmas takes a point from the coverage of a 95% interval.</summary>
    private const double MostHarmlessBias = 0.3;

    /// <summary>One mark just beyond the limit is no sign of others just within it.</summary>
    private const int FewestOnTheFringe = 2;

    private readonly int[] datum = changes.IndicesOf(marks);

    /// <summary>By about how much the datum may have moved, in metres; null if there is no sign of that.</summary>
    public double? Find()
    {
        if (datum.Length < 2)
            return null;

        MarkEstimate[] relative = changes.RelativeTo(datum);
        double spread = Vectors.Rms(datum.Select(i => relative[i].Value));
        double? fromFringe = BiasFromFringe(relative);
        return fromFringe is not null || IsTooSpread(relative) ? Math.Max(spread, fromFringe ?? 0) : null;
    }

    /// <summary>
    /// About as many marks moved by less than the limit c as by between c and 2c. The former are in the datum, and
    /// moved by c/2 on average.
    /// </summary>
    private double? BiasFromFringe(MarkEstimate[] relative)
    {
        double critical = test.Critical(relative.Length);
        bool IsOnFringe(MarkEstimate mark) => Math.Abs(mark.Value) < 2 * critical * mark.Sigma;
        IEnumerable<MarkEstimate> outside = Enumerable.Range(0, relative.Length).Except(datum).Select(i => relative[i]);
        int excess = Math.Abs(outside.Where(IsOnFringe).Sum(mark => Math.Sign(mark.Value)));

        double sigma = Vectors.Median(relative.Select(mark => mark.Sigma));
        double bias = (double)excess / datum.Length * critical * sigma / 2;
        bool matters = bias > MostHarmlessBias * Math.Sqrt(test.VarianceFactor) * sigma;
        return excess >= FewestOnTheFringe && matters ? bias : null;
    }

    /// <summary>
    /// The test of congruence weighs neighbours against each other, and is weak against a gentle slope. The plain sum
    /// of squares T is not. With C the covariance about the mean, it is about χ² with (tr C)²/tr C² degrees of freedom
    /// (Satterthwaite 1946).
    /// </summary>
    private bool IsTooSpread(MarkEstimate[] relative)
    {
        double[][] q = changes.Covariance;
        Dictionary<int, double> withMean = datum.ToDictionary(i => i, i => datum.Average(j => q[i][j]));
        double ofMean = withMean.Values.Average();
        double C(int i, int j) => q[i][j] - withMean[i] - withMean[j] + ofMean;

        double trace = datum.Sum(i => C(i, i));
        double traceOfSquare = datum.Sum(i => datum.Sum(j => Math.Pow(C(i, j), 2)));
        double freedom = trace * trace / traceOfSquare;
        double sumOfSquares = datum.Sum(i => Math.Pow(relative[i].Value, 2));
        return test.Tail(sumOfSquares * freedom / trace, freedom) < test.Alpha;
    }
}
