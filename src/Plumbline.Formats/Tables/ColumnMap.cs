namespace Plumbline.Formats.Tables;

/// <summary>
/// Which column of a table plays which role: as the user said, else as the header says. A reader asks only for the
/// roles that it needs, so a doubt about any other column never stops it.
/// </summary>
internal sealed class ColumnMap
{
    /// <summary>A message shows so many cells of a row, cut to so many characters.</summary>
    private const int MostCellsShown = 12;

    /// <inheritdoc cref="MostCellsShown"/>
    private const int LongestRowShown = 120;

    /// <summary>The roles that one header must play in all tables of a run.</summary>
    private static readonly Role[] SharedRoles =
    [
        Role.Easting,
        Role.Northing,
        Role.Lon,
        Role.Lat,
        Role.Ellipsoidal,
        Role.Orthometric,
    ];

    private readonly Dictionary<Role, int> assigned = [];

    /// <summary>The role that each column's header names. It is empty where the header does not count.</summary>
    private readonly Role?[] named;

    private readonly UnitList units;

    /// <summary>The columns that are to play no role.</summary>
    private readonly HashSet<int> setAside = [];

    private ColumnMap(Table table, Role?[] named, int listedWidth, UnitList units)
    {
        Table = table;
        this.named = named;
        this.units = units;
        ListedWidth = listedWidth;
    }

    public Table Table { get; }

    /// <summary>What advice calls the setting that gives the roles.</summary>
    public string Option => Table.Settings.Columns;

    /// <summary>The number of columns that the user listed by position.</summary>
    public int ListedWidth { get; }

    /// <summary>
    /// Whether the user listed the roles by position, which leaves nothing to the header or to a guess.
    /// </summary>
    public bool IsPositional => ListedWidth > 0;

    /// <summary>Whether nothing but the values themselves can tell the roles.</summary>
    public bool IsBlank => Table.Headings is null && assigned.Count == 0;

    /// <inheritdoc cref="TableOptions.UnitUsed"/>
    public Action<string>? UnitUsed { get; private set; }

    /// <inheritdoc cref="TableOptions.RunUnits"/>
    public RunUnits? RunUnits { get; private set; }

    /// <summary>The columns that are read with each position, as its attributes.</summary>
    public List<CovariateColumn> Covariates { get; } = [];

    /// <summary>The column of a role that has one.</summary>
    public int this[Role role] => assigned[role];

    /// <summary>Reads a file as a table, and gives its columns the roles that the options list.</summary>
    public static ColumnMap Open(InputFile file, TableOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(file);
        options ??= new();

        // A slip in the options is told before a long file is read.
        options.Validate();
        ColumnList list = ColumnList.Parse(options.Columns, options.Settings ?? file.Settings);
        UnitList units = UnitList.Parse(options.Units, options.Settings ?? file.Settings);
        ColumnMap map = Of(Table.Read(file, options), list, units);
        map.UnitUsed = options.UnitUsed;
        map.RunUnits = options.RunUnits;
        options.Opened?.Invoke(map);
        return map;
    }

    /// <summary>The columns of a table whose header alone tells their roles.</summary>
    public static ColumnMap Of(Table table) => Of(table, new([]), UnitList.None);

    /// <summary>A role as the user spells it.</summary>
    public static string NameOf(Role role) => role.ToString().ToLowerInvariant();

    /// <summary>Whether the role has a column already.</summary>
    public bool Has(Role role) => assigned.ContainsKey(role);

    /// <summary>Whether the role has a column, or the header names one for it.</summary>
    public bool Offers(Role role) => Has(role) || Candidates(role).Length > 0;

    /// <summary>Whether a column has no role yet.</summary>
    public bool IsFree(int column) => !assigned.ContainsValue(column) && !setAside.Contains(column);

    /// <summary>Keeps a column from being taken for any role.</summary>
    public void SetAside(int column) => setAside.Add(column);

    /// <summary>The free columns whose header names the role.</summary>
    public int[] Candidates(Role role) => Rows.Where(named.Length, column => named[column] == role && IsFree(column));

    /// <summary>Those of the <see cref="Candidates"/> that name it most surely.</summary>
    public int[] SurestCandidates(Role role) => Surest(Candidates(role));

