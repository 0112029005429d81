namespace Plumbline.Formats.Tables;

/// <summary>Holds the units that a user has stated against a table's header, and records where they apply.</summary>
internal static class StatedUnits
{
    /// <summary>Takes up the stated units of the roles that are read.</summary>
    /// <exception cref="PlumblineException">A header names another unit.</exception>
    public static void Apply(ColumnMap map, IEnumerable<Role> roles)
    {
        foreach (Role role in roles)
            Apply(map, map[role], map.StatedFor(role));
    }

    /// <summary>Likewise for a column that is read without a role, by the one that its header names.</summary>
    public static void Apply(ColumnMap map, int column) => Apply(map, column, map.StatedFor(column));

    private static void Apply(ColumnMap map, int column, UnitList.Entry[] entries)
    {
        if (entries is not [UnitList.Entry stated, ..])
            return;

        Table table = map.Table;
        if (table.UnitOf(column) is { Quantity: not Quantity.Other } own && !own.IsAlike(stated.Unit))
            throw Contradiction(table, column, own, stated);

        table.AddNote($"{table.ColumnName(column)} stated to be in {stated.Unit.Name}");
        foreach (UnitList.Entry entry in entries)
            map.UnitUsed?.Invoke(entry.Name);
    }

    private static PlumblineException Contradiction(Table table, int column, Unit own, UnitList.Entry stated)
    {
        string setting = table.Settings.Units;
        Notice notice = table.File.Notice(
            "units-contradict",
            $"{table.ColumnName(column)} is in {own.Name} by its header, but {setting} says {stated}."
        );
        string remedy = $"If the tables differ in their units, put each into its header and leave out {setting}.";
        return new(notice with { Remedy = remedy, Column = column + 1 });
    }
}
