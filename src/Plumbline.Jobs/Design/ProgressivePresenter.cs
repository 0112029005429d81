using Plumbline.Formats.Tables;
using Plumbline.Jobs.Results;
using Plumbline.NetworkDesign;

namespace Plumbline.Jobs.Design;

/// <summary>Presents the points that densify a measured grid.</summary>
internal sealed class ProgressivePresenter(ProgressiveDesign design, DesignInput input) : DesignPresenter(design, input)
{
    protected override void AddFindings(ResultBuilder result) =>
        result.AddLead(
            $"At {design.RoughNodes.Count:N0} of {design.Present.Count:N0} nodes "
                + $"the second difference is above {Amount(design.Threshold)}. "
                + $"Measure {Wording.Count(design.Added.Count, "more point")} around them, at half the spacing."
        );

    protected override IEnumerable<Column> MarkColumns() => [ValueColumn("second_difference", SecondDifferenceAt)];

    private double SecondDifferenceAt(int mark) =>
        mark < design.Present.Count ? design.SecondDifferences[mark] : double.NaN;
}
