using Plumbline.Geodesy;
using Plumbline.Trajectories;

namespace Plumbline.Formats.Tracks;

/// <summary>
/// Reads a log of NMEA 0183: positions from GGA, sigmas from GST, and the date from RMC or ZDA. Its times are UTC, and
/// its heights ellipsoidal. A damaged sentence is skipped, since a serial line drops characters.
/// </summary>
internal sealed class NmeaFile
{
    /// <summary>A GST belongs to the position whose time is the same to so many decimals.</summary>
    private const int TimeDecimals = 4;

    private readonly InputFile file;
    private readonly NmeaClock clock = new();
    private readonly GrowingColumn times = new();
    private readonly TripleColumns positions = new();
    private readonly Dictionary<double, Enu<double>> sigmasByTime = [];
    private readonly List<int> damagedLines = [];
    private int unfixedCount;
    private bool lacksGeoid;

    private NmeaFile(InputFile file) => this.file = file;

    public static bool Recognises(string head) => NmeaSentence.IsIn(head);

    public static DescribedTrack Read(InputFile file, List<Notice> notices)
    {
        var reader = new NmeaFile(file);
        foreach ((int line, string text) in TextSource.Lines(file))
        {
            foreach (NmeaSentence sentence in NmeaSentence.AllIn(text))
                reader.ReadSentence(sentence, line);
        }

        Track track = reader.ToTrack();
        notices.AddRange(reader.Warnings());
        return new(track, $"{file.Name}, NMEA, {Wording.Count(track.Count, "epoch")}");
    }

    private void ReadSentence(NmeaSentence sentence, int line)
    {
        if (!sentence.IsIntact())
            damagedLines.Add(line);
        else if (sentence.IsPosition)
            ReadPosition(sentence, line);
        else if (sentence.Clock() is { } timeOfDay)
            ReadDateOrSigmas(sentence, timeOfDay);
    }

    private void ReadPosition(NmeaSentence sentence, int line)
    {
        if (!sentence.HasSatelliteFix)
        {
            unfixedCount++;
            return;
        }

        if (sentence.Clock() is not { } timeOfDay)
        {
            damagedLines.Add(line);
            return;
        }

        double time = clock.Advance(timeOfDay, date: null);
        lacksGeoid |= !sentence.HasGeoidSeparation;
        if (sentence.Position() is not { } position)
        {
            damagedLines.Add(line);
            return;
        }

        times.Add(time);
        positions.Add(position);
    }

    private void ReadDateOrSigmas(NmeaSentence sentence, double timeOfDay)
    {
        double time = clock.Advance(timeOfDay, sentence.Date());
        if (sentence.IsSigmas)
            sigmasByTime[Math.Round(time, TimeDecimals)] = sentence.Sigmas();
    }

    private Track ToTrack()
    {
        if (times.Count == 0)
            throw file.Error($"it holds no epoch with a position.");

        TimeForm form = clock.Origin is null ? TimeForm.OfDay : TimeForm.Calendar;
        var timeline = new Timeline(times.ToColumn(), form, TimeScale.Utc, clock.Origin ?? 0) { Source = file.Name };
        var sigmas = new TripleColumns();
        foreach (double time in timeline.Seconds)
            sigmas.Add(sigmasByTime.GetValueOrDefault(Math.Round(time, TimeDecimals), TripleColumns.Unknown));
        return new(timeline, positions.ToLocations(isGeographic: true), positions.ToHeights(), sigmas.ToSigmas());
    }

    private IEnumerable<Notice> Warnings()
    {
        if (damagedLines.Count > 0)
        {
            string lines = Wording.Lines(damagedLines);
            Notice skipped = file.Notice(
                "damaged-sentences",
                $"skipped for a wrong checksum or a missing field: {lines}."
            );
            yield return skipped with
            {
                Line = damagedLines[0],
            };
        }

        if (unfixedCount > 0)
        {
            string epochs = Wording.Count(unfixedCount, "epoch");
            yield return file.Notice("epochs-without-fix", $"skipped {epochs} without a satellite fix.");
        }

        if (lacksGeoid)
        {
            yield return file.Notice(
                "no-geoid-separation",
                $"GGA gives no geoid separation, so its altitude is taken as it is, and may not be ellipsoidal."
            );
        }
    }
}
