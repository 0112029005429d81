namespace Plumbline.Formats.Tables;

/// <summary>
/// Which column of a table plays which role: as the user said, else as the header says. A job asks only for the roles
/// that it needs, so a doubt about any other column never stops it.
/// </summary>
internal sealed class ColumnMap
{
    private readonly Dictionary<Role, int> assigned = [];
    private readonly Role?[] named;

    /// <param name="table">The table.</param>
    /// <param name="list">Roles by position or by header, as <c>--columns</c> takes them.</param>
    /// <param name="option">The option to name in messages.</param>
    public ColumnMap(Table table, string? list, string option)
    {
        (Table, Option) = (table, option);
        (Role? Role, string? Header)[] entries = list is null ? [] : Parse(list, option);
        IsPositional = entries.Any(entry => entry.Header is null);
        ListedWidth = IsPositional ? entries.Count(entry => entry.Header is null) : 0;
        for (int i = 0; i < entries.Length; i++)
        {
            if (entries[i].Role is not { } role)
                continue;
            int column = entries[i].Header is { } header ? table.Column(header) : i;
            if (column >= table.ColumnCount)
                throw table.File.Error(
                    $"{option} puts {NameOf(role)} in column {column + 1}, but the file has {Wording.Count(table.ColumnCount, "column")}."
                );
            if (assigned.ContainsValue(column))
                throw new UsageException($"{option} gives {table.ColumnName(column)} two roles.");
            assigned[role] = column;
        }
        named = IsPositional ? [] : RolesOf(table.Headings ?? []);
    }

    public Table Table { get; }

    public string Option { get; }

    /// <summary>Whether the user listed the roles by position, which leaves nothing to the header or to a guess.</summary>
    public bool IsPositional { get; }

    public int ListedWidth { get; }

    /// <summary>Whether nothing but the values themselves can tell the roles.</summary>
    public bool IsBlank => Table.Headings is null && assigned.Count == 0;

    public int this[Role role] => assigned[role];

    public static string NameOf(Role role) => role.ToString().ToLowerInvariant();

    /// <summary>Each entry has a role unless it is skipped, and a header unless it goes by position.</summary>
    public static (Role? Role, string? Header)[] Parse(string list, string option)
    {
        string lower = list.Trim().ToLowerInvariant();
        if (lower is "pnezd" or "penzd" or "pnez" or "penz" or "nez" or "enz" or "nezd" or "enzd")
        {
            return
            [
                .. lower.Select(letter =>
                    (
                        (Role?)(
                            letter switch
                            {
                                'p' => Role.Id,
                                'n' => Role.Northing,
                                'e' => Role.Easting,
                                'z' => Role.Height,
                                _ => null,
                            }
                        ),
                        (string?)null
                    )
                ),
            ];
        }
        (Role? Role, string? Header)[] entries =
        [
            .. list.Split(',')
                .Select(entry => entry.Split('=', 2, StringSplitOptions.TrimEntries))
                .Select(parts =>
                    (
                        parts is ["-" or ""] ? null
                        : Heading.Parse(parts[0]) is { Role: { } role, Unit: null } ? (Role?)role
                        : throw new UsageException(
                            $"{option}: {Wording.Quote(parts[0])} is not a role. The roles are {string.Join(", ", Enum.GetValues<Role>().Select(NameOf))}, and - skips a column."
                        ),
                        parts.ElementAtOrDefault(1)
                    )
                ),
        ];
        if (
            entries
                .Where(entry => entry.Role is not null)
                .GroupBy(entry => entry.Role)
                .FirstOrDefault(group => group.Count() > 1) is
            { Key: { } twice }
        )
        {
            throw new UsageException($"{option} names {NameOf(twice)} twice.");
        }
        return entries;
    }

    /// <summary>Whether the role has a column already.</summary>
    public bool Has(Role role) => assigned.ContainsKey(role);

    /// <summary>The free columns whose header names the role.</summary>
    public int[] Candidates(Role role) =>
        [.. Enumerable.Range(0, named.Length).Where(column => named[column] == role && IsFree(column))];

    /// <summary>The role that a column was given, or else the one that its header names, if no other column has that.</summary>
    public Role? RoleOf(int column) =>
        !IsFree(column) ? assigned.First(pair => pair.Value == column).Key
        : named.ElementAtOrDefault(column) is { } role && !Has(role) && Candidates(role)[0] == column ? role
        : null;

