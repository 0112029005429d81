using System.Collections.Immutable;
using Plumbline.Formats;
using Plumbline.Formats.Points;
using Plumbline.Formats.Systems;
using Plumbline.Formats.Tables;
using Plumbline.Formats.Tracks;
using Plumbline.Geodesy;
using Plumbline.Jobs.Points;
using Plumbline.Jobs.Requests;
using Plumbline.Jobs.Results;
using Plumbline.Trajectories;

namespace Plumbline.Jobs.Trajectories;

/// <summary>The files of <see cref="TrajectoryJob"/>, all in the frame and on the clock of its track.</summary>
/// <param name="Track">The epochs to fit.</param>
/// <param name="Times">The times to predict at.</param>
/// <param name="CarriedRows">The rows that those times come from, if they come from a table.</param>
/// <param name="Known">The epochs to check the fit with, if there are any.</param>
internal sealed record TrajectoryInput(
    LocalTrack Track,
    ImmutableArray<double> Times,
    Records? CarriedRows,
    LocalTrack? Known
)
{
    /// <summary>The coordinates in which drawings and maps show the positions.</summary>
    public CoordinateSpace Space =>
        Track.Frame.Origin is null
            ? new(IsGeographic: false, Unit.Metre, (ReferenceSystem?)Track.Frame.CoordinateSystem)
            : new(IsGeographic: true, Unit: null, Crs: null);

    public static TrajectoryInput Read(Request request, TrajectorySettings settings, InputLog log)
    {
        TrackFile main = TrackFile.Read(request.Inputs[0], request.TableOptions(request.Inputs[0]));
        LocalTrack track = ToLocal(main, request, log);
        TrackSizes.RefuseSlips(request, track);
        var adoption = new TrackAdoption(track, settings.ScaleMismatch, log);

        ImmutableArray<double> times = settings.Rate is { } rate ? Ticks(track, rate) : track.Times;
        TimeFile? wanted = ReadTimes(request);
        if (wanted is not null)
        {
            times = adoption.Align(wanted);
            log.Assume("at", "Predicted at", wanted.Description);
        }

        TrackFile? check = ReadKnown(request, track.Frame);
        check?.RequireSigmasComparableWith(main);
        LocalTrack? known = check is null ? null : adoption.Adopt(check);
        return new(track, times, wanted?.Records, known);
    }

    private static LocalTrack ToLocal(TrackFile file, Request request, InputLog log)
    {
        ReferenceSystem? system = SystemFor(file.Track, request);
        LocalTrack track = file.Track.ToLocal(system);
        if (system?.CheckArea(file.Track.Positions) is { } outside)
            log.Notices.Add(outside with { File = file.Name });
        system?.DescribeDatum(log);
        log.Notices.AddRange(file.Notices);
        log.Notices.AddRange(track.Notices);

        log.Assume("input", "Track", file.Description);
        DescribeFrame(track.Frame, file.Track.BaseStation is null ? "the first epoch" : "the base", log);
        string? scale = track.Clock.Scale?.Abbreviation();
        log.Assume(new("time_scale", "Time scale", scale, scale ?? "the file's own, which it does not name"));
        return track;
    }

    /// <summary>The system of <c>--crs</c>, once it is found to suit the track.</summary>
    private static ReferenceSystem? SystemFor(Track track, Request request)
    {
        if (request.Crs() is not { } crs)
            return null;

        if (crs is { IsProjected: true, Unit: { Factor: not 1 } unit })
            throw new UsageException($"--crs: a track is computed in metres, and {crs.Name} is in {unit.Name}.");
        if (track.BaseStation is not null)
            request.Refuse("on a baseline, which has a frame of its own", CommonOptions.Crs);
        if (!crs.IsProjected && !track.Positions.IsGeographic)
        {
            throw new UsageException(
                "--crs is geographic, but the track's columns are eastings and northings. "
                    + "Name them lon and lat with --columns."
            );
        }
        return crs;
    }

    private static void DescribeFrame(TrackFrame frame, string originName, InputLog log)
    {
        string coordinates = frame.Origin is { } origin
            ? $"east, north and up in metres, from {originName} at {TrackWording.Place(origin)}"
            : $"{frame.CoordinateSystem?.Name ?? "as in the file"}, in metres";
        log.Assume("coordinates", "Coordinates", coordinates);
        log.Assume(Entry.Hidden("origin_lon", frame.Origin?.Longitude));
        log.Assume(Entry.Hidden("origin_lat", frame.Origin?.Latitude));
        log.Assume(Entry.Hidden("origin_height", frame.Origin?.Height));
    }

    private static ImmutableArray<double> Ticks(LocalTrack track, double rate)
    {
        double count = track.CountTicks(rate);
        if (count is >= 1 and <= Limits.Rows)
            return track.Ticks(rate);

        string cause = $"--rate {rate} gives {count:N0} times, and there must be from 1 to 20 million.";
        Notice notice = count < 1 ? new("bad-value", cause) : new("too-large", cause);
        throw new PlumblineException(notice with { Remedy = "Give another rate." });
    }

    private static TimeFile? ReadTimes(Request request) =>
        request.File(TrajectoryOptionSpecs.At) is { } file
            ? TimeFile.Read(file, request.TableOptions(CommonOptions.AtColumns, CommonOptions.AtSheet))
            : null;

    private static TrackFile? ReadKnown(Request request, TrackFrame frame) =>
        request.File(CommonOptions.Check) is { } file
            ? TrackFile.ReadBeside(frame, file, request.TableOptions(CommonOptions.Columns, CommonOptions.CheckSheet))
            : null;
}
