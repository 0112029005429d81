namespace Plumbline.Formats.Tables;

/// <summary>The units that a user has stated for columns, by their roles or by groups of roles.</summary>
/// <param name="Entries">In the order of the list.</param>
internal sealed record UnitList(IReadOnlyList<UnitList.Entry> Entries)
{
    /// <summary>
    /// The words that stand for several roles. A sigma needs no place beside its value, whose unit it has by default.
    /// </summary>
    private static readonly Dictionary<string, Role[]> Groups = new()
    {
        ["position"] = [Role.Easting, Role.Northing],
        ["height"] =
        [
            Role.Height,
            Role.Ellipsoidal,
            Role.Orthometric,
            Role.Undulation,
            Role.Dh,
            Role.Up,
            Role.Value,
            Role.Backsight,
            Role.Intermediate,
            Role.Foresight,
        ],
        ["velocity"] = [Role.Ve, Role.Vn, Role.Vu],
        ["sigma"] = [Role.Sigma, Role.Se, Role.Sn, Role.Su],
    };

    public static UnitList None { get; } = new([]);

    /// <summary>Reads a list such as "sigma=mm,length=km". Null is the empty list.</summary>
    public static UnitList Parse(string? text, SettingNames settings)
    {
        if (text is null)
            return None;

        Entry[] entries = [.. text.Split(',').Select(entry => ParseEntry(entry, settings))];
        foreach (Entry entry in entries)
        {
            if (entries.Any(other => other.Name == entry.Name && other.Unit != entry.Unit))
                throw settings.Misuse($"{settings.Units} gives {entry.Name} two units.");
        }
        return new(entries);
    }

    /// <summary>The entries that apply to a column. The first counts: that for its very role, before a group's.</summary>
    /// <param name="role">The role that it plays.</param>
    /// <param name="named">The role that its header names, such as the height that serves as the value.</param>
    public Entry[] For(Role role, Role? named)
    {
        bool Applies(Entry entry) => entry.Covers(role) || (named is { } other && entry.Covers(other));

        IEnumerable<Entry> found = Entries.Where(entry => Applies(entry) && Measures(entry.Unit, role));
        return [.. found.OrderBy(entry => entry.Name != ColumnMap.NameOf(role)).ThenBy(entry => entry.Roles.Length)];
    }

    private static Entry ParseEntry(string text, SettingNames settings)
    {
        if (text.Split('=', StringSplitOptions.TrimEntries) is not [string word, string unitName])
        {
            throw settings.Misuse(
                $"{settings.Units} must be a role and its unit, such as sigma=mm, not {Wording.Quote(text)}."
            );
        }

        string name = NameOf(word, settings);
        Unit unit = Unit.Parse(unitName)
            ?? throw settings.Misuse(
                $"{settings.Units}: {Wording.Quote(unitName)} is not a known unit, such as mm, m, km, ft or m/yr."
            );
        Role[] roles = RolesOf(name);
        if (!Measures(unit, roles[0]))
            throw settings.Misuse($"{settings.Units}: {name} cannot be in {unit.Name}.");
        return new(name, roles, unit);
    }

    /// <summary>The group, or the role by its own name whichever synonym was written.</summary>
    private static string NameOf(string word, SettingNames settings)
    {
        string lower = word.ToLowerInvariant();
        if (Groups.ContainsKey(lower))
            return lower;

        // As a role these letters would be the whole group of heights, or the northing, which may not be meant.
        if (lower is not ("h" or "n") && Heading.Parse(word) is { Role: { } role, Unit: null })
            return ColumnMap.NameOf(role);

        IEnumerable<Role> measured = Enum.GetValues<Role>().Where(role => QuantitiesOf(role).Length > 0);
        string names = string.Join(", ", Groups.Keys.Union(measured.Select(ColumnMap.NameOf)));
        throw settings.Misuse($"{settings.Units}: {Wording.Quote(word)} is not a role. Those with a unit are {names}.");
    }

    /// <summary>A position has one unit, so either of its coordinates speaks for both.</summary>
    private static Role[] RolesOf(string name) =>
        name is "easting" or "northing"
            ? Groups["position"]
            : Groups.GetValueOrDefault(name) ?? [Enum.Parse<Role>(name, ignoreCase: true)];

    private static bool Measures(Unit unit, Role role) => QuantitiesOf(role).Contains(unit.Quantity);

    /// <summary>A velocity in a plain length is meant per year.</summary>
    private static Quantity[] QuantitiesOf(Role role) =>
        role switch
        {
            Role.Id or Role.From or Role.To or Role.Setups or Role.Epoch or Role.Corr or Role.Time => [],
            Role.Lon or Role.Lat => [Quantity.Angle],
            Role.Ve or Role.Vn or Role.Vu or Role.Value => [Quantity.Length, Quantity.Rate],
            Role.Sigma or Role.Se or Role.Sn or Role.Su => [Quantity.Length, Quantity.Rate],
            _ => [Quantity.Length],
        };

    /// <summary>One item of the list.</summary>
    /// <param name="Name">The role or the group.</param>
    /// <param name="Roles">The roles that it stands for.</param>
    /// <param name="Unit">Their unit.</param>
    public sealed record Entry(string Name, Role[] Roles, Unit Unit)
    {
        public bool Covers(Role role) => Roles.Contains(role);

        public override string ToString() => $"{Name}={Unit.Name}";
    }
}
