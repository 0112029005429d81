using Plumbline.Formats.Tables;

namespace Plumbline.Formats.Points;

/// <summary>
/// Holds the sigmas of check points against the observations. Those of the observations only give proportions, so
/// their unit changes nothing until there are check points with sigmas too.
/// </summary>
internal static class CheckSigmas
{
    /// <exception cref="PlumblineException">A column of sigmas needs its unit to be stated.</exception>
    public static void RequireComparable(FieldData check, FieldData observed, FieldKind kind)
    {
        if (ColumnOf(check) is not { } ofCheck)
            return;

        double absurd = kind == FieldKind.Undulations ? SigmaColumn.AbsurdForHeight : AbsurdFor(observed);
        if (ColumnOf(observed) is not { } ofObserved)
        {
            ofCheck.RefuseBareFrom(absurd, TakenUnit(check));
            return;
        }

        ofCheck.RefuseBareBeside(ofObserved, absurd, TakenUnit(check));
        ofObserved.RefuseBareBeside(ofCheck, absurd, TakenUnit(observed));
    }

    private static SigmaColumn? ColumnOf(FieldData data) =>
        data.Sigmas is { } sigmas ? SigmaColumn.Of(data.Points.Records, Role.Sigma, sigmas) : null;

    private static Unit? TakenUnit(FieldData data)
    {
        ColumnMap map = data.Points.Records.Map;
        return map.UnitOf(Role.Value) ?? map.UnitOf(Role.Undulation) ?? map.UnitOf(Role.Ellipsoidal) ?? data.Unit;
    }

    /// <summary>
    /// The whole range of the values, or less where they are lengths. In a unit that is not known, none could be stated.
    /// </summary>
    private static double AbsurdFor(FieldData observed)
    {
        double range = observed.Values.Max() - observed.Values.Min();
        double ofRange = range > 0 ? range : double.PositiveInfinity;
        return observed.Unit switch
        {
            { Quantity: Quantity.Length } unit => Math.Min(ofRange, SigmaColumn.AbsurdForHeight / unit.Factor),
            null or { Quantity: Quantity.Rate } => ofRange,
            _ => double.PositiveInfinity,
        };
    }
}
