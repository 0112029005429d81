using System.Globalization;

namespace Plumbline.Formats.Tables;

/// <summary>
/// The usable rows of a table, by role. A row that lacks a required value is skipped with a warning, and a wrong value
/// is an error. An index counts the usable rows, from 0.
/// </summary>
internal sealed class Records
{
    /// <summary>In metres. Not even the best level measures one set-up as well as this.</summary>
    private const double LeastLikelySigma = 2e-5;

    private readonly Role[] roles;
    private readonly ICollection<Notice> warnings;

    /// <summary>The numeric columns, with every row of the table.</summary>
    private readonly Dictionary<int, double[]> numbers;

    /// <summary>The row of the table that each record is.</summary>
    private readonly int[] rows;

    private Records(
        ColumnMap map,
        Role[] roles,
        Dictionary<int, double[]> numbers,
        int[] rows,
        ICollection<Notice> warnings
    )
    {
        Map = map;
        this.roles = roles;
        this.numbers = numbers;
        this.rows = rows;
        this.warnings = warnings;
    }

    public ColumnMap Map { get; }

    public Table Table => Map.Table;

    public int Count => rows.Length;

    /// <summary>The file, its size, and all that was assumed in reading it.</summary>
    public string Description
    {
        get
        {
            string[] parts = [$"{Table.File.Name}, {Wording.Count(Count, "row")}", Map.Describe(roles), .. Table.Notes];
            return string.Join("; ", parts.Where(part => part.Length > 0));
        }
    }

    /// <summary>The columns that were not read.</summary>
    public IEnumerable<int> OtherColumns =>
        Enumerable.Range(0, Table.ColumnCount).Except(roles.Select(role => Map[role]));

    /// <summary>Parses the columns, and finds the rows that can be used.</summary>
    /// <param name="map">The columns.</param>
    /// <param name="required">Roles that have a column.</param>
    /// <param name="optional">Roles to read if they have one, with NaN where a value is missing.</param>
    /// <param name="warnings">
    /// Receives the table's warnings and the rows skipped, and later any doubt of a unit.
    /// </param>
    /// <param name="further">Required numeric columns that have no role.</param>
    public static Records Read(
        ColumnMap map,
        Role[] required,
        Role[] optional,
        ICollection<Notice> warnings,
        params int[] further
    )
    {
        Table table = map.Table;
        Role[] roles = [.. required, .. optional.Where(map.Has)];
        RowChecks.RequireAligned(table, map.ListedWidth);
        StatedUnits.Apply(map, roles);
        foreach (int column in further.Distinct())
            StatedUnits.Apply(map, column);
        Dictionary<int, double[]> numbers = ParseNumbers(map, roles, further);
        List<(int Row, int Column)> placeholders = Placeholders.Remove(map, roles, numbers);

        int[] rows = RowChecks.Complete(table, [.. required.Select(role => map[role]), .. further], numbers);
        if (rows.Length == 0)
        {
            const string Cause = "this row lacks a value that is needed, and so do all others.";
            throw table.File.Error(table.Line(0), $"{Cause} The columns were read as: {map.Describe(roles)}.");
        }

        int? idColumn = roles.Contains(Role.Id) ? map[Role.Id] : null;
        Notice?[] notices =
        [
            .. table.Warnings,
            .. map.RunUnits?.Add(map, roles) ?? [],
            placeholders.Count == 0 ? null : Placeholders.Notice(table, placeholders, idColumn),
            rows.Length == table.RowCount
                ? null
                : RowChecks.Skipped(table, rows, [.. placeholders.Select(cell => cell.Row)], idColumn),
        ];
        foreach (Notice notice in notices.OfType<Notice>())
            warnings.Add(notice);
        return new(map, roles, numbers, rows, warnings);
    }

    /// <summary>The records at these indices, which must be in rising order.</summary>
    public Records Take(IReadOnlyList<int> indices) => new(Map, roles, numbers, Rows.Take(rows, indices), warnings);

    /// <summary>Whether the role was read.</summary>
    public bool Has(Role role) => roles.Contains(role);

    /// <summary>The values of a numeric column, as the file has them. They are not to be changed.</summary>
    public double[] Numbers(int column) =>
        rows.Length == Table.RowCount ? numbers[column] : Rows.Take(numbers[column], rows);