    /// <summary>The free numeric columns that no header plainly gives a role.</summary>
    public int[] Leftovers()
    {
        if (IsPositional)
            return [];

        bool IsUnnamed(int column) =>
            named.ElementAtOrDefault(column) is not { } role
            || (NamingOf(column) != Naming.Plain && !LocatesOrWeighs(role));
        return [.. Table.NumericColumns.Where(column => IsFree(column) && IsUnnamed(column))];
    }

    /// <summary>
    /// Gives a header the meaning that it has in another table of the run, where that is a coordinate or a kind of
    /// height. What the user has listed for this table stays.
    /// </summary>
    public void Follow(ColumnMap? main)
    {
        if (main?.Table.Headings is not { } theirs || Table.Headings is not { } own || IsPositional)
            return;

        foreach (Role role in SharedRoles.Where(main.Has))
        {
            string name = theirs[main[role]].Name;
            if (
                name.Length > 0
                && Rows.Where(own.Length, column => own[column].Name == name) is [int column]
                && !Table.IsEmpty(column)
            )
                named[column] = role;
        }
    }

    /// <summary>The role that a column was given, or else that of its header, unless another column has it.</summary>
    public Role? RoleOf(int column)
    {
        if (!IsFree(column))
            return assigned.First(pair => pair.Value == column).Key;
        if (named.ElementAtOrDefault(column) is { } role && !Has(role) && Candidates(role)[0] == column)
            return role;
        return null;
    }

    /// <summary>The unit of a role's column: as the user stated it, else as its header names it.</summary>
    public Unit? UnitOf(Role role)
    {
        if (!Has(role))
            return null;
        return StatedFor(role).FirstOrDefault()?.Unit ?? Table.UnitOf(this[role]);
    }

    /// <summary>What the user has stated of the unit of a role that has a column. The first counts.</summary>
    public UnitList.Entry[] StatedFor(Role role) => units.For(role, named.ElementAtOrDefault(this[role]));

    /// <summary>What the user has stated of the unit of a column, by the role that its header names.</summary>
    public UnitList.Entry[] StatedFor(int column) =>
        named.ElementAtOrDefault(column) is { } role ? units.For(role, named: null) : [];

    public void Assign(Role role, int column) => assigned[role] = column;

    /// <summary>
    /// Gives the role the column that is named for it, or else for one of the stand-ins, and says whether there is one.
    /// </summary>
    /// <exception cref="PlumblineException">There are several. Only of ids is the first as good as any.</exception>
    public bool Take(Role role, params Role[] standIns)
    {
        foreach (Role standIn in standIns)
        {
            if (!Has(role) && assigned.Remove(standIn, out int listed))
                Assign(role, listed);
        }
        if (Has(role))
            return true;

        int[] columns = BestCandidates(role, standIns);
        if (columns.Length == 0)
            return false;
        if (columns.Length > 1 && role != Role.Id)
            throw Ambiguous(role, columns);
        Assign(role, columns[0]);
        return true;
    }

    /// <summary>Like <see cref="Take"/>, for a role that must have a column.</summary>
    public void Require(Role role, params Role[] standIns)
    {
        if (!Take(role, standIns))
            throw Missing(NameOf(role), $"{NameOf(role)}=HEADER");
    }

    /// <summary>The error for a role that several columns could play.</summary>
    public PlumblineException Ambiguous(Role role, int[] columns) =>
        Table.File.Error(
            "missing-column",
            $"{Wording.List(columns.Select(Table.ColumnName))} could each be the {NameOf(role)}.",
            $"Say which with {Option} {NameOf(role)}={columns[^1] + 1}, or by its header."
        );

    /// <summary>The error for something that no column is known to hold.</summary>
    /// <param name="what">What is needed, such as "the value".</param>
    /// <param name="example">A list of roles that would give it.</param>
    public PlumblineException Missing(string what, string example)
    {
        if (IsPositional)
            return Table.File.Error("missing-column", $"{Option} names no column for {what}.");
        if (Table.Headings is not null)
        {
            return Table.File.Error(
                "missing-column",
                $"no column is headed as {what}. The header is: {TopRow()}.{EmptyColumns()}",
                $"Name it with {Option} {example}."
            );
        }

        bool exampleNeedsHeader = example.Contains('=', StringComparison.Ordinal);
        string suchAs = exampleNeedsHeader ? "" : $", such as {Option} {example}";
        string opening =
            Table.Width(0) == Table.ColumnCount ? "" : $" {Table.Settings.Skip} passes over opening lines.";
        return Table.File.Error(
            "missing-column",
            Table.Line(0),
            $"there is no header, and the columns can be read in more than one way: {TopRow()}.",
            $"List their roles in order with {Option}{suchAs}.{opening}"
        );
    }

