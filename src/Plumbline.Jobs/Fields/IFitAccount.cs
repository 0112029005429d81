namespace Plumbline.Jobs.Fields;

/// <summary>The account of a fit, ready to be presented: its method, its model, and how it suits each observation.</summary>
internal interface IFitAccount
{
    void AddTo(ResultBuilder result);
}