    /// <summary>The values of a column that has no role, with NaN where one is missing.</summary>
    public double[] OptionalNumbers(int column) => Rows.Take(NumberColumns.Parse(Table, [new(column)])[0], rows);

    /// <summary>A role's values, converted if both they and <paramref name="unit"/> have a known unit.</summary>
    public double[] Numbers(Role role, Unit? unit = null)
    {
        double[] values = Numbers(Map[role]);
        if (Hemispheres.Of(role) is { } hemispheres)
            values = AngleColumn.Signed(Table, Map[role], hemispheres, rows, values);
        if (unit is null || unit.Quantity == Quantity.Other)
            return values;

        if (unit.Quantity is Quantity.Length or Quantity.Rate)
            WarnOfUnknownUnit(role, unit);
        if (unit == Unit.Metre)
            WarnOfBareCoordinate(role);
        return Converted(values, role, unit);
    }

    /// <summary>Like <see cref="Numbers(Role, Unit?)"/>, refusing any value that is present and fails a test.</summary>
    /// <param name="role">The role.</param>
    /// <param name="unit">The unit of the result.</param>
    /// <param name="isValid">The test.</param>
    /// <param name="fault">What the message says after the value, such as "is negative."</param>
    public double[] Numbers(Role role, Unit? unit, Func<double, bool> isValid, string fault)
    {
        double[] values = Numbers(role, unit);
        int bad = Array.FindIndex(values, value => !double.IsNaN(value) && !isValid(value));
        if (bad >= 0)
            throw Error(bad, role, $"{Wording.Quote(Text(bad, role))} {fault}");
        return values;
    }

    /// <summary>Sigmas that name no unit are in that of the column which they are <paramref name="of"/>.</summary>
    public double[] Sigmas(Role role, Unit? unit, Role? of = null)
    {
        double[] sigmas = Numbers(role, unit, sigma => sigma >= 0, "is negative, which a sigma cannot be.");
        if (unit is { Quantity: Quantity.Length })
            WarnOfTinySigmas(role);
        if (unit is null || of is null || Map.UnitOf(role) is not null)
            return sigmas;

        Unit? inherited = Map.UnitOf(of.Value);
        return inherited?.Quantity == unit.Quantity ? Scaled(sigmas, inherited.Factor / unit.Factor) : sigmas;
    }

    /// <summary>The column of sigmas in metres, where they count at their word and not only as proportions.</summary>
    /// <param name="of">The column whose unit they have, if they name none.</param>
    /// <param name="absurd">From this typical size, in metres, they must name one.</param>
    public double[] AbsoluteSigmas(Role of, double absurd)
    {
        double[] sigmas = Sigmas(Role.Sigma, Unit.Metre, of);
        bool inherits = Map.UnitOf(Role.Sigma) is null && Map.UnitOf(of) is { Quantity: Quantity.Length };
        SigmaColumn.Of(this, Role.Sigma, sigmas).RefuseBareFrom(absurd, inherits ? Map.UnitOf(of) : Unit.Metre);
        return sigmas;
    }

    /// <summary>
    /// Brackets in a header may name a datum as well as a unit, so one that is not known is no error.
    /// </summary>
    public void WarnOfUnknownUnit(Role role, Unit taken)
    {
        if (Map.UnitOf(role) is not { Quantity: Quantity.Other } own)
            return;

        string message =
            $"{Table.File.Name}, {Table.ColumnName(Map[role])}: {Wording.Quote(own.Name)} is not a known unit, "
            + $"so the values are taken as {taken.Name}.";
        WarnOnce(new("unknown-unit", message) { File = Table.File.Name, Column = Map[role] + 1 });
    }

    /// <summary>Adds a warning to those of the reading, unless it is among them.</summary>
    public void WarnOnce(Notice warning)
    {
        if (!warnings.Contains(warning))
            warnings.Add(warning);
    }

    public string Text(int index, int column) => Table.Text(rows[index], column);

    public string Text(int index, Role role) => Text(index, Map[role]);

    /// <summary>The id, or the row's number from 1 where there is none.</summary>
    public string Id(int index)
    {
        string id = Has(Role.Id) ? Text(index, Role.Id) : "";
        return id.Length > 0 ? id : (rows[index] + 1).ToString(CultureInfo.InvariantCulture);
    }

