using Plumbline.Formats.Tables;
using Plumbline.Geodesy;

namespace Plumbline.Formats.Tracks;

/// <summary>
/// The words of one line of an RTKLIB solution. An epoch has two for its time, then the position, the quality, the
/// number of satellites, three sigmas and three cross terms.
/// </summary>
internal readonly struct PosLine
{
    private const int FirstOfPosition = 2;

    /// <summary>The quality and the number of satellites stand between the position and its sigmas.</summary>
    private const int WordsBeforeSigmas = 2;

    /// <summary>The base's position follows the words "% ref pos :".</summary>
    private const int FirstOfBase = 4;

    /// <summary>The words of a position whose angles have degrees, minutes and seconds.</summary>
    private const int SexagesimalWords = 7;

    /// <summary>No time, coordinate or sigma has this size.</summary>
    private const double LargestNumber = 1e10;

    /// <summary>Three numbers beyond this are Earth-centred metres, as no angles and height reach it.</summary>
    private const double LeastEarthCentred = 1e6;

    /// <summary>In metres. Packed angles, as in 1393000.0 for 139°30′, stay below it.</summary>
    private const double LeastEarthRadius = 6e6;

    private static readonly char[] Separators = [' ', '\t', ',', ';'];

    private readonly InputFile file;
    private readonly int number;
    private readonly string[] words;

    public PosLine(InputFile file, int number, string text)
    {
        this.file = file;
        this.number = number;

        // RTKLIB puts no space before a negative base, and spells out the tab between its numbers.
        if (text.StartsWith('%'))
            text = text.Replace(":", " : ", StringComparison.Ordinal).Replace(@"\t", " ", StringComparison.Ordinal);
        words = text.Split(Separators, StringSplitOptions.RemoveEmptyEntries);
    }

    public bool IsBlank => words.Length == 0;

    public bool IsComment => words[0][0] == '%';

    public bool GivesBase => words is [_, "ref", "pos", ":", ..];

    public bool HasDate => words.Length >= 2 && words[0].Contains('/', StringComparison.Ordinal);

    public TimeStamp DateAndTime()
    {
        string text = $"{words[0]} {words[1]}";
        return TimeStamp.Parse(text) ?? throw Error($"{Wording.Quote(text)} is not a date and time.");
    }

    public GpsWeekTime WeekAndSeconds()
    {
        double week = Number(0);
        if (!(TimelineBuilder.IsPossibleWeek(week) && double.IsInteger(week)))
            throw Error($"{Wording.Quote(words[0])} is neither a date nor a GPS week.");
        return new((long)week, Number(1));
    }

    /// <summary>
    /// What the position looks like, for a file without a header. A baseline cannot be told in this way.
    /// </summary>
    public PosCoordinates GuessCoordinates()
    {
        Enu<double> values = Triple(FirstOfPosition);
        if (Math.Abs(values.East) + Math.Abs(values.North) + Math.Abs(values.Up) > LeastEarthCentred)
            return PosCoordinates.EarthCentred;

        bool hasDecimals = words[FirstOfPosition].Contains('.', StringComparison.Ordinal);
        return hasDecimals ? PosCoordinates.Degrees : PosCoordinates.Sexagesimal;
    }

    /// <summary>Whether the first two numbers of the position are zero, as a receiver writes them without a fix.</summary>
    public bool IsAtOrigin => Number(FirstOfPosition) == 0 && Number(FirstOfPosition + 1) == 0;

    public Enu<double> Baseline() => Triple(FirstOfPosition);

    /// <summary>The position of an epoch that is not a baseline.</summary>
    public GeodeticPosition Position(PosCoordinates coordinates)
    {
        GeodeticPosition position = coordinates switch
        {
            PosCoordinates.Degrees => InDegrees(FirstOfPosition),
            PosCoordinates.Sexagesimal => Sexagesimal(FirstOfPosition),
            _ => EarthCentred(FirstOfPosition).ToGeodetic(),
        };
        if (!(Math.Abs(position.Latitude) <= 90 && Math.Abs(position.Longitude) <= 360))
            throw Error($"this is not a possible latitude and longitude.");
        return position;
    }

    /// <summary>The position of the base, whose form only its numbers tell; null if it is not a possible one.</summary>
    public GeodeticPosition? Base()
    {
        GeodeticPosition position;
        if (words.Length >= FirstOfBase + SexagesimalWords)
            position = Sexagesimal(FirstOfBase);
        else if (EarthCentred(FirstOfBase) is { DistanceFromCentre: > LeastEarthRadius } earthCentred)
            position = earthCentred.ToGeodetic();
        else if (Math.Abs(Number(FirstOfBase)) > 90 || Math.Abs(Number(FirstOfBase + 1)) > 360)
            position = new(PackedAngle(FirstOfBase + 1), PackedAngle(FirstOfBase), Number(FirstOfBase + 2));
        else
            position = InDegrees(FirstOfBase);
        return Math.Abs(position.Latitude) <= 90 ? position : null;
    }

    public bool HasSigmas(PosCoordinates coordinates) => words.Length > FirstOfSigmas(coordinates);

    /// <summary>The sigmas of an epoch, which the file gives in the order of its coordinates.</summary>
    public Enu<double> Sigmas(PosCoordinates coordinates)
    {
        int first = FirstOfSigmas(coordinates);
        return coordinates switch
        {
            PosCoordinates.Baseline => Triple(first),
            PosCoordinates.EarthCentred => Covariance(first).SigmasAt(Position(coordinates)),
            _ => new(North: Number(first), East: Number(first + 1), Up: Number(first + 2)),
        };
    }

    public PlumblineException Error(FormattableString cause) => file.Error(number, cause);

    private static int FirstOfSigmas(PosCoordinates coordinates)
    {
        int positionWords = coordinates == PosCoordinates.Sexagesimal ? SexagesimalWords : 3;
        return FirstOfPosition + positionWords + WordsBeforeSigmas;
    }

    private Enu<double> Triple(int first) => new(Number(first), Number(first + 1), Number(first + 2));

    private EarthCentredPosition EarthCentred(int first) => new(Number(first), Number(first + 1), Number(first + 2));

    private GeodeticPosition InDegrees(int first) =>
        new(Longitude: Number(first + 1), Latitude: Number(first), Height: Number(first + 2));

    private GeodeticPosition Sexagesimal(int first) =>
        new(Longitude: Angle(first + 3), Latitude: Angle(first), Height: Number(first + 6));

    private EarthCentredCovariance Covariance(int first) =>
        new(
            XX: Variance(first),
            YY: Variance(first + 1),
            ZZ: Variance(first + 2),
            XY: CrossTerm(first + 3),
            ZX: CrossTerm(first + 5),
            YZ: CrossTerm(first + 4)
        );

    private double Variance(int index)
    {
        double sigma = Number(index);
        return sigma * sigma;
    }

    /// <summary>A covariance is written as its root, with its sign.</summary>
    private double CrossTerm(int index)
    {
        double root = Number(index);
        return root * Math.Abs(root);
    }

    private double Angle(int first)
    {
        double size = Math.Abs(Number(first)) + Number(first + 1) / 60 + Number(first + 2) / 3600;

        // The sign of -0 degrees is only in the text.
        return words[first][0] == '-' ? -size : size;
    }

    /// <summary>Degrees, minutes and seconds without anything between them.</summary>
    private double PackedAngle(int index) =>
        Math.CopySign(PackedClock.ToSeconds(Math.Abs(Number(index))) / 3600, Number(index));

    private double Number(int index)
    {
        if (index >= words.Length)
            throw Error($"the row is cut short.");
        if (NumberText.Plain(words[index]) is not { } value || !(Math.Abs(value) < LargestNumber))
            throw Error($"{Wording.Quote(words[index])} is not a usable number.");
        return value;
    }
}
