namespace Plumbline.Formats.Tables;

/// <summary>The words by which a header names a role. Those of other languages are the <see cref="ForeignWords"/>.</summary>
internal static class RoleWords
{
    /// <summary>
    /// Each line is a role and some of its names, without spaces, signs or capitals: "pointid" stands for "Point ID"
    /// and "point_id" alike. A role may have any number of lines, and a name only one role.
    /// </summary>
    private const string Words = """
        Id           id name point pointid pointname pointno pointnumber pt ptid ptno pnt pid p no nr number station
        Id           stationid stationname sta stat site siteid mark markid benchmark bm label punkt punktnummer pnr
        Easting      easting eastings east e x xcoord xcoordinate coordx pointx utme utmx utmeast utmeasting gride
        Easting      rechtswert ost ostwert
        Northing     northing northings north n y ycoord ycoordinate coordy pointy utmn utmy utmnorth utmnorthing
        Northing     gridn hochwert nord nordwert
        Lon          lon long lng longitude elon elong lambda λ
        Lat          lat latitude nlat phi φ
        Value        value val values observed observation displacement settlement
        Sigma        sigma sigmas σ sd std stdev stddev stderr standarddeviation standarderror error err uncertainty
        Sigma        accuracy
        Ellipsoidal  ellipsoidal ellipsoid ell hell hellip hellips hellipsoid hellipsoidal ellh ellht ellheight
        Ellipsoidal  elliph ellipht ellipheight ellipsoidheight ellipsoidalheight heightell heightellipsoidal hae
        Ellipsoidal  hgnss hgps gnssheight gpsheight
        Orthometric  orthometric ortho horth hortho horthometric orthh orthoh orthoht orthoheight orthometricheight
        Orthometric  heightortho heightorthometric levelled leveled levelledheight leveledheight hlev hlevelled
        Orthometric  normalheight msl hmsl reducedlevel rl
        Undulation   undulation geoid geoidheight geoidalheight geoidundulation geoidseparation separation ngeoid
        Undulation   geoidn heightanomaly zeta
        From         from fromid frompoint frommark start startpoint von
        To           to toid topoint tomark end endpoint nach
        Dh           dh δh deltah dz heightdifference heightdiff hdiff diff difference
        Length       length len l dist distance linelength sectionlength
        Setups       setups setup nsetups stations instrumentsetups
        Epoch        epoch campaign year date
        Ve           ve veast evel vele erate eastvel veleast eastvelocity velocityeast
        Vn           vn vnorth nvel veln nrate northvel velnorth northvelocity velocitynorth
        Vu           vu vup uvel velu urate hrate upvel velup upvelocity velocityup verticalvelocity
        Se           se sve sde sige esig sigmae esigma sigve sigmave sigmaeast sigmaeasting stdeast
        Se           velocityeasterror
        Sn           sn svn sdn sign nsig sigman nsigma sigvn sigmavn sigmanorth sigmanorthing stdnorth
        Sn           velocitynortherror
        Su           su svu sdu sigu usig sigmau usigma sigvu sigmavu sigmaup stdup velocityuperror
        Corr         corr correlation rho coren corren corne rne
        Time         time t seconds sec timestamp datetime gpst gpstime gpstow tow gpssow sow utc jst times timems
        Time         timeutc utctime timegpst timegps timejst gpsseconds
        Up           up u
        Height       h z height ht hgt elev elevation el level alt altitude zcoord pointz höhe hoehe
        Backsight    backsight back
        Foresight    foresight fore
        """;

    /// <summary>Further English names, which yield to those above as foreign ones do.</summary>
    private const string RarerWords = """
        Id           pointnum stn
        Value        meanvelocity losvelocity vlos
        Backsight    bs backsightreading bsreading
        Intermediate is intermediate intermediatesight intersight intsight inter int ifs sideshot ss
        Foresight    fs foresightreading fsreading
        Time         averagingstart
        """;

    private static readonly Dictionary<string, Role> RoleByName = Index(Words);

    private static readonly Lazy<Dictionary<string, Role>> RoleByOtherName = new(() =>
        Index($"{RarerWords}\n{ForeignWords.Table}")
    );

    /// <summary>The role that a name stands for, in any case; null if it is not known.</summary>
    public static RoleName? Find(string name)
    {
        if (RoleByName.TryGetValue(name, out Role role))
            return new(role, Naming.Plain, name);
        return RoleByOtherName.Value.TryGetValue(Letters.Folded(name), out role)
            ? new(role, Naming.Foreign, name)
            : null;
    }

    private static Dictionary<string, Role> Index(string table)
    {
        var roles = new Dictionary<string, Role>(StringComparer.OrdinalIgnoreCase);
        foreach (string line in table.Split('\n', StringSplitOptions.TrimEntries))
        {
            if (line is [] or ['#', ..])
                continue;

            string[] words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            Role role = Enum.Parse<Role>(words[0]);
            foreach (string name in words[1..])
                roles.Add(name, role);
        }
        return roles;
    }
}
