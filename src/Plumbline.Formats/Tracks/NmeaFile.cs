using System.Text;
using Plumbline.Geodesy;
using Plumbline.Trajectories;

namespace Plumbline.Formats.Tracks;

/// <summary>
/// Reads a log of NMEA 0183: positions from GGA, sigmas from GST, and the date from RMC or ZDA. Its times are UTC, and
/// its heights ellipsoidal. A damaged sentence is skipped, since a serial line drops characters, and so is all that
/// stands between the sentences, such as a receiver's binary messages.
/// </summary>
internal sealed class NmeaFile
{
    /// <summary>A GST belongs to the position whose time is the same to so many decimals.</summary>
    private const int TimeDecimals = 4;

    /// <summary>A receiver that knows no date counts from the start of GPS time.</summary>
    private const int YearOfColdStart = 1980;

    private readonly InputFile file;
    private readonly NmeaClock clock = new();
    private readonly List<Fix> fixes = [];
    private readonly List<(int Tick, Enu<double> Sigmas)> sigmas = [];

    /// <summary>The ticks at which an RMC says that the fix is void.</summary>
    private readonly HashSet<int> voidTicks = [];
    private readonly List<int> damagedLines = [];
    private readonly List<int> unfixedLines = [];
    private bool lacksGeoid;

    /// <summary>Until it has a fix, a receiver may give any date, such as one in 1980.</summary>
    private bool hasFix;

    private NmeaFile(InputFile file) => this.file = file;

    public static bool Recognises(string head) => NmeaSentence.IsIn(head);

    public static DescribedTrack Read(InputFile file, List<Notice> notices)
    {
        var reader = new NmeaFile(file);
        using var text = new StreamReader(
            new MemoryStream(TextSource.ReadAll(file)),
            TextSource.WideEncoding(file) ?? Encoding.Latin1
        );
        for (int line = 1; text.ReadLine() is { } content; line++)
        {
            foreach (NmeaSentence sentence in NmeaSentence.AllIn(content))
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
        GeodeticPosition? position = sentence.HasSatelliteFix ? sentence.Position() : null;
        hasFix = sentence.HasSatelliteFix && position is not { Longitude: 0, Latitude: 0 };
        if (!hasFix)
            unfixedLines.Add(line);
        else if (sentence.Clock() is not { } timeOfDay || position is null)
            damagedLines.Add(line);
        else
        {
            fixes.Add(new(clock.Advance(timeOfDay, date: null), line, position.Value));
            lacksGeoid |= !sentence.HasGeoidSeparation;
        }
    }

    /// <summary>The clock of a receiver without a fix is not believed either, so it moves nothing on.</summary>
    private void ReadDateOrSigmas(NmeaSentence sentence, double timeOfDay)
    {
        if (sentence.IsVoid)
        {
            if (hasFix)
                voidTicks.Add(clock.Advance(timeOfDay, date: null));
            return;
        }

        DateOnly? date = sentence.Date();
        if (date?.Year == YearOfColdStart || (sentence.IsDateAlone && !hasFix && unfixedLines.Count > 0))
            return;

        int tick = clock.Advance(timeOfDay, date);
        if (sentence.IsSigmas)
            sigmas.Add((tick, sentence.Sigmas()));
    }

    private Track ToTrack()
    {
        unfixedLines.AddRange(fixes.Where(fix => voidTicks.Contains(fix.Tick)).Select(fix => fix.Line));
        fixes.RemoveAll(fix => voidTicks.Contains(fix.Tick));
        if (fixes.Count == 0)
            throw file.Error($"it holds no epoch with a position.");

        double[] times = clock.Times();
        Dictionary<double, Enu<double>> sigmasByTime = [];
        foreach ((int tick, Enu<double> stated) in sigmas)
            sigmasByTime[Math.Round(times[tick], TimeDecimals)] = stated;

        var positions = new TripleColumns();
        var ofFixes = new TripleColumns();
        foreach (Fix fix in fixes)
        {
            positions.Add(fix.Position);
            ofFixes.Add(
                sigmasByTime.GetValueOrDefault(Math.Round(times[fix.Tick], TimeDecimals), TripleColumns.Unknown)
            );
        }

        TimeForm form = clock.Origin is null ? TimeForm.OfDay : TimeForm.Calendar;
        double[] seconds = Rows.Map(fixes.Count, i => times[fixes[i].Tick]);
        var timeline = new Timeline(Rows.Frozen(seconds), form, TimeScale.Utc, clock.Origin ?? 0)
        {
            Source = file.Name,
        };
        return new(timeline, positions.ToLocations(isGeographic: true), positions.ToHeights(), ofFixes.ToSigmas());
    }

    private IEnumerable<Notice> Warnings()
    {
        if (damagedLines.Count > 0)
            yield return file.Skipped(
                "damaged-sentences",
                "skipped for a wrong checksum or a missing field",
                damagedLines
            );
        if (unfixedLines.Count > 0)
            yield return UnfixedEpochs(file, [.. unfixedLines.Order()]);

        if (lacksGeoid)
        {
            yield return file.Notice(
                "no-geoid-separation",
                $"GGA gives no geoid separation, so its altitude is taken as it is, and may not be ellipsoidal."
            );
        }
    }

    public static Notice UnfixedEpochs(InputFile file, List<int> lines) =>
        file.Skipped(
            "epochs-without-fix",
            $"skipped {Wording.Count(lines.Count, "epoch")} without a satellite fix",
            lines
        );

    private readonly record struct Fix(int Tick, int Line, GeodeticPosition Position);
}
