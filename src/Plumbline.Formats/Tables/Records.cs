using System.Globalization;
using Plumbline.Numerics;

namespace Plumbline.Formats.Tables;

/// <summary>The usable rows of a table, by role. A row that lacks a required value is skipped with a warning; a wrong value is an error.</summary>
internal sealed class Records
{
    private readonly Dictionary<int, double[]> numbers = [];
    private readonly int[] rows;
    private readonly Role[] roles;
    private readonly ICollection<Notice> warnings;

    /// <param name="map">The columns.</param>
    /// <param name="required">Roles that have a column.</param>
    /// <param name="optional">Roles to read if they have one, with NaN where a value is missing.</param>
    /// <param name="warnings">Receives the table's warnings, and the rows skipped.</param>
    /// <param name="further">Required numeric columns that have no role.</param>
    public Records(ColumnMap map, Role[] required, Role[] optional, ICollection<Notice> warnings, params int[] further)
    {
        (Map, this.warnings) = (map, warnings);
        roles = [.. required, .. optional.Where(map.Has)];
        (int Column, string?)[] numeric =
        [
            .. roles
                .Where(role => !IsText(role))
                .Select(role =>
                    (
                        map[role],
                        role == Role.Lon ? "EW"
                        : role == Role.Lat ? "NS"
                        : null
                    )
                )
                .Concat(further.Select(column => (column, (string?)null)))
                .DistinctBy(entry => entry.Item1),
        ];
        RequireAlignedRows();
        foreach ((double[] values, (int column, _)) in NumberColumns.Parse(Table, numeric).Zip(numeric))
            numbers[column] = values;

        int[] needed = [.. required.Select(role => map[role]), .. further];
        double[]?[] neededNumbers = [.. needed.Select(numbers.GetValueOrDefault)];

        // Between spaces a missing cell shifts the later ones, so nothing in a short row can be trusted.
        int least = Table.Separator == ' ' ? Table.NumericColumns.LastOrDefault() + 1 : 0;
        var kept = new List<int>(Table.RowCount);
        var skipped = new List<int>();
        for (int row = 0; row < Table.RowCount; row++)
        {
            bool complete = least == 0 || Table.Width(row) >= least;
            for (int i = 0; i < needed.Length; i++)
                complete &= neededNumbers[i] is { } values
                    ? !double.IsNaN(values[row])
                    : !Table[row, needed[i]].IsEmpty;
            if (complete)
                kept.Add(row);
            else
                skipped.Add(row);
        }
        rows = [.. kept];
        if (rows.Length == 0)
            throw Table.File.Error(
                Table.Line(0),
                $"this row lacks a value that is needed, and so do all others. The columns were read as: {map.Describe(roles)}."
            );
        foreach (string warning in Table.Warnings)
            warnings.Add(warning);
        if (skipped.Count == 0)
            return;
        string Named(int row) =>
            roles.Contains(Role.Id) && Table.Text(row, map[Role.Id]) is [_, ..] id
                ? $"line {Table.Line(row)} ({Wording.Shorten(id)})"
                : $"line {Table.Line(row)}";
        warnings.Add(
            $"{Table.File.Name}: skipped {Wording.Count(skipped.Count, "row")} with a missing value: {Wording.List(skipped.Select(Named))}."
        );
    }

    public ColumnMap Map { get; }

    public Table Table => Map.Table;

    public int Count => rows.Length;

    /// <summary>The file, its size, and all that was assumed in reading it.</summary>
    public string Description =>
        string.Join(
            "; ",
            new[] { $"{Table.File.Name}, {Wording.Count(Count, "row")}", Map.Describe(roles) }
                .Concat(Table.Notes)
                .Where(part => part.Length > 0)
        );

    /// <summary>The columns that were not read.</summary>
    public IEnumerable<int> OtherColumns =>
        Enumerable.Range(0, Table.ColumnCount).Except(roles.Select(role => Map[role]));

    public bool Has(Role role) => roles.Contains(role);

    public double[] Numbers(int column) =>
        rows.Length == Table.RowCount ? numbers[column] : Vectors.Take(numbers[column], rows);

