using Plumbline.Heights;

namespace Plumbline.Formats.Models;

/// <summary>How many decimals of a field's values are worth showing. A saved model holds the number.</summary>
internal static class ShownDecimals
{
    /// <summary>Tenths of a millimetre, which is all that levelling gives.</summary>
    private const int OfGeoid = 4;

    /// <summary>For values that are all equal, which have no range to go by.</summary>
    private const int OfConstant = 3;

    /// <summary>So many significant digits show a ten-thousandth of the range.</summary>
    private const int DigitsOfRange = 5;

    public static int Of(Surface surface) => surface is HybridGeoid ? OfGeoid : Of(surface.Data.Values);

    public static int Of(IReadOnlyList<double> values)
    {
        double range = values.Max() - values.Min();
        return range == 0 ? OfConstant : Wording.Decimals(range, DigitsOfRange);
    }
}
