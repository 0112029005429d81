namespace Plumbline.Formats.Tables;

/// <summary>
/// Holds the units of one run's files against each other. A file that names no unit is read in the usual one, which is
/// doubtful beside a file that names another.
/// </summary>
internal sealed class RunUnits
{
    private static readonly Kind Heights = new("heights", Unit.Metre, FollowsFirst: false);

    private static readonly (Kind Kind, Role[] Roles)[] Kinds =
    [
        (new("eastings and northings", Unit.Metre, FollowsFirst: true), [Role.Easting]),
        (new("values", Unit.Metre, FollowsFirst: true), [Role.Value]),
        (Heights, [Role.Dh, Role.Backsight, Role.Ellipsoidal, Role.Undulation, Role.Height, Role.Up]),
        (new("velocities", Unit.MillimetrePerYear, FollowsFirst: false), [Role.Ve]),
    ];

    private readonly Dictionary<Kind, (InputFile File, Unit Unit)> named = [];
    private readonly Dictionary<Kind, InputFile> bare = [];
    private readonly HashSet<Kind> told = [];

    /// <summary>Takes note of the columns that a table is read with.</summary>
    public IEnumerable<Notice> Add(ColumnMap map, Role[] roles)
    {
        List<Notice> notices = [];
        foreach ((Kind kind, Role[] ofKind) in Kinds)
        {
            if (ofKind.Intersect(roles).ToArray() is [Role role, ..])
                notices.AddRange(Add(kind, map.Table.File, map.UnitOf(role)));
        }
        return notices;
    }

    /// <summary>Takes note of an instrument's file whose readings are in feet.</summary>
    public IEnumerable<Notice> AddHeightsInFeet(InputFile file) => Add(Heights, file, Unit.Foot);

    private Notice[] Add(Kind kind, InputFile file, Unit? unit)
    {
        if (unit is null or { Quantity: Quantity.Other })
        {
            if (!(kind.FollowsFirst && named.ContainsKey(kind)))
                bare.TryAdd(kind, file);
        }
        else if (!unit.IsAlike(kind.Usual) && unit != Unit.MillimetrePerYear && IsTelling(kind, unit))
        {
            named.TryAdd(kind, (file, unit));
        }

        bool differ =
            named.TryGetValue(kind, out var first)
            && bare.TryGetValue(kind, out InputFile? other)
            && first.File != other;
        return differ && told.Add(kind) ? [Differ(kind)] : [];
    }

    /// <summary>Height differences are often in millimetres beside heights in metres, but never in feet.</summary>
    private static bool IsTelling(Kind kind, Unit unit) => kind != Heights || unit.IsAlike(Unit.Foot);

    private Notice Differ(Kind kind)
    {
        (InputFile other, Unit unit) = named[kind];
        Notice notice = bare[kind]
            .Notice(
                "units-may-differ",
                $"its {kind.Name} name no unit and are not taken as {unit.Name}, though those of {other.Name} are."
            );
        return notice with { Remedy = $"Put the unit into its header, or state it with {other.Settings.Units}." };
    }

    /// <param name="Name">What messages call it.</param>
    /// <param name="Usual">The unit that is assumed.</param>
    /// <param name="FollowsFirst">Whether a later file without a unit is read in that of the first.</param>
    private sealed record Kind(string Name, Unit Usual, bool FollowsFirst);
}
