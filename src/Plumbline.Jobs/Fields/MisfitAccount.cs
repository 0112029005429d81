using Plumbline.Heights;
using Plumbline.Jobs.Results;

namespace Plumbline.Jobs.Fields;

/// <summary>The account of how the benchmarks differ from a geoid model.</summary>
internal sealed class MisfitAccount(GeoidMisfit misfit) : IFitAccount
{
    public void AddTo(ResultBuilder result)
    {
        result.AddSummary(
            Entry.Of("geoid_residual_mean", "N less the model, mean", misfit.Mean, "m", digits: 4),
            Entry.Of("geoid_residual_sd", "N less the model, sd", misfit.StandardDeviation, "m")
        );
        result.AddNotices(misfit.Notices);
    }
}
