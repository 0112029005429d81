namespace Plumbline.Sheet.Components.Outcome;

/// <summary>The tabs of the result. The panel shows these names, in this order.</summary>
internal enum ResultTab
{
    Summary,
    Figures,
    Tables,
    Download,
}
