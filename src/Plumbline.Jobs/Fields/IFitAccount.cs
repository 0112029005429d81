using Plumbline.Jobs.Results;

namespace Plumbline.Jobs.Fields;

/// <summary>One part of the account of a fit. All of it is computed, and only waits to be presented.</summary>
internal interface IFitAccount
{
    void AddTo(ResultBuilder result);
}
