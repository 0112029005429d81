namespace Plumbline.Formats.Tables;

/// <summary>The roles that a whole header names. The letters h, H and N mean what their neighbours make them.</summary>
internal static class HeaderRoles
{
    /// <summary>One role for each column, or null where its header names none.</summary>
    public static Role?[] Of(Heading[] headings)
    {
        Role?[] roles = [.. headings.Select(heading => heading.Role)];
        TellHeightsApart(headings, roles);
        TellNorthingFromUndulation(headings, roles);
        TellLengthFromLongitude(headings, roles);
        return roles;
    }

    /// <summary>Several languages have one word for both, which is the longitude only beside a latitude.</summary>
    private static void TellLengthFromLongitude(Heading[] headings, Role?[] roles)
    {
        if (roles.Contains(Role.Lat))
            return;
        for (int column = 0; column < roles.Length; column++)
        {
            if (headings[column] is { Role: Role.Lon, Naming: Naming.Foreign })
                roles[column] = Role.Length;
        }
    }

    /// <summary>Where both are there, h is the ellipsoidal height and H the orthometric one.</summary>
    private static void TellHeightsApart(Heading[] headings, Role?[] roles)
    {
        int[] small = ColumnsNamed(headings, "h", StringComparison.Ordinal);
        int[] capital = ColumnsNamed(headings, "H", StringComparison.Ordinal);
        if (small.Length != 1 || capital.Length != 1)
            return;

        // A remark that names the kind counts for more than the case.
        if (roles[small[0]] == Role.Orthometric || roles[capital[0]] == Role.Ellipsoidal)
            return;

        roles[small[0]] = Role.Ellipsoidal;
        roles[capital[0]] = Role.Orthometric;
    }

    /// <summary>N is the northing beside an easting that has no other; else it is the geoid's undulation.</summary>
    private static void TellNorthingFromUndulation(Heading[] headings, Role?[] roles)
    {
        int[] columns = ColumnsNamed(headings, "N", StringComparison.OrdinalIgnoreCase);
        foreach (int column in columns)
            roles[column] = Role.Undulation;

        int easting = Array.IndexOf(roles, Role.Easting);
        if (columns.Length == 0 || easting < 0 || roles.Contains(Role.Northing))
            return;

        // Of two that are equally near, the one after the easting wins.
        int nearest = columns.MinBy(column => (Math.Abs(column - easting), column < easting));
        roles[nearest] = Role.Northing;
    }

    private static int[] ColumnsNamed(Heading[] headings, string name, StringComparison comparison) =>
        Rows.Where(headings.Length, column => headings[column].Stem.Equals(name, comparison));
}
