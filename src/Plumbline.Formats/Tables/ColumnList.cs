namespace Plumbline.Formats.Tables;

/// <summary>The roles that a user has listed for the columns of a table, before the table is read.</summary>
/// <param name="Entries">In the order of the list.</param>
internal sealed record ColumnList(IReadOnlyList<ColumnList.Entry> Entries)
{
    /// <summary>The number of entries that go by position.</summary>
    public int PositionalCount => Entries.Count(entry => entry.Header is null);

    /// <summary>
    /// Reads a list such as "id,lon,lat,-,value", "value=rainfall" or "pnezd". Null is the empty list.
    /// </summary>
    public static ColumnList Parse(string? text, SettingNames settings)
    {
        if (text is null)
            return new([]);

        string letters = text.Trim().ToLowerInvariant();
        if (letters is "pnezd" or "penzd" or "pnez" or "penz" or "nez" or "enz" or "nezd" or "enzd")
            return new([.. letters.Select(letter => new Entry(RoleOfLetter(letter), Header: null))]);

        Entry[] entries = [.. text.Split(',').Select(entry => ParseEntry(entry, settings))];
        foreach (Role role in entries.Select(entry => entry.Role).OfType<Role>())
        {
            if (entries.Count(entry => entry.Role == role) > 1)
                throw settings.Misuse($"{settings.Columns} names {ColumnMap.NameOf(role)} twice.");
        }
        return new(entries);
    }

    /// <summary>The letters of CAD's point files. The last, d, is a description, which has no role.</summary>
    private static Role? RoleOfLetter(char letter) =>
        letter switch
        {
            'p' => Role.Id,
            'n' => Role.Northing,
            'e' => Role.Easting,
            'z' => Role.Height,
            _ => null,
        };

    private static Entry ParseEntry(string text, SettingNames settings)
    {
        string[] parts = text.Split('=', 2, StringSplitOptions.TrimEntries);
        if (parts is ["-" or ""])
            return new(Role: null, Header: null);
        if (Heading.Parse(parts[0]) is { Role: { } role, Unit: null })
            return new(role, parts.ElementAtOrDefault(1));

        string roles = string.Join(", ", Enum.GetValues<Role>().Select(ColumnMap.NameOf));
        throw settings.Misuse(
            $"{settings.Columns}: {Wording.Quote(parts[0])} is not a role. "
                + $"The roles are {roles}, and - skips a column."
        );
    }

    /// <summary>One item of the list.</summary>
    /// <param name="Role">Null for a column that is skipped.</param>
    /// <param name="Header">The header or number of its column; null where its place in the list tells that.</param>
    public sealed record Entry(Role? Role, string? Header);
}
