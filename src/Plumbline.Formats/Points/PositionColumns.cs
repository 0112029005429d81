using Plumbline.Formats.Tables;

namespace Plumbline.Formats.Points;

/// <summary>One way to read two columns of a table as a position.</summary>
/// <param name="East">The column of the easting or longitude.</param>
/// <param name="North">The column of the northing or latitude.</param>
/// <param name="IsGeographic">Whether they are longitude and latitude.</param>
internal sealed record PositionColumns(int East, int North, bool IsGeographic)
{
    /// <summary>The left one of the two.</summary>
    public int First => Math.Min(East, North);

    /// <summary>The right one of the two.</summary>
    public int Last => Math.Max(East, North);

    public bool IsEastFirst => East < North;

    /// <summary>The columns that have been given the roles of this kind of position.</summary>
    public static PositionColumns In(ColumnMap map, bool isGeographic) =>
        new(map[EastRole(isGeographic)], map[NorthRole(isGeographic)], isGeographic);

    public static Role EastRole(bool isGeographic) => isGeographic ? Role.Lon : Role.Easting;

    public static Role NorthRole(bool isGeographic) => isGeographic ? Role.Lat : Role.Northing;

    /// <summary>Gives the two columns their roles.</summary>
    public void AssignIn(ColumnMap map)
    {
        map.Assign(EastRole(IsGeographic), East);
        map.Assign(NorthRole(IsGeographic), North);
    }
}
