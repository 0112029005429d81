using Plumbline.Formats;
using Plumbline.Formats.Points;
using Plumbline.Formats.Tables;
using Plumbline.Formats.Velocities;
using Plumbline.Geodesy;
using Plumbline.Jobs.Fields;
using Plumbline.Jobs.Points;
using Plumbline.Jobs.Requests;
using Plumbline.Velocities;

namespace Plumbline.Jobs.Velocities;

/// <summary>All that <c>velocity</c> reads. It is read before the fit, so that a bad file fails at once.</summary>
/// <param name="File">The stations' file.</param>
/// <param name="Stations">Its stations, as they enter the fit.</param>
/// <param name="Options">How to fit, with the blocks.</param>
/// <param name="Targets">Where to predict.</param>
/// <param name="Known">The rows of <c>--check</c>.</param>
internal sealed record VelocityInput(
    VelocityFile File,
    StationSet Stations,
    VelocityOptions Options,
    VelocityTargets Targets,
    StationSet? Known
)
{
    public static VelocityInput Read(Request request, VelocitySettings settings, InputLog log)
    {
        CoordinateSpace space = settings.Space;
        InputFile main = request.Inputs[0];
        VelocityFile file = VelocityFile.Read(main, request.TableOptions(main), space.Crs);
        StationSet merged = file.Stations.MergeRepeats();
        log.Notices.AddRange(file.Notices);
        log.Notices.AddRange(merged.Notices.Select(notice => notice with { File = main.Name }));
        log.Assume("input", "Stations", Describe(file, merged));
        space.Describe(log);
        FieldSizes.RefuseSigmas(request, [.. merged.Select(station => station.East)], Unit.MillimetrePerYear);
        FieldSizes.RefuseLength(request, merged.Positions, space);

        CrustalBlock[] blocks = ReadBlocks(request, space, merged.Positions);
        StationSet stations = merged.WithoutLoneStations(blocks);
        log.Notices.AddRange(stations.Notices);

        // Targets without a header may be laid out as the stations are, unless those were converted.
        ColumnMap columns = file.Points.Records.Map;
        ColumnMap? likeColumns = columns.Has(Role.Lon) ? columns : null;
        ReferenceSystem? measuredIn = file.WasProjected ? space.Crs : null;
        VelocityTargets targets = VelocityTargets.Read(
            request,
            log,
            space,
            stations.Positions,
            measuredIn,
            likeColumns
        );
        StationSet? known = ReadKnown(request, space, log);
        return new(file, stations, settings.Options with { Blocks = blocks }, targets, known);
    }

    private static string Describe(VelocityFile file, StationSet merged)
    {
        int repeats = file.Stations.Count - merged.Count;
        if (repeats == 0)
            return file.Description;

        string left = Wording.Count(merged.Count, "station");
        return $"{file.Description}; {Wording.Count(repeats, "repeated row")} merged, leaving {left}";
    }

    private static CrustalBlock[] ReadBlocks(Request request, CoordinateSpace space, Locations stations)
    {
        if (request.File(VelocitySettings.BlocksFile) is not { } file)
            return [];
        Outlines[] polygons = Outlines.Read(file, space, stations);
        return Array.ConvertAll(polygons, polygon => CrustalBlock.FromRings(polygon.Name, polygon.Rings));
    }

    private static StationSet? ReadKnown(Request request, CoordinateSpace space, InputLog log)
    {
        if (request.File(CommonOptions.Check) is not { } source)
            return null;

        TableOptions options = request.TableOptions(CommonOptions.Columns, CommonOptions.CheckSheet);
        VelocityFile file = VelocityFile.Read(source, options, space.Crs);
        log.Notices.AddRange(file.Notices);
        log.Assume("check", "Checked at", file.Description);
        return file.Stations;
    }
}
