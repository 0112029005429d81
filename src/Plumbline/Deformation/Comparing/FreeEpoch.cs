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

    public Adjustment Adjustment => adjustment;

    public int[] Marks => marks;

    public bool Has(int mark) => ownNumbers.ContainsKey(mark);

    public int OwnNumberOf(int mark) => ownNumbers[mark];

    public double HeightOf(int mark) => adjustment.Heights[ownNumbers[mark]];

    public double VarianceOf(int mark) => adjustment.Cofactors[ownNumbers[mark], ownNumbers[mark]];

    /// <summary>The marks that another epoch has too, in rising order.</summary>
    public int[] SharedWith(FreeEpoch other) => [.. marks.Where(other.Has).Order()];

    /// <summary>The mean of the runs of each section, without rejected lines.</summary>
    public IEnumerable<GraphLine> Sections() =>
        adjustment
            .Graph.RunsOfSections()
            .Select(MarkGraph.MeanOf)
            .Select(section => section with { From = marks[section.From], To = marks[section.To] });

    /// <summary>
    /// The covariance of the changes in some marks' free heights from this epoch to another, by rows.
    /// </summary>
    public double[][] CovarianceOfChanges(FreeEpoch later, int[] shared, RunControl control)
    {
        ComparisonLimits.Require(shared.Length);
        double[][] rows = Vectors.Build(shared.Length, _ => new double[shared.Length]);
        AddCovariance(rows, shared, control);
        later.AddCovariance(rows, shared, control);
        return rows;
    }

    private void AddCovariance(double[][] rows, int[] shared, RunControl control)
    {
        int[] own = Array.ConvertAll(shared, OwnNumberOf);
        control.ForEach(own.Length, () => AddRow);

        void AddRow(int i)
        {
            double[] ofAllMarks = adjustment.Cofactors.Times(Vectors.Unit(marks.Length, own[i]));
            Vectors.AddScaled(rows[i], 1, Vectors.Take(ofAllMarks, own));
        }
    }
}
