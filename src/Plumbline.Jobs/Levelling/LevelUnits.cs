using Plumbline.Formats.Tables;
using Plumbline.Jobs.Results;

namespace Plumbline.Jobs.Levelling;

/// <summary>How heights and their errors are shown.</summary>
internal static class LevelUnits
{
    /// <summary>A hundredth of a millimetre, which is what a precise level records.</summary>
    public const int Decimals = 5;

    /// <summary>A length that is given in metres, as text in millimetres.</summary>
    public static string Millimetres(double metres) => Entry.Amount(1000 * metres, "mm", digits: 2);

    /// <summary>A column in metres, which is empty where there is no value.</summary>
    public static NumberColumn Metres(string name, Func<int, double?> value) => Number(name, value, "m", Decimals);

    /// <summary>A column of pure numbers such as w, or of lengths that need no decimals.</summary>
    public static NumberColumn Number(string name, Func<int, double?> value, string? unit, int decimals) =>
        new(name, row => value(row) ?? double.NaN, unit, decimals);
}
