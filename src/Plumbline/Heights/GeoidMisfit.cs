using System.Collections.Immutable;
using static System.FormattableString;

namespace Plumbline.Heights;

/// <summary>How the benchmarks differ from a geoid model, before it is corrected. All figures are in metres.</summary>
public sealed class GeoidMisfit
{
    /// <summary>Height datums lie within a few metres of the geoid, so a larger offset points to a slip.</summary>
    private const double LargestDatumOffset = 5;

    private readonly ImmutableArray<double> differences;

    internal GeoidMisfit(ImmutableArray<double> modelled, ImmutableArray<double> differences)
    {
        Modelled = modelled;
        this.differences = differences;
    }

    /// <summary>The model's undulation at each benchmark.</summary>
    public ImmutableArray<double> Modelled { get; }

    /// <summary>The mean of the benchmarks' undulations less the model's.</summary>
    public double Mean => differences.Average();

    /// <summary>The standard deviation of those differences about their mean; NaN for one benchmark.</summary>
    public double StandardDeviation
    {
        get
        {
            double mean = Mean;
            return Math.Sqrt(differences.Sum(x => (x - mean) * (x - mean)) / (differences.Length - 1));
        }
    }

    /// <summary>Tells of a mean that no height datum explains.</summary>
    public IReadOnlyList<Notice> Notices => Math.Abs(Mean) > LargestDatumOffset ? [LargeOffset()] : [];

    private Notice LargeOffset() =>
        new(
            "large-geoid-offset",
            Invariant($"The benchmarks differ from the geoid model by {Mean:0.0} m on average, more than height ")
                + "datums do. Are h and H swapped, or in another unit?"
        );
}
