using Plumbline.Jobs.Results;
using Plumbline.Surfaces.Breaklines;

namespace Plumbline.Jobs.Fields;

/// <summary>The account of a collocation between breaklines.</summary>
/// <param name="model">The collocation.</param>
/// <param name="field">The field that it is, or is a part of.</param>
/// <param name="points">The account of its observations.</param>
internal sealed class SidesAccount(BreaklineModel model, Field field, PointsAccount points) : IFitAccount
{
    public void AddTo(ResultBuilder result)
    {
        CollocationSummary.AddModel(result, model, field.Space, field.UnitName);
        result.AddNotices(model.Notices);
        points.AddTo(result);
        AdaptationSummary.AddLead(result, model.Variation);
    }
}
