using Plumbline.Numerics;

namespace Plumbline.Deformation.Comparing;

/// <summary>By how much the free heights of some marks changed. A common shift of all has no meaning.</summary>
/// <param name="Marks">The marks, in rising order.</param>
/// <param name="Values">The change of each, in metres.</param>
/// <param name="Covariance">Their covariance, by rows.</param>
internal sealed record MarkChanges(int[] Marks, double[] Values, double[][] Covariance)
{
    /// <summary>The changes from one epoch to another.</summary>
    public static MarkChanges Between(FreeEpoch before, FreeEpoch after, int[] marks, RunControl control) =>
        Sum([before, after], weights: [-1, 1], marks, control);

    /// <summary>The changes along each mark's straight line through all epochs, which show creep best.</summary>
    public static MarkChanges Steady(FreeEpoch[] epochs, int[] marks, RunControl control)
    {
        double duration = epochs[^1].Time - epochs[0].Time;
        return Sum(epochs, Vectors.Scaled(FreeEpoch.SlopeWeights(epochs), duration), marks, control);
    }

    public bool Has(int mark) => Array.BinarySearch(Marks, mark) >= 0;

    /// <summary>The places of some of the marks in the arrays.</summary>
    public int[] IndicesOf(IEnumerable<int> marks) => [.. marks.Select(mark => Array.BinarySearch(Marks, mark))];

    /// <summary>The change of every mark less the mean of a group, which is given by its indices.</summary>
    public MarkEstimate[] RelativeTo(int[] group)
    {
        double[] withMean = Array.ConvertAll(Covariance, row => group.Average(j => row[j]));
        double ofMean = group.Average(i => withMean[i]);
        double mean = group.Average(i => Values[i]);
        double VarianceOf(int i) => Math.Max(0, Covariance[i][i] - 2 * withMean[i] + ofMean);

        return Vectors.Build(Marks.Length, i => new MarkEstimate(Values[i] - mean, Math.Sqrt(VarianceOf(i))));
    }

    private static MarkChanges Sum(FreeEpoch[] epochs, double[] weights, int[] marks, RunControl control)
    {
        ComparisonLimits.Require(marks.Length);
        var values = new double[marks.Length];
        double[][] covariance = Vectors.Build(marks.Length, _ => new double[marks.Length]);
        foreach ((FreeEpoch epoch, double weight) in epochs.Zip(weights))
        {
            Vectors.AddScaled(values, weight, Array.ConvertAll(marks, epoch.HeightOf));
            epoch.AddCovariance(covariance, weight * weight, marks, control);
        }
        return new(marks, values, covariance);
    }
}