    /// <summary>The roles in use, in the order of their columns.</summary>
    public string Describe(IEnumerable<Role> roles) =>
        string.Join(", ", roles.Where(Has).OrderBy(role => this[role]).Select(DescribeRole));

    private static ColumnMap Of(Table table, ColumnList list, UnitList units)
    {
        Role?[] named = list.PositionalCount > 0 ? [] : HeaderRoles.Of(table.Headings ?? []);
        for (int column = 0; column < named.Length; column++)
        {
            if (named[column] is { } role && !MayPlay(table, column, role))
                named[column] = null;
        }

        var map = new ColumnMap(table, named, list.PositionalCount, units);
        foreach ((int position, ColumnList.Entry entry) in list.Entries.Index())
        {
            if (entry.Role is { } role)
                map.AssignListed(role, entry.Header is null ? position : table.Column(entry.Header));
        }
        return map;
    }

    /// <summary>
    /// An empty column plays no role. Under a header that is not plain English, the first cell must also suit the role,
    /// as "Rn" may hold residuals and "Datum" a geodetic one.
    /// </summary>
    private static bool MayPlay(Table table, int column, Role role)
    {
        if (table.IsEmpty(column))
            return false;
        if (table.Headings![column].Naming == Naming.Plain)
            return true;
        return role switch
        {
            Role.Id => NumberText.Parse(table[0, column], out double first) >= Spelling.Missing
                || double.IsInteger(first),
            Role.Epoch or Role.Time => table.Text(0, column) is [>= '0' and <= '9', ..],
            _ => true,
        };
    }

    private static bool LocatesOrWeighs(Role role) =>
        role is Role.Lon or Role.Lat or Role.Sigma or Role.Se or Role.Sn or Role.Su;

    private Naming NamingOf(int column) => Table.Headings?[column].Naming ?? Naming.Plain;

    private string EmptyColumns()
    {
        int[] empty = Rows.Where(Table.ColumnCount, column =>
            Table.Headings![column].Role is not null && Table.IsEmpty(column)
        );
        return empty.Length == 0
            ? ""
            : $" Nothing stands in {Wording.List(empty.Select(Table.ColumnName), conjunction: "or")}.";
    }

    private void AssignListed(Role role, int column)
    {
        if (column >= Table.ColumnCount)
        {
            string width = Wording.Count(Table.ColumnCount, "column");
            throw Table.File.Error(
                "missing-column",
                $"{Option} puts {NameOf(role)} in column {column + 1}, but the file has {width}."
            );
        }
        if (!IsFree(column))
            throw Table.Settings.Misuse($"{Option} gives {Table.ColumnName(column)} two roles.");
        Assign(role, column);
    }

    /// <summary>The role's own columns come before the stand-ins', its very name before a synonym, and a surer naming before another.</summary>
    private int[] BestCandidates(Role role, Role[] standIns)
    {
        int[] columns = Candidates(role);
        if (columns.Length == 0)
            columns = [.. standIns.SelectMany(Candidates).Order()];

        bool HasVeryName(int column) =>
            Table.Headings![column].Name.Equals(NameOf(role), StringComparison.OrdinalIgnoreCase);
        int[] exact = [.. columns.Where(HasVeryName)];
        return exact.Length == 1 ? exact : Surest(columns);
    }

    private int[] Surest(int[] columns) =>
        [.. columns.GroupBy(NamingOf).MinBy(alike => alike.Key) ?? Enumerable.Empty<int>()];

    private string DescribeRole(Role role)
    {
        Heading? heading = Table.Headings?[this[role]];
        if (heading is null || heading.Text.Length == 0)
            return $"{NameOf(role)} = column {this[role] + 1}";

        string header = Wording.Shorten(heading.Text);
        return heading.Name == NameOf(role) ? header : $"{NameOf(role)} = {header}";
    }

    /// <summary>The header, or else the first row of data.</summary>
    private string TopRow()
    {
        int shown = Math.Min(MostCellsShown, Table.ColumnCount);
        string[] cells = Rows.Map(shown, column => Table.Headings?[column].Text ?? Table.Text(0, column));
        return Wording.Shorten(string.Join(" | ", cells), LongestRowShown);
    }
}