    public bool Offers(Role role) => Has(role) || Candidates(role).Length > 0;

    public bool IsFree(int column) => !assigned.ContainsValue(column);

    /// <summary>Gives the role the column that is named for it, or else for one of the other roles, and says whether there is one.</summary>
    public bool Take(Role role, params Role[] standIns)
    {
        foreach (Role other in standIns)
        {
            if (!Has(role) && assigned.Remove(other, out int listed))
                assigned[role] = listed;
        }
        if (Has(role))
            return true;
        int[] columns = Candidates(role) is [_, ..] own ? own : [.. standIns.SelectMany(Candidates).Order()];
        if (
            columns.Length > 1
            && columns
                .Where(column => Table.Headings![column].Name.Equals(NameOf(role), StringComparison.OrdinalIgnoreCase))
                .ToArray()
                is [_] exact
        )
            columns = exact;
        if (columns.Length > 1 && role != Role.Id)
            throw Ambiguous(role, columns);
        if (columns.Length > 0)
            assigned[role] = columns[0];
        return columns.Length > 0;
    }

    public void Require(Role role, params Role[] standIns)
    {
        if (!Take(role, standIns))
            throw Missing(NameOf(role), $"{NameOf(role)}=HEADER");
    }

    public void Assign(Role role, int column) => assigned[role] = column;

    /// <summary>The free numeric columns that no header gives a role.</summary>
    public int[] Leftovers() =>
        IsPositional
            ? []
            : [.. Table.NumericColumns.Where(column => IsFree(column) && named.ElementAtOrDefault(column) is null)];

    public Unit? UnitOf(Role role) => Has(role) ? Table.Headings?[this[role]].Unit : null;

    public PlumblineException Ambiguous(Role role, int[] columns) =>
        Table.File.Error(
            $"{Wording.List(columns.Select(Table.ColumnName))} could each be the {NameOf(role)}. Say which with {Option} {NameOf(role)}={columns[^1] + 1}, or by its header."
        );

    public PlumblineException Missing(string what, string example)
    {
        string first = Wording.Shorten(
            string.Join(
                " | ",
                Enumerable
                    .Range(0, Math.Min(12, Table.ColumnCount))
                    .Select(column => Table.Headings?[column].Text ?? Table.Text(0, column))
            ),
            120
        );
        return IsPositional ? Table.File.Error($"{Option} names no column for {what}.")
            : Table.Headings is not null
                ? Table.File.Error(
                    $"no column is headed as {what}. The header is: {first}. Name it with {Option} {example}."
                )
            : Table.File.Error(
                Table.Line(0),
                $"there is no header, and the columns can be read in more than one way: {first}. List their roles in order with {Option}{(example.Contains('=') ? "" : $", such as {Option} {example}")}."
            );
    }

    /// <summary>The roles in use, in the order of their columns.</summary>
    public string Describe(IEnumerable<Role> roles) =>
        string.Join(
            ", ",
            roles
                .Where(Has)
                .OrderBy(role => this[role])
                .Select(role =>
                    Table.Headings?[this[role]].Text is not [_, ..] text ? $"{NameOf(role)} = column {this[role] + 1}"
                    : Table.Headings[this[role]].Name == NameOf(role) ? Wording.Shorten(text)
                    : $"{NameOf(role)} = {Wording.Shorten(text)}"
                )
        );

    private static Role?[] RolesOf(Heading[] headings)
    {
        Role?[] roles = [.. headings.Select(heading => heading.Role)];
        int[] Named(string name, StringComparison comparison) =>
            [.. Enumerable.Range(0, headings.Length).Where(i => headings[i].Name.Equals(name, comparison))];
        if (
            Named("h", StringComparison.Ordinal) is [var small]
            && Named("H", StringComparison.Ordinal) is [var capital]
        )
            (roles[small], roles[capital]) = (Role.Ellipsoidal, Role.Orthometric);

        // N is the northing beside an easting that has no other; else it is the geoid's undulation.
        int[] letters = Named("N", StringComparison.OrdinalIgnoreCase);
        foreach (int column in letters)
            roles[column] = Role.Undulation;
        int easting = Array.IndexOf(roles, Role.Easting);
        if (letters.Length > 0 && easting >= 0 && !roles.Contains(Role.Northing))
            roles[letters.MinBy(column => Math.Abs(column - easting - 0.25))] = Role.Northing;
        return roles;
    }
}