    /// <summary>A role's values, converted if both they and <paramref name="unit"/> have a known unit.</summary>
    public double[] Numbers(Role role, Unit? unit = null)
    {
        double[] values = Numbers(Map[role]);
        if (role is Role.Lon or Role.Lat)
            values = AngleColumn.Signed(Table, Map[role], role == Role.Lon ? "EW" : "NS", rows, values);
        if (unit is { Quantity: Quantity.Length or Quantity.Rate })
            WarnOfUnknownUnit(role, unit);
        if (unit == Unit.Metre)
            WarnOfBareCoordinate(role);
        if (
            unit is null
            || Map.UnitOf(role) is not { Quantity: not Quantity.Other } own
            || unit.Quantity == Quantity.Other
            || own == unit
        )
            return values;
        if (own.Quantity != unit.Quantity)
            throw Table.File.Error(
                $"{Table.ColumnName(Map[role])} is in {own.Name}, which cannot be converted to {unit.Name}."
            );
        return Vectors.Scaled(values, own.Factor / unit.Factor);
    }

    /// <summary>Like <see cref="Numbers(Role, Unit?)"/>, refusing any value that is present and fails the test.</summary>
    public double[] Numbers(Role role, Unit? unit, Func<double, bool> isValid, string fault)
    {
        double[] values = Numbers(role, unit);
        int bad = Array.FindIndex(values, value => !double.IsNaN(value) && !isValid(value));
        return bad < 0 ? values : throw Error(bad, role, $"{Wording.Quote(Text(bad, role))} {fault}");
    }

    /// <summary>Brackets in a header may name a datum as well as a unit, so one that is not known is no error.</summary>
    public void WarnOfUnknownUnit(Role role, Unit taken)
    {
        if (Map.UnitOf(role) is not { Quantity: Quantity.Other } own)
            return;
        string warning =
            $"{Table.File.Name}, {Table.ColumnName(Map[role])}: {Wording.Quote(own.Name)} is not a known unit, so the values are taken as {taken.Name}.";
        if (!warnings.Contains(warning))
            warnings.Add(warning);
    }

    /// <summary>Sigmas that name no unit are in that of the column which they are <paramref name="of"/>.</summary>
    public double[] Sigmas(Role role, Unit? unit, Role? of = null) =>
        Numbers(role, unit, sigma => sigma >= 0, "is negative, which a sigma cannot be.") is var sigmas
        && Map.UnitOf(role) is null
        && of is { } other
        && Map.UnitOf(other) is { } theirs
        && theirs.Quantity == unit?.Quantity
            ? Vectors.Scaled(sigmas, theirs.Factor / unit.Factor)
            : sigmas;

    public string Text(int index, int column) => Table.Text(rows[index], column);

    public string Text(int index, Role role) => Text(index, Map[role]);

    /// <summary>The id, or the row's number from 1 where there is none.</summary>
    public string Id(int index) =>
        Has(Role.Id) && Text(index, Role.Id) is [_, ..] id
            ? id
            : (rows[index] + 1).ToString(CultureInfo.InvariantCulture);

    public int Line(int index) => Table.Line(rows[index]);

    public PlumblineException Error(int index, Role role, string cause) => Table.Error(rows[index], Map[role], cause);

    private static bool IsText(Role role) => role is Role.Id or Role.From or Role.To or Role.Epoch or Role.Time;

    private void WarnOfBareCoordinate(Role role)
    {
        Role[] coordinates =
        [
            Role.Easting,
            Role.Northing,
            Role.Up,
            Role.Ellipsoidal,
            Role.Orthometric,
            Role.Se,
            Role.Sn,
            Role.Su,
        ];
        if (
            Map.UnitOf(role) is not null
            || !coordinates.Contains(role)
            || coordinates
                .Where(other => Has(other) && Map.UnitOf(other) is { Quantity: Quantity.Length, Factor: not 1 })
                .ToArray()
                is not [var named, ..]
        )
            return;
        string warning =
            $"{Table.File.Name}: {Table.ColumnName(Map[role])} names no unit and is taken as metres, though {Table.ColumnName(Map[named])} is in {Map.UnitOf(named)!.Name}. If that is wrong, put the unit in its header.";
        if (!warnings.Contains(warning))
            warnings.Add(warning);
    }

    // Extra cells are harmless only as the overflow of a remark. An extra number means that the row has been shifted.
    private void RequireAlignedRows()
    {
        int width = Math.Max(Table.ColumnCount, Map.ListedWidth);
        for (int row = 0; row < Table.RowCount && Table.Separator is not null; row++)
        {
            if (Table.Width(row) <= width || !NumberText.IsNumeric(Table[row, width - 1]))
                continue;
            if (!NumberText.IsNumeric(Table[row, width]))
                continue;
            string cause = Table.Separator switch
            {
                ',' => "a decimal comma in a comma-separated file",
                ' ' => "a space inside an id or a number",
                _ => "a stray separator",
            };
            throw Table.File.Error(
                Table.Line(row),
                $"the row has {Table.Width(row)} cells where the table has {width} columns. Is there {cause}? Put such a cell in quotes."
            );
        }
    }
}
