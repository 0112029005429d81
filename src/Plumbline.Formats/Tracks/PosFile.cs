using System.Text.RegularExpressions;
using Plumbline.Geodesy;
using Plumbline.Trajectories;

namespace Plumbline.Formats.Tracks;

/// <summary>
/// Reads RTKLIB's solution files, and Emlid's .LLH, which is one without its header, with any of the <see cref="PosCoordinates"/>, at dates or at weeks and seconds. The
/// comment that heads the columns names the time scale and the coordinates.
/// </summary>
internal sealed partial class PosFile
{
    private readonly InputFile file;
    private readonly TimelineBuilder times = new();
    private readonly TripleColumns positions = new();
    private readonly TripleColumns sigmas = new();
    private readonly List<int> unfixedLines = [];
    private TimeForm form = TimeForm.Week;
    private TimeScale? scale;
    private PosCoordinates? coordinates;
    private GeodeticPosition? baseStation;
    private bool hasGeoidRemoved;

    /// <summary>If the first epoch has sigmas, a later one without them has been cut short.</summary>
    private bool? needsSigmas;

    private PosFile(InputFile file) => this.file = file;

    public static bool Recognises(string head) => Header().IsMatch(head);

    public static DescribedTrack Read(InputFile file, List<Notice> notices)
    {
        var reader = new PosFile(file);
        foreach ((int number, string text) in TextSource.Lines(file))
            reader.ReadLine(new(file, number, text), number, text);

        Track track = reader.ToTrack();
        notices.AddRange(reader.Warnings());
        return new(track, $"{file.Name}, RTKLIB, {Wording.Count(track.Count, "epoch")}");
    }

    private static PosCoordinates CoordinatesHeaded(string firstColumn) =>
        firstColumn switch
        {
            "latitude(deg" => PosCoordinates.Degrees,
            "latitude(d'" => PosCoordinates.Sexagesimal,
            "x-ecef" => PosCoordinates.EarthCentred,
            _ => PosCoordinates.Baseline,
        };

    [GeneratedRegex(@"%[ \t]*(?<scale>GPST|UTC|JST)[ \t,;]+(?<column>latitude\(deg|latitude\(d'|x-ecef|e-baseline)")]
    private static partial Regex Header();

    private void ReadLine(PosLine line, int number, string text)
    {
        if (line.IsBlank)
            return;

        if (line.IsComment)
            ReadComment(line, text);
        else
            ReadEpoch(line, number);
    }

    private void ReadComment(PosLine line, string text)
    {
        hasGeoidRemoved |= text.Contains("/geodetic", StringComparison.Ordinal);
        if (line.GivesBase)
            baseStation = line.Base();

        Match header = Header().Match(text);
        if (!header.Success)
            return;

        TimeScale? namedScale = TimeParser.ScaleIn(header.Groups["scale"].Value);
        PosCoordinates namedCoordinates = CoordinatesHeaded(header.Groups["column"].Value);
        if (times.Count > 0 && (namedScale != scale || namedCoordinates != coordinates))
            throw line.Error($"the time scale or the kind of position changes here. Split the file.");
        scale = namedScale;
        coordinates = namedCoordinates;
    }

    private void ReadEpoch(PosLine line, int number)
    {
        if (coordinates is not (PosCoordinates.Baseline or PosCoordinates.Sexagesimal) && line.IsAtOrigin)
        {
            unfixedLines.Add(number);
            return;
        }

        ReadTime(line);
        coordinates ??= line.GuessCoordinates();
        if (coordinates == PosCoordinates.Baseline)
            positions.Add(line.Baseline());
        else
            positions.Add(line.Position(coordinates.Value));

        bool hasSigmas = line.HasSigmas(coordinates.Value);
        needsSigmas ??= hasSigmas;
        sigmas.Add(hasSigmas || needsSigmas.Value ? line.Sigmas(coordinates.Value) : TripleColumns.Unknown);
    }

    private void ReadTime(PosLine line)
    {
        if (line.HasDate)
        {
            times.Add(line.DateAndTime());
            form = TimeForm.Calendar;
        }
        else
        {
            times.Add(line.WeekAndSeconds());
        }
    }

    private Track ToTrack()
    {
        if (times.Count == 0)
            throw file.Error($"it holds no epoch with a position.");

        bool isBaseline = coordinates == PosCoordinates.Baseline;
        return new(
            times.Build(file, form, scale),
            positions.ToLocations(isGeographic: !isBaseline),
            positions.ToHeights(),
            sigmas.ToSigmas(),
            isBaseline ? baseStation : null
        );
    }

    private IEnumerable<Notice> Warnings()
    {
        if (unfixedLines.Count > 0)
            yield return NmeaFile.UnfixedEpochs(file, unfixedLines);

        if (scale is null)
        {
            string guess = coordinates == PosCoordinates.EarthCentred ? "Earth-fixed" : "latitude and longitude";
            yield return file.Notice(
                "pos-without-header",
                $"there is no header, so the positions are taken as {guess}, and the time scale is not known."
            );
        }

        if (hasGeoidRemoved)
        {
            const string Finding = "its heights are 'geodetic', with a geoid removed, and so are the heights written.";
            yield return file.Notice("heights-not-ellipsoidal", $"{Finding} They are not ellipsoidal.");
        }
    }
}
