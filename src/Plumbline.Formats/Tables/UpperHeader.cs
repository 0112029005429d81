namespace Plumbline.Formats.Tables;

/// <summary>
/// The row above a header, which may name the columns that the header leaves blank, and give a group of columns its unit,
/// as "Height (ft)" does above "Ellipsoidal" and "Orthometric".
/// </summary>
internal static class UpperHeader
{
    /// <param name="names">The header's own cells.</param>
    /// <param name="upper">Those of the row above.</param>
    public static string[] Complete(string[] names, string[] upper)
    {
        string[] completed = [.. names];
        for (int column = 0; column < Math.Min(names.Length, upper.Length); column++)
        {
            Heading above = Heading.Parse(upper[column]);
            if (names[column].Length == 0 && above.Role is not null)
                completed[column] = upper[column];
            else if (
                above.Unit is { Quantity: Quantity.Length or Quantity.Rate } unit
                && (column > 0 || above.Role is not null)
            )
                AddUnit(completed, column, upper, unit);
        }
        return completed;
    }

    /// <summary>A group runs on over the columns of its kind that have nothing else above them.</summary>
    private static void AddUnit(string[] names, int first, string[] upper, Unit unit)
    {
        Role? kind = KindOf(Heading.Parse(names[first]).Role);
        for (
            int column = first;
            column < names.Length && (column == first || string.IsNullOrEmpty(upper.ElementAtOrDefault(column)));
            column++
        )
        {
            Heading own = Heading.Parse(names[column]);
            if (kind is null || KindOf(own.Role) != kind)
                return;
            if (own.Unit is null)
                names[column] = $"{names[column]} [{unit.Name}]";
        }
    }

    /// <summary>One role for all that share a unit; null for those that have none.</summary>
    private static Role? KindOf(Role? role) =>
        role switch
        {
            Role.Easting or Role.Northing => Role.Easting,
            Role.Height or Role.Ellipsoidal or Role.Orthometric or Role.Undulation => Role.Height,
            Role.Ve or Role.Vn or Role.Vu => Role.Ve,
            Role.Sigma or Role.Se or Role.Sn or Role.Su => Role.Sigma,
            Role.Backsight or Role.Intermediate or Role.Foresight => Role.Backsight,
            Role.Dh or Role.Length or Role.Value or Role.Up => role,
            _ => null,
        };
}
