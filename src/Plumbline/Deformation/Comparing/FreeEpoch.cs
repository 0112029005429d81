using Plumbline.Levelling.Solving;
using Plumbline.Numerics;

namespace Plumbline.Deformation.Comparing;

/// <summary>One epoch, adjusted free, with its marks addressed by the numbers that they have in all epochs.</summary>
/// <param name="adjustment">The adjustment, which is on the epoch's own numbers.</param>
/// <param name="marks">For each of those, the number in all epochs.</param>
internal sealed class FreeEpoch(Adjustment adjustment, int[] marks)
{
    private readonly Dictionary<int, int> ownNumbers = marks
        .Index()
        .ToDictionary(pair => pair.Item, pair => pair.Index);

    public required string Name { get; init; }

    /// <summary>Its date as a decimal year, or else its index.</summary>
    public required double Time { get; init; }

    /// <summary>The factor on its variances, which is above 1 for a poor epoch.</summary>
    public required double VarianceFactor { get; init; }

    /// <summary>The degrees of freedom for which that factor has been widened, if it has.</summary>
    public int? OwnFreedom { get; init; }

    public Adjustment Adjustment => adjustment;

    public int[] Marks => marks;

    /// <summary>The weight of each epoch's height in the slope of the weighted straight line through them.</summary>
    public static double[] SlopeWeights(FreeEpoch[] epochs)
    {
        double totalWeight = epochs.Sum(epoch => 1 / epoch.VarianceFactor);
        double mean = epochs.Sum(epoch => epoch.Time / epoch.VarianceFactor) / totalWeight;
        double squares = epochs.Sum(epoch => Math.Pow(epoch.Time - mean, 2) / epoch.VarianceFactor);
        return Array.ConvertAll(epochs, epoch => (epoch.Time - mean) / epoch.VarianceFactor / squares);
    }

    public bool Has(int mark) => ownNumbers.ContainsKey(mark);

    public int OwnNumberOf(int mark) => ownNumbers[mark];

    public double HeightOf(int mark) => adjustment.Heights[ownNumbers[mark]];

    public double VarianceOf(int mark) => VarianceFactor * adjustment.Cofactors[ownNumbers[mark], ownNumbers[mark]];

    /// <summary>The covariance of each free height with a weighted sum of them, all on the epoch's own numbers.</summary>
    public double[] CovarianceWith(double[] weights) =>
        Vectors.Scaled(adjustment.Cofactors.Times(weights), VarianceFactor);

    /// <summary>The marks that another epoch has too, in rising order.</summary>
    public int[] SharedWith(FreeEpoch other) => [.. marks.Where(other.Has).Order()];

    /// <summary>The mean of the runs of each section, without rejected lines, and with the stated sigmas.</summary>
    public IEnumerable<GraphLine> Sections() =>
        adjustment
            .Graph.RunsOfSections()
            .Select(MarkGraph.MeanOf)
            .Select(section => section with { From = marks[section.From], To = marks[section.To] });

    /// <summary>Adds a multiple of the covariance of some marks' free heights to a matrix, by rows.</summary>
    public void AddCovariance(double[][] rows, double factor, int[] shared, RunControl control)
    {
        int[] own = Array.ConvertAll(shared, OwnNumberOf);
        control.ForEach(own.Length, () => AddRow);

        void AddRow(int i)
        {
            double[] ofAllMarks = adjustment.Cofactors.Times(Vectors.Unit(marks.Length, own[i]));
            Vectors.AddScaled(rows[i], factor * VarianceFactor, Vectors.Take(ofAllMarks, own));
        }
    }
}
