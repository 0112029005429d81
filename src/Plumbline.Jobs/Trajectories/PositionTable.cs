using Plumbline.Formats.Tables;
using Plumbline.Formats.Tracks;
using Plumbline.Geodesy;
using Plumbline.Trajectories;

namespace Plumbline.Jobs.Trajectories;

/// <summary>The rows of a table of times and positions: in the track's frame, and where possible geographic.</summary>
/// <param name="track">The track whose clock and frame they are in.</param>
/// <param name="count">The number of rows.</param>
/// <param name="timeOf">The time of a row.</param>
/// <param name="positionOf">The position of a row.</param>
internal sealed class PositionTable(
    LocalTrack track,
    int count,
    Func<int, double> timeOf,
    Func<int, Enu<double>> positionOf
)
{
    /// <summary>A degree has so many decimals to a tenth of a millimetre.</summary>
    private const int DegreeDecimals = 9;

    private static readonly GeodeticPosition Nowhere = new(double.NaN, double.NaN, double.NaN);

    /// <summary>
    /// Writers ask for a row's longitude, latitude and height in turn, and one conversion serves them all.
    /// </summary>
    private ConvertedRow? latest;

    public static PositionTable Of(LocalTrack track, TrackMotion motion) =>
        new(track, motion.Count, row => motion.Times[row], motion.PositionOf);

    /// <summary>A column in metres for each axis, named by a prefix and the axis.</summary>
    public static IEnumerable<Column> AxisColumns(string prefix, Func<EnuAxis, int, double> valueOf)
    {
        foreach (EnuAxis axis in TrackWording.Axes)
            yield return new NumberColumn(prefix + TrackWording.Names[axis], row => valueOf(axis, row), "m");
    }

    /// <summary>The table, with further columns between the local and the geographic position.</summary>
    public OutputTable Build(string name, string title, IEnumerable<Column> further)
    {
        Column[] columns =
        [
            .. ClockColumns.Of(track.Clock, timeOf),
            .. AxisColumns("", (axis, row) => positionOf(row)[axis]),
            .. further,
            .. GeodeticColumns(),
        ];
        var table = new OutputTable(name, title, count, columns);

        // A frame about one point means nothing to a map, so its rows are drawn at their longitudes and latitudes.
        if (track.Frame.Origin is null)
            return table with { Position = row => (positionOf(row).East, positionOf(row).North), Elevation = "up" };
        return table with { Position = row => (Geodetic(row).Longitude, Geodetic(row).Latitude), Elevation = "height" };
    }

    private IEnumerable<Column> GeodeticColumns()
    {
        if (!track.Frame.IsGeoreferenced)
            yield break;

        yield return new NumberColumn("lon", row => Geodetic(row).Longitude, Unit: null, DegreeDecimals);
        yield return new NumberColumn("lat", row => Geodetic(row).Latitude, Unit: null, DegreeDecimals);
        yield return new NumberColumn("height", row => Geodetic(row).Height, "m");
    }

    private GeodeticPosition Geodetic(int row)
    {
        // One reference is read and written, so that threads which share the table cannot mix two rows.
        ConvertedRow? converted = latest;
        if (converted?.Row != row)
        {
            converted = new(row, track.Frame.ToGeodetic(positionOf(row)) ?? Nowhere);
            latest = converted;
        }
        return converted.Position;
    }

    private sealed record ConvertedRow(int Row, GeodeticPosition Position);
}
