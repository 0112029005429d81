using System.Collections.Immutable;
using Plumbline.Formats;
using Plumbline.Formats.Tracks;
using Plumbline.Geodesy;
using Plumbline.Jobs.Requests;
using Plumbline.Trajectories;

namespace Plumbline.Jobs.Trajectories;

/// <summary>
/// Has further files brought onto a track, logs what was assumed, and puts any advice in terms of options.
/// </summary>
internal sealed class TrackAdoption(LocalTrack track, ScaleMismatch mismatch, InputLog log)
{
    /// <summary>The code with which the library refuses two time scales.</summary>
    private const string ScalesDiffer = "bad-file";

    /// <summary>The code with which it refuses two kinds of position that no system links.</summary>
    private const string PositionsDiffer = "undetermined";

    // The keys of the summary are numbered, since both --at and --check can have one of each.
    private int shiftCount;
    private int readingCount;

    public ImmutableArray<double> Align(TimeFile file)
    {
        try
        {
            AlignedTimes times = track.Clock.Align(file.Times, mismatch);
            Log(file, times.Alignment, times.Notices);
            return times.Seconds;
        }
        catch (PlumblineException e) when (e.Notice.Code == ScalesDiffer)
        {
            throw AskForConversion(e);
        }
    }

    public LocalTrack Adopt(TrackFile file)
    {
        try
        {
            LocalTrack adopted = track.Adopt(file.Track, mismatch);
            Log(file, adopted.Alignment, adopted.Notices);
            return adopted;
        }
        catch (PlumblineException e) when (e.Notice.Code == ScalesDiffer)
        {
            throw AskForConversion(e);
        }
        catch (PlumblineException e) when (e.Notice.Code == PositionsDiffer)
        {
            string whose = file.Track.Positions.IsGeographic ? "the track's" : "their";
            throw new PlumblineException(e.Notice with { Remedy = $"Give {whose} system with --crs." }, e);
        }
    }

    private static PlumblineException AskForConversion(PlumblineException refusal) =>
        new(refusal.Notice with { Remedy = "Give --convert-times to have them converted." }, refusal);

    private static string Describe(TimeReading reading) =>
        reading switch
        {
            TimeReading.SecondsOfWeek => "seconds of the GPS week",
            TimeReading.SecondsOfDay => "seconds of the day",
            TimeReading.SecondsSince1980 => "seconds since 1980-01-06",
            TimeReading.AdjustedGpsTime => "adjusted GPS time, as in LAS",
            TimeReading.SecondsSince1970 => "seconds since 1970",
            _ => "seconds from the first epoch",
        };

    private void Log(DataFile file, TimeAlignment alignment, IReadOnlyList<Notice> notices)
    {
        log.Notices.AddRange(file.Notices);
        log.Notices.AddRange(notices);
        if (alignment is { ScaleShift: { } shift, RecordedScale: { } scale })
        {
            shiftCount++;
            log.Assume(
                $"time_shift{shiftCount}",
                "Times converted",
                $"{file.Name}: {scale.Abbreviation()} {shift:+0;-0} s"
            );
        }

        if (alignment.Reading is { } reading)
        {
            readingCount++;
            log.Assume($"time_form{readingCount}", "Times read as", $"{file.Name}: {Describe(reading)}");
        }
    }
}
