using Plumbline.Geodesy;

namespace Plumbline.Formats.Tables;

/// <summary>A column that is read with each position, as the value of a covariate there.</summary>
/// <param name="Name">The covariate's name.</param>
/// <param name="Column">The column.</param>
/// <param name="Unit">The unit that its values are wanted in, if one is known.</param>
internal sealed record CovariateColumn(string Name, int Column, Unit? Unit)
{
    /// <summary>What the user called it. A number gives way to the header, as other tables have other columns.</summary>
    public string AskedAs { get; private init; } = Name;

    /// <summary>Whether a table has a column by this header, number, or role that the user has given it.</summary>
    public static bool IsIn(ColumnMap map, string name) =>
        map.Table.HasColumn(name) || ColumnOfRole(map, name) is not null;

    /// <summary>Has a column read as a covariate, and as nothing else.</summary>
    /// <param name="map">The columns.</param>
    /// <param name="name">Its header, number or role.</param>
    /// <param name="unit">The unit that it has in the data; null to keep its own.</param>
    public static void Reserve(ColumnMap map, string name, Unit? unit)
    {
        int column =
            !map.Table.HasColumn(name) && ColumnOfRole(map, name) is { } listed ? listed : map.Table.Column(name);
        map.SetAside(column);
        map.Table.AddNote($"covariate = {map.Table.ColumnName(column)}");
        string lasting = int.TryParse(name, out _) ? map.Table.UniqueNameOf(column) ?? name : name;
        map.Covariates.Add(new(lasting, column, unit ?? map.Table.UnitOf(column)) { AskedAs = name });
    }

    /// <summary>The positions of some records, with its values.</summary>
    public Locations AddTo(Locations at, Records records)
    {
        Table table = records.Table;
        if (records.Has(Role.Value) && records.Map[Role.Value] == Column)
            throw table.File.Error(
                "bad-file",
                $"{table.ColumnName(Column)} cannot be both the value and a covariate.",
                $"Name the value with {records.Map.Option}."
            );

        Unit? own = table.UnitOf(Column);
        bool converts = own is { Quantity: not Quantity.Other } && own.Quantity == Unit?.Quantity;
        double factor = converts ? own!.Factor / Unit!.Factor : 1;
        return at.WithAttribute(Name, records.Numbers(Column).Select(value => factor * value));
    }

    private static int? ColumnOfRole(ColumnMap map, string name) =>
        Enum.TryParse(name, ignoreCase: true, out Role role) && map.Has(role) ? map[role] : null;
}
