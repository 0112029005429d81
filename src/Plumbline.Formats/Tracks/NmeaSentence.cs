using System.Globalization;
using System.Text.RegularExpressions;
using Plumbline.Formats.Tables;
using Plumbline.Geodesy;

namespace Plumbline.Formats.Tracks;

/// <summary>One sentence of NMEA 0183, of the four kinds that a track needs: GGA, GST, RMC and ZDA.</summary>
internal sealed partial class NmeaSentence
{
    // The fields of every kind. The address is the talker's two letters, and the kind.
    private const int AddressField = 0;
    private const int ClockField = 1;

    // The fields of GGA. The hemisphere follows each angle.
    private const int LatitudeField = 2;
    private const int LongitudeField = 4;
    private const int QualityField = 6;
    private const int AltitudeField = 9;
    private const int GeoidField = 11;
    private const int GgaFieldCount = 15;

    // The fields of GST.
    private const int NorthSigmaField = 6;
    private const int EastSigmaField = 7;
    private const int UpSigmaField = 8;

    // RMC has its date as ddmmyy, and ZDA as three fields.
    private const int RmcStatusField = 2;
    private const int RmcDateField = 9;
    private const int ZdaDayField = 2;
    private const int ZdaYearField = 4;

    /// <summary>The qualities of a position that was estimated without satellites, typed in, or simulated.</summary>
    private const int DeadReckoning = 6;

    /// <inheritdoc cref="DeadReckoning"/>
    private const int Simulated = 8;

    /// <summary>No field has a number of this size.</summary>
    private const double LargestNumber = 1e9;

    private static readonly string[] DateFormats = ["ddMMyy", "ddMMyyyy"];

    private readonly Match match;
    private readonly string[] fields;
    private readonly string kind;

    private NmeaSentence(Match match)
    {
        this.match = match;
        fields = match.Groups["body"].Value.Split(',');
        kind = fields[AddressField][2..];
    }

    /// <summary>Whether it is a GGA, which has a position.</summary>
    public bool IsPosition => kind == "GGA";

    /// <summary>Whether it is a GST, which has the sigmas of the position with the same time.</summary>
    public bool IsSigmas => kind == "GST";

    public bool HasSatelliteFix => Number(QualityField) is > 0 and not (>= DeadReckoning and <= Simulated);

    /// <summary>Whether it is an RMC which says that the receiver has no fix.</summary>
    public bool IsVoid => kind == "RMC" && fields.ElementAtOrDefault(RmcStatusField) == "V";

    /// <summary>Whether it is a ZDA, which does not say whether its date is to be believed.</summary>
    public bool IsDateAlone => kind == "ZDA";

    public bool HasGeoidSeparation => fields[GeoidField].Length > 0;

    public static bool IsIn(string text) => Pattern().IsMatch(text);

    /// <summary>The sentences on a line, where a logger may have put several among other text.</summary>
    public static IEnumerable<NmeaSentence> AllIn(string text) =>
        Pattern().Matches(text).Select(match => new NmeaSentence(match));

    /// <summary>
    /// Whether its checksum is right. Without one, a position must have all its fields to be trusted.
    /// </summary>
    public bool IsIntact()
    {
        Group checksum = match.Groups["checksum"];
        if (!checksum.Success)
            return !IsPosition || fields.Length == GgaFieldCount;

        int stated = int.Parse(checksum.ValueSpan, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        int found = match.Groups["body"].Value.Aggregate(0, (sum, character) => sum ^ character);
        return found == stated && (!IsPosition || fields.Length > GeoidField);
    }

    /// <summary>The seconds since midnight, from hhmmss.ss; null if that is not a time.</summary>
    public double? Clock()
    {
        string text = fields[ClockField];
        return text.Length < "hhmmss".Length ? null : TimeStamp.Parse($"{text[..2]}:{text[2..4]}:{text[4..]}")?.Seconds;
    }

    /// <summary>The date of an RMC or a ZDA; null if it has none.</summary>
    public DateOnly? Date()
    {
        string text = kind switch
        {
            "RMC" when fields.Length > RmcDateField => fields[RmcDateField],
            "ZDA" when fields.Length > ZdaYearField => string.Concat(fields[ZdaDayField..(ZdaYearField + 1)]),
            _ => "",
        };
        return DateTime.TryParseExact(text, DateFormats, CultureInfo.InvariantCulture, default, out DateTime midnight)
            ? DateOnly.FromDateTime(midnight)
            : null;
    }

    /// <summary>
    /// That of a GGA, whose altitude and geoid separation add up to the height; null if it is not possible.
    /// </summary>
    public GeodeticPosition? Position()
    {
        double longitude = Angle(LongitudeField, positive: "E", negative: "W");
        double latitude = Angle(LatitudeField, positive: "N", negative: "S");
        double height = Number(AltitudeField) + (HasGeoidSeparation ? Number(GeoidField) : 0);
        bool isPossible = Math.Abs(longitude) <= 180 && Math.Abs(latitude) <= 90 && double.IsFinite(height);
        return isPossible ? new(longitude, latitude, height) : null;
    }

    /// <summary>Those of a GST, with NaN for any that it lacks.</summary>
    public Enu<double> Sigmas() => new(Number(EastSigmaField), Number(NorthSigmaField), Number(UpSigmaField));

    [GeneratedRegex(@"\$(?<body>[A-Z]{2}(?:GGA|GST|RMC|ZDA),[^$*\s]*)(?:\*(?<checksum>[0-9A-Fa-f]{2}))?")]
    private static partial Regex Pattern();

    /// <summary>Degrees from dddmm.mm and the hemisphere after it; NaN if either is wrong.</summary>
    private double Angle(int field, string positive, string negative)
    {
        double packed = Number(field);
        double minutes = packed % 100;
        string hemisphere = fields[field + 1];
        if (minutes is not (>= 0 and < 60) || (hemisphere != positive && hemisphere != negative))
            return double.NaN;

        double size = Math.Floor(packed / 100) + minutes / 60;
        return hemisphere == positive ? size : -size;
    }

    /// <summary>NaN if the field is missing, or is not a usable number.</summary>
    private double Number(int field)
    {
        double value = NumberText.Plain(fields.ElementAtOrDefault(field)) ?? double.NaN;
        return Math.Abs(value) < LargestNumber ? value : double.NaN;
    }
}
