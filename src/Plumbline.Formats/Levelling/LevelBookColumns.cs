using System.Text.RegularExpressions;
using Plumbline.Formats.Tables;

namespace Plumbline.Formats.Levelling;

/// <summary>
/// The columns of a level book that have no role of their own: the readings and distances of a second observation, as
/// in "BS 1" and "BS 2", and the distances of single sights, as in "BS dist".
/// </summary>
/// <param name="Second">The columns of the second backsight and foresight, if it was read twice.</param>
/// <param name="SightDistances">The columns of the distances to the backsight and the foresight, if it has both.</param>
internal sealed partial record LevelBookColumns((int Back, int Fore)? Second, (int Back, int Fore)? SightDistances)
{
    /// <summary>Gives the readings their roles; null if the table is no level book.</summary>
    public static LevelBookColumns? Take(ColumnMap map)
    {
        if (map.Offers(Role.Dh) && !HoldsReadings(map))
            return null;

        int[] back = ColumnsOf(map, Role.Backsight);
        int[] fore = ColumnsOf(map, Role.Foresight);
        if (back.Length == 0 || fore.Length == 0)
            return null;
        if (back.Length > 2 || back.Length != fore.Length)
            throw map.Ambiguous(back.Length > 1 ? Role.Backsight : Role.Foresight, back.Length > 1 ? back : fore);

        map.Assign(Role.Backsight, back[0]);
        map.Assign(Role.Foresight, fore[0]);
        foreach (Role role in new[] { Role.Intermediate, Role.Length })
        {
            if (ColumnsOf(map, role) is [int first, ..])
                map.Assign(role, first);
        }
        return new(back.Length == 2 ? (back[1], fore[1]) : null, SightDistancesIn(map));
    }

    public int[] All() => [.. Both(Second), .. Both(SightDistances)];

    private static int[] Both((int Back, int Fore)? pair) => pair is var (back, fore) ? [back, fore] : [];

    /// <summary>Beside a height difference, "backsight" and "foresight" name marks, unless a book has others for those.</summary>
    private static bool HoldsReadings(ColumnMap map) =>
        map.Has(Role.Intermediate)
        || (
            !map.Offers(Role.From)
            && map.Table.Headings is not null
            && map.Offers(Role.Id)
            && map.Candidates(Role.Dh).Any(column => map.Table[0, column].IsEmpty)
        );

    private static int[] ColumnsOf(ColumnMap map, Role role)
    {
        if (map.Has(role))
            return [map[role]];
        if (map.IsPositional || map.Table.Headings is not { } headings)
            return [];

        bool IsNumbered(int column) =>
            map.IsFree(column) && Heading.Parse(Numeral().Replace(headings[column].Text, "")).Role == role;
        return [.. map.Candidates(role).Union(map.Table.NumericColumns.Where(IsNumbered)).Order()];
    }

    private static (int, int)? SightDistancesIn(ColumnMap map)
    {
        int[] Naming(Role sight) =>
            Rows.Where(map.Table.Headings?.Length ?? 0, column =>
                map.IsFree(column) && NamesBoth(map.Table.Headings![column], sight)
            );

        return Naming(Role.Backsight) is [int back, ..] && Naming(Role.Foresight) is [int fore, ..]
            ? (back, fore)
            : null;
    }

    private static bool NamesBoth(Heading heading, Role sight)
    {
        Role?[] roles = [.. Word().Matches(heading.Text).Select(word => RoleWords.Find(word.Value)?.Role)];
        return roles.Contains(sight) && roles.Contains(Role.Length);
    }

    [GeneratedRegex(@"[ _.]*([12]|\bII?\b)")]
    private static partial Regex Numeral();

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Word();
}