    /// <summary>The number of each row from 1, as text that is made only when it is asked for.</summary>
    public IReadOnlyList<string> RowNumbers() => new RowNumberList(rows);

    public int Line(int index) => Table.Line(rows[index]);

    /// <summary>The error for a cell that cannot be used.</summary>
    public PlumblineException Error(int index, Role role, string cause) => Table.Error(rows[index], Map[role], cause);

    private static Dictionary<int, double[]> ParseNumbers(ColumnMap map, Role[] roles, int[] further)
    {
        IEnumerable<WantedNumbers> ofRoles = roles
            .Where(role => !IsText(role))
            .Select(role => new WantedNumbers(map[role], Hemispheres.Of(role)));
        IEnumerable<WantedNumbers> others = further.Select(column => new WantedNumbers(column));
        WantedNumbers[] wanted = [.. ofRoles.Concat(others).DistinctBy(column => column.Column)];

        double[][] values = NumberColumns.Parse(map.Table, wanted);
        var numbers = new Dictionary<int, double[]>();
        for (int i = 0; i < wanted.Length; i++)
            numbers[wanted[i].Column] = values[i];
        return numbers;
    }

    private static bool IsText(Role role) => role is Role.Id or Role.From or Role.To or Role.Epoch or Role.Time;

    private static double[] Scaled(double[] values, double factor)
    {
        var scaled = new double[values.Length];
        for (int i = 0; i < values.Length; i++)
            scaled[i] = values[i] * factor;
        return scaled;
    }

    private double[] Converted(double[] values, Role role, Unit unit)
    {
        if (Map.UnitOf(role) is not { Quantity: not Quantity.Other } own || own == unit)
            return values;
        if (own.Quantity == unit.Quantity)
            return Scaled(values, own.Factor / unit.Factor);

        string column = Table.ColumnName(Map[role]);
        Notice notice = Table.File.Notice(
            "bad-file",
            $"{column} is in {own.Name}, which cannot be converted to {unit.Name}."
        );
        throw new PlumblineException(notice with { Column = Map[role] + 1 });
    }

    /// <summary>A coordinate without a unit is taken as metres, which is doubtful beside one in another unit.</summary>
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
        if (Map.UnitOf(role) is not null || !coordinates.Contains(role))
            return;

        int found = Array.FindIndex(coordinates, IsInOtherLengthUnit);
        if (found < 0)
            return;

        string bare = Table.ColumnName(Map[role]);
        string other = Table.ColumnName(Map[coordinates[found]]);
        string unit = Map.UnitOf(coordinates[found])!.Name;
        Notice notice = Table.File.Notice(
            "unit-assumed",
            $"{bare} names no unit and is taken as metres, though {other} is in {unit}."
        );
        WarnOnce(
            notice with
            {
                Remedy = $"If that is wrong, put the unit in its header, or state it with {Table.Settings.Units}.",
                Column = Map[role] + 1,
            }
        );
    }

    /// <summary>
    /// A stated unit holds for every table of a run, so one that was meant for another file can shrink these sigmas.
    /// </summary>
    private void WarnOfTinySigmas(Role role)
    {
        int column = Map[role];
        bool hasOwnUnit = Table.UnitOf(column) is { Quantity: not Quantity.Other };
        if (hasOwnUnit || Map.StatedFor(role) is not [{ Unit: { Quantity: Quantity.Length, Factor: < 1 } unit }, ..])
            return;

        double typical = SigmaColumn.TypicalOf(Numbers(column));
        if (!(typical * unit.Factor < LeastLikelySigma))
            return;

        Notice notice = Table.File.Notice(
            "tiny-sigmas",
            $"as stated, the sigmas of {Table.ColumnName(column)} are only about {Wording.Number(typical)} {unit.Name}."
        );
        string remedy = $"{Table.Settings.Units} holds for every table. If they differ, put each unit into its header.";
        WarnOnce(notice with { Remedy = remedy, Column = column + 1 });
    }

    private bool IsInOtherLengthUnit(Role role) =>
        Has(role) && Map.UnitOf(role) is { Quantity: Quantity.Length, Factor: not 1 };
}
