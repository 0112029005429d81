using Plumbline.Formats.Tables;

namespace Plumbline.Formats.Points;

/// <summary>Keeps an undulation in one unit from being taken off a height in another.</summary>
internal static class BenchmarkUnits
{
    private static readonly Role[] Heights = [Role.Ellipsoidal, Role.Orthometric, Role.Undulation];

    /// <summary>Refuses heights without a unit beside benchmarks in feet, as they may be in either.</summary>
    /// <param name="map">The columns of the further points.</param>
    /// <param name="benchmarks">Those of the benchmarks, if they are at hand.</param>
    public static void RequireStated(ColumnMap map, ColumnMap? benchmarks)
    {
        Unit? theirs = Heights
            .Select(role => benchmarks?.UnitOf(role))
            .FirstOrDefault(unit => unit?.IsAlike(Unit.Foot) == true);
        Role[] bare =
        [
            .. Heights.Where(role => map.Has(role) && map.UnitOf(role) is null or { Quantity: Quantity.Other }),
        ];
        if (theirs is null || bare.Length == 0)
            return;

        Table table = map.Table;
        Notice notice = table.File.Notice(
            "unit-needed",
            $"{table.ColumnName(map[bare[0]])} names no unit, so it may be in m, or in {theirs.Name} as the heights of {benchmarks!.Table.File.Name} are."
        );
        string remedy =
            $"Give {table.Settings.Units} height={theirs.Name.Replace(" ", "", StringComparison.Ordinal)}, or put the unit into its header, as in h [m].";
        throw new PlumblineException(notice with { Remedy = remedy, Column = map[bare[0]] + 1 });
    }
}
