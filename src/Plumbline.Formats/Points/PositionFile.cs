using Plumbline.Formats.Tables;

namespace Plumbline.Formats.Points;

/// <summary>Points of which only the positions are wanted, such as those to predict at.</summary>
public sealed class PositionFile : PointTable
{
    private PositionFile(InputFile file, PointSet points, IEnumerable<Notice> notices)
        : base(file, points, notices) { }

    /// <summary>
    /// Reads the ids and positions, and passes over any other column. A row without its position is skipped with a
    /// notice. A table without a header needs <see cref="TableOptions.Columns"/>.
    /// </summary>
    /// <inheritdoc cref="PointFile.Read"/>
    public static PositionFile Read(InputFile file, TableOptions? options = null)
    {
        ColumnMap map = ColumnMap.Open(file, options);
        bool geographic = PointSet.TakePosition(map, preferGeographic: false, crs: null);

        List<Notice> notices = [];
        PointSet points = PointSet.Read(map, geographic, required: [], optional: [], notices);
        points.WarnOfMistakenAxes(crs: null, notices);
        return new(file, points, notices);
    }
}
