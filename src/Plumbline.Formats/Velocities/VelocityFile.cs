using Plumbline.Formats.Points;
using Plumbline.Formats.Tables;
using Plumbline.Geodesy;
using Plumbline.Velocities;

namespace Plumbline.Formats.Velocities;

/// <summary>
/// Station velocities: a table with a header, the input of GMT's psvelo, GLOBK's 13 columns, or a velocity file of the
/// Plate Boundary Observatory or of MIDAS.
/// </summary>
public sealed class VelocityFile : DataFile
{
    /// <summary>Velocities that are all below this may be in m/yr, as hardly any plate moves faster.</summary>
    private const double LargestInMetres = 0.2;

    private VelocityFile(InputFile file, PointSet points, StationSet stations, IEnumerable<Notice> notices)
        : base(file, points.Records.Description, notices)
    {
        Points = points;
        Stations = stations;
    }

    /// <summary>One station for each usable row, in mm/yr. Repeated rows are not merged yet.</summary>
    public StationSet Stations { get; }

    /// <summary>Whether the file has eastings and northings, which were converted.</summary>
    public bool WasProjected => !Points.At.IsGeographic;

    /// <summary>The rows, in the order of <see cref="Stations"/>.</summary>
    internal PointSet Points { get; }

    /// <summary>
    /// Reads the file, whose layout is told by its content. A row without its position, a horizontal velocity or the
    /// sigma of one is skipped with a notice. Velocities are in mm/yr unless the header names another unit.
    /// </summary>
    /// <param name="file">The file, or its path.</param>
    /// <param name="options">What the file leaves in doubt.</param>
    /// <param name="system">The system of the positions, which is needed if they are eastings and northings.</param>
    /// <exception cref="PlumblineException">The file is missing, or a column or a cell cannot be used.</exception>
    /// <exception cref="ArgumentException">The options are wrong, whatever the file.</exception>
    public static VelocityFile Read(InputFile file, TableOptions? options = null, CoordinateSystem? system = null)
    {
        ArgumentNullException.ThrowIfNull(file);
        ColumnMap map = VelocityLayouts.Open(file, options);
        system = map.Table.System ?? system;
        bool isGeographic = PointSet.TakePosition(map, preferGeographic: true, system);
        if (!isGeographic && system is not { IsProjected: true })
            throw NotGeographic(map);

        List<Notice> notices = [];
        PointSet points = StationRows.Find(map, isGeographic, notices);
        if ((system as ReferenceSystem)?.CheckArea(points.At) is { } outside && !isGeographic)
            notices.Add(InFile(outside, file));

        Locations positions = system?.ToGeographic(points.At) ?? points.At;
        StationSet stations = StationSet.From(StationRows.Read(points.Records, positions));
        notices.AddRange(stations.Notices.Select(notice => InFile(notice, file)));
        if (map.UnitOf(Role.Ve) is null && LookLikeMetres(stations))
            notices.Add(UnitInDoubt(file));
        return new(file, points, stations, notices);
    }

    /// <summary>
    /// Writes the horizontal velocities as the input of GMT's psvelo: lon lat ve vn se sn corr name. Spaces in a name
    /// become underscores, and a missing sigma is written as 1. A write that fails replaces no file.
    /// </summary>
    /// <exception cref="ArgumentException">The folder is missing, or a station has a number that is not finite.</exception>
    /// <exception cref="PlumblineException">The file cannot be written.</exception>
    public static void Write(string path, IEnumerable<VelocityStation> stations)
    {
        ArgumentNullException.ThrowIfNull(stations);
        VelocityStation[] all = [.. stations];
        if (!all.All(PsveloWriter.CanWrite))
            throw new ArgumentException("A station is null, or has a number that is not finite.", nameof(stations));
        OutputFiles.Replace(path, stream => PsveloWriter.Write(stream, all));
    }

    private static PlumblineException NotGeographic(ColumnMap map) =>
        map.Table.File.Error(
            "missing-column",
            $"a plate's rotation needs longitudes and latitudes.",
            $"Name them with {map.Option}, or give the system of these coordinates with {map.Table.Settings.Crs}."
        );

    private static Notice InFile(Notice notice, InputFile file) =>
        notice with
        {
            Message = $"{file.Name}: {notice.Message}",
            File = file.Name,
        };

    private static bool LookLikeMetres(StationSet stations)
    {
        double largest = stations.Max(station => Math.Max(Math.Abs(station.East), Math.Abs(station.North)));
        return largest is > 0 and < LargestInMetres;
    }

    private static Notice UnitInDoubt(InputFile file)
    {
        Notice notice = file.Notice(
            "tiny-velocities",
            $"the velocities are taken as mm/yr, and all are below {LargestInMetres}."
        );
        string remedy =
            $"If they are m/yr, give {file.Settings.Units} velocity=m/yr, or say so in the header: ve [m/yr].";
        return notice with { Remedy = remedy };
    }
}
