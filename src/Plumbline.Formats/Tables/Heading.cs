using System.Text.RegularExpressions;

namespace Plumbline.Formats.Tables;

/// <summary>A column's header, with the role and unit that it names.</summary>
/// <param name="Text">As written.</param>
/// <param name="Name">Its letters and digits, without the unit, in their own case.</param>
/// <param name="Role">Null if the name is no known synonym.</param>
/// <param name="Unit">Null if it names none.</param>
internal sealed partial record Heading(string Text, string Name, Role? Role, Unit? Unit)
{
    private static readonly Dictionary<string, Role> Synonyms = new (Role Role, string Names)[]
    {
        (
            Tables.Role.Id,
            "id name point pointid pointname pointno pointnumber pt ptid ptno pnt pid p no nr number station stationid stationname sta stat site siteid mark markid benchmark bm label punkt punktnummer pnr"
        ),
        (
            Tables.Role.Easting,
            "easting eastings east e x xcoord xcoordinate coordx pointx utme utmx utmeast utmeasting gride rechtswert ost ostwert"
        ),
        (
            Tables.Role.Northing,
            "northing northings north n y ycoord ycoordinate coordy pointy utmn utmy utmnorth utmnorthing gridn hochwert nord nordwert"
        ),
        (Tables.Role.Lon, "lon long lng longitude elon elong lambda λ"),
        (Tables.Role.Lat, "lat latitude nlat phi φ"),
        (Tables.Role.Value, "value val values observed observation displacement settlement"),
        (
            Tables.Role.Sigma,
            "sigma sigmas σ sd std stdev stddev stderr standarddeviation standarderror error err uncertainty accuracy"
        ),
        (
            Tables.Role.Ellipsoidal,
            "ellipsoidal ellipsoid ell hell hellip hellips hellipsoid hellipsoidal ellh ellht ellheight elliph ellipht ellipheight ellipsoidheight ellipsoidalheight heightell heightellipsoidal hae hgnss hgps gnssheight gpsheight"
        ),
        (
            Tables.Role.Orthometric,
            "orthometric ortho horth hortho horthometric orthh orthoh orthoht orthoheight orthometricheight heightortho heightorthometric levelled leveled levelledheight leveledheight hlev hlevelled normalheight msl hmsl reducedlevel rl"
        ),
        (
            Tables.Role.Undulation,
            "undulation geoid geoidheight geoidalheight geoidundulation geoidseparation separation ngeoid geoidn heightanomaly zeta"
        ),
        (Tables.Role.From, "from fromid frompoint frommark start startpoint back backsight von"),
        (Tables.Role.To, "to toid topoint tomark end endpoint fore foresight nach"),
        (Tables.Role.Dh, "dh δh deltah dz heightdifference heightdiff hdiff diff difference"),
        (Tables.Role.Length, "length len l dist distance linelength sectionlength"),
        (Tables.Role.Setups, "setups setup nsetups stations instrumentsetups"),
        (Tables.Role.Epoch, "epoch campaign year date"),
        (Tables.Role.Ve, "ve veast evel vele erate eastvel veleast eastvelocity velocityeast"),
        (Tables.Role.Vn, "vn vnorth nvel veln nrate northvel velnorth northvelocity velocitynorth"),
        (Tables.Role.Vu, "vu vup uvel velu urate hrate upvel velup upvelocity velocityup verticalvelocity"),
        (
            Tables.Role.Se,
            "se sve sde sige esig sigmae esigma sigve sigmave sigmaeast sigmaeasting stdeast velocityeasterror"
        ),
        (
            Tables.Role.Sn,
            "sn svn sdn sign nsig sigman nsigma sigvn sigmavn sigmanorth sigmanorthing stdnorth velocitynortherror"
        ),
        (Tables.Role.Su, "su svu sdu sigu usig sigmau usigma sigvu sigmavu sigmaup stdup velocityuperror"),
        (Tables.Role.Corr, "corr correlation rho coren corren corne rne"),
        (
            Tables.Role.Time,
            "time t seconds sec timestamp datetime gpst gpstime gpstow tow gpssow sow utc jst times timems timeutc utctime timegpst timegps timejst gpsseconds"
        ),
        (Tables.Role.Up, "up u"),
        (Tables.Role.Height, "h z height ht hgt elev elevation el level alt altitude zcoord pointz höhe hoehe"),
    }
        .SelectMany(entry => entry.Names.Split(' ').Select(name => (name, entry.Role)))
        .ToDictionary(StringComparer.OrdinalIgnoreCase);

    public static Heading Parse(string text)
    {
        if (text.Length > 200)
            return new(text, text, null, null);
        string bare = text;
        Unit? unit = null;
        if (Bracketed().Match(text) is { Success: true } match)
        {
            // Brackets hold a unit, as in "dh [mm]", or a part of the name, as in "Height (ell)".
            unit = Unit.Parse(match.Groups[2].Value);
            if (unit is null && RoleOf(Words(text)) is { } qualified)
                return new(text, string.Concat(Words(text)), qualified, null);
            (bare, unit) = (match.Groups[1].Value, unit ?? new(match.Groups[2].Value.Trim(), Quantity.Other, 1));
        }

        string[] words = Words(bare);
        for (int tail = Math.Min(3, words.Length - 1); tail > 0 && unit is null && RoleOf(words) is null; tail--)
        {
            if (words[^1] != "in" && (unit = Unit.Parse(string.Concat(words[^tail..]))) is not null)
                words = words[..^tail];
        }
        return new(text, string.Concat(words), text == "#" ? Tables.Role.Id : RoleOf(words), unit);
    }

    private static Role? RoleOf(string[] words)
    {
        if (Find(words) is { } role)
            return role;

        // sigma_h, dh_sd and the like.
        Role? measured =
            words.Length < 2 ? null
            : Find(words[..1]) == Tables.Role.Sigma ? Find(words[1..])
            : Find(words[^1..]) == Tables.Role.Sigma ? Find(words[..^1])
            : null;
        return measured switch
        {
            Tables.Role.Value
            or Tables.Role.Height
            or Tables.Role.Ellipsoidal
            or Tables.Role.Orthometric
            or Tables.Role.Undulation
            or Tables.Role.Dh => Tables.Role.Sigma,
            Tables.Role.Easting or Tables.Role.Ve => Tables.Role.Se,
            Tables.Role.Northing or Tables.Role.Vn => Tables.Role.Sn,
            Tables.Role.Up or Tables.Role.Vu => Tables.Role.Su,
            _ => null,
        };
    }

    private static Role? Find(string[] words) =>
        Synonyms.TryGetValue(string.Concat(words), out Role role) ? role : null;

    private static string[] Words(string text) => [.. Word().Matches(text).Select(match => match.Value)];

    [GeneratedRegex(@"[\p{L}0-9]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"^(.+?)[\[(]([^\[\]()]+)[\])]\s*$")]
    private static partial Regex Bracketed();
}
