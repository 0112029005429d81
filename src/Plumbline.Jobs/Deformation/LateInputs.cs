using Plumbline.Jobs.Requests;
using Plumbline.Jobs.Results;

namespace Plumbline.Jobs.Deformation;

/// <summary>Inputs that can be read only after the comparison, as they are checked against its marks.</summary>
internal static class LateInputs
{
    /// <summary>Adds what reading such an input had to tell, after all that has been added so far.</summary>
    public static void AddLog(this ResultBuilder result, InputLog log)
    {
        foreach (Entry assumption in log.Assumptions)
            result.AddAssumption(assumption);
        result.AddNotices(log.Notices);
    }
}
