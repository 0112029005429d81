using System.Text.RegularExpressions;

namespace Plumbline.Formats.Tables;

/// <summary>
/// Finds the role of a name of several words. Every word must be accounted for, so "Antenna height" is no height.
/// </summary>
internal static partial class RolePhrases
{
    /// <summary>Words that make a sigma of the name beside them, but do not name one alone.</summary>
    private static readonly string[] SigmaWords = ["sig", "sdev", "rms", "rmse", "unc", "prec", "precision", "acc"];

    public static RoleName? Find(string[] words) =>
        RoleWords.Find(string.Concat(words))
        ?? OfSigma(words)
        ?? OfNumberedSight(words)
        ?? OfAngleWithWay(words)
        ?? OfParts(words);

    /// <summary>The words beside a first or last one that means a sigma; null if there is no such word.</summary>
    public static string[]? MeasuredIn(string[] words)
    {
        if (words.Length > 1 && IsSigmaWord(words[0]))
            return words[1..];
        return words.Length > 1 && IsSigmaWord(words[^1]) ? words[..^1] : null;
    }

    public static bool IsSigmaWord(string word) =>
        RoleWords.Find(word)?.Role == Role.Sigma || SigmaWords.Contains(word, StringComparer.OrdinalIgnoreCase);

    /// <summary>The role of "sigma_h", "east_sig" and the like.</summary>
    private static RoleName? OfSigma(string[] words)
    {
        if (
            MeasuredIn(words) is not { } rest
            || (RoleWords.Find(string.Concat(rest)) ?? OfParts(rest)) is not { } measured
        )
            return null;

        Role? role = measured.Role switch
        {
            Role.Value or Role.Height or Role.Dh => Role.Sigma,
            Role.Ellipsoidal or Role.Orthometric or Role.Undulation => Role.Sigma,
            Role.Easting or Role.Ve => Role.Se,
            Role.Northing or Role.Vn => Role.Sn,
            Role.Up or Role.Vu => Role.Su,
            _ => null,
        };
        bool isPlain = words.Any(word => RoleWords.Find(word) is { Role: Role.Sigma, Naming: Naming.Plain });
        return role is null ? null : new(role.Value, isPlain ? measured.Naming : Naming.Partial, string.Concat(words));
    }

    /// <summary>The role of "BS 1" or "AV2", in a level book that is read twice.</summary>
    private static RoleName? OfNumberedSight(string[] words) =>
        RoleWords.Find(string.Concat(words).TrimEnd('1', '2', 'I')) is { Role: Role.Backsight or Role.Foresight } sight
            ? sight with
            {
                Naming = Naming.Partial,
            }
            : null;

    /// <summary>The role of "Latitude South" or "Longitud Oeste".</summary>
    private static RoleName? OfAngleWithWay(string[] words) =>
        words is [var name, var way]
        && RoleWords.Find(name) is { Role: Role.Lon or Role.Lat } angle
        && CompassWords.Includes(way)
            ? angle with
            {
                Naming = Naming.Partial,
            }
            : null;

    /// <summary>The role of "GPS Lat", "Northing UTM 32N", "Este (X)" or "altura elipsoidal".</summary>
    private static RoleName? OfParts(string[] words)
    {
        bool namesSystem = words.Any(word => SystemName().IsMatch(word));
        bool SaysNothing(string word) =>
            SystemName().IsMatch(word)
            || Filler().IsMatch(Letters.Folded(word))
            || (namesSystem && Zone().IsMatch(word));

        string[] rest = Array.FindAll(words, word => !SaysNothing(word));
        string stem = string.Concat(rest);
        Role? role = RoleWords.Find(stem)?.Role ?? Agreed(rest);
        return role is null ? null : new(role.Value, Naming.Partial, stem);
    }

    /// <summary>The one role of all the words. A letter yields to a word, and a plain height to its kind.</summary>
    private static Role? Agreed(string[] words)
    {
        Role?[] roles = [.. words.Select(word => RoleWords.Find(word)?.Role)];
        if (roles.Contains(null))
            return null;

        Role?[] distinct = [.. roles.Distinct().Order()];
        Role?[] ofWords = [.. roles.Where((_, i) => words[i] is not [< '\u0500']).Distinct()];
        bool lettersAreAxes = distinct.All(role => role is Role.Easting or Role.Northing or Role.Lon or Role.Lat);
        return distinct switch
        {
            [var only] => only,
            [Role.Ellipsoidal or Role.Orthometric or Role.Undulation, Role.Height] => distinct[0],
            _ => lettersAreAxes && ofWords is [var only] ? only : null,
        };
    }

    [GeneratedRegex(
        """
            ^( (wgs|etrs|etrf|itrf|nad|navd|ngvd|gda|mga|sirgas|cgcs|utm|epsg|egm|osgb|dhhn|rgf|lv|ed|ch|gk|tm) ([0-9]+[ns]?)?
             | rd | ahd | odn | asl | amsl | lambert )$
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex SystemName();

    [GeneratedRegex(
        """
            ^( gps | gnss | rtk | grid | local | geodetic | decimal | dd | zone | adjusted | final
             | coord\w* | koord\w* | wspolrzedna | координата | 坐标 | 坐標 )$
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Filler();

    /// <summary>The year or the zone after a system's name.</summary>
    [GeneratedRegex("^[0-9]+[NS]?$")]
    private static partial Regex Zone();
}
