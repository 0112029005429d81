using Plumbline.Formats.Systems;
using Plumbline.Formats.Tables;
using Plumbline.Geodesy;

namespace Plumbline.Formats.Points;

/// <summary>The rows of a table that are places.</summary>
/// <param name="Records">The rows.</param>
/// <param name="At">Their positions, as the file has them.</param>
/// <param name="Unit">The unit of planar coordinates, if the header names one.</param>
internal sealed record PointSet(Records Records, Locations At, Unit? Unit)
{
    /// <summary>The eastings of UTM lie between these, in metres.</summary>
    private const double LeastUtmEasting = 1e5;

    /// <inheritdoc cref="LeastUtmEasting"/>
    private const double GreatestUtmEasting = 9e5;

    /// <summary>
    /// Its northings lie between these, except just north of the equator, where they look like eastings.
    /// </summary>
    private const double LeastTellingUtmNorthing = 1e6;

    /// <inheritdoc cref="LeastTellingUtmNorthing"/>
    private const double GreatestUtmNorthing = 1e7;

    public InputFile File => Records.Table.File;

    public int Count => At.Count;

    /// <summary>The coordinate system that the file names, if it names one.</summary>
    public ReferenceSystem? System => Records.Table.System;

    /// <summary>Finds the columns of the id and the position, and says whether they are geographic.</summary>
    /// <param name="map">The columns.</param>
    /// <param name="preferGeographic">
    /// Which to take where the header has both kinds, and the user has named neither.
    /// </param>
    /// <param name="crs">If it is geographic, x and y are degrees.</param>
    public static bool TakePosition(ColumnMap map, bool preferGeographic, CoordinateSystem? crs)
    {
        crs = map.Table.System ?? crs;
        bool offersLonLat = map.Offers(Role.Lon) && map.Offers(Role.Lat);
        bool offersPlanar = map.Offers(Role.Easting) && map.Offers(Role.Northing);
        if (!offersLonLat && !offersPlanar)
            throw MissingPosition(map);

        bool wantsLonLat = map.Has(Role.Lon) || (preferGeographic && !map.Has(Role.Easting));
        bool geographic = crs is { IsProjected: false } || (offersLonLat && (wantsLonLat || !offersPlanar));
        bool planarAreDegrees = geographic && !offersLonLat;
        map.Require(PositionColumns.EastRole(geographic), planarAreDegrees ? [Role.Easting] : []);
        map.Require(PositionColumns.NorthRole(geographic), planarAreDegrees ? [Role.Northing] : []);
        TakeId(map);
        return geographic;
    }

    /// <summary>Reads the rows, after <see cref="TakePosition"/>.</summary>
    /// <param name="map">The columns.</param>
    /// <param name="geographic">Whether the positions are longitudes and latitudes.</param>
    /// <param name="required">Further roles, without which a row is skipped.</param>
    /// <param name="optional">Further roles to read if they have a column.</param>
    /// <param name="warnings">Receives the rows skipped.</param>
    /// <param name="mayLackPosition">Whether a row needs an id instead of a position, which may then be NaN.</param>
    public static PointSet Read(
        ColumnMap map,
        bool geographic,
        Role[] required,
        Role[] optional,
        ICollection<Notice> warnings,
        bool mayLackPosition = false
    )
    {
        Role[] position = [PositionColumns.EastRole(geographic), PositionColumns.NorthRole(geographic)];
        Records records = mayLackPosition
            ? Records.Read(map, [Role.Id, .. required], [.. position, .. optional], warnings)
            : Records.Read(
                map,
                [.. position, .. required],
                [Role.Id, .. optional],
                warnings,
                [.. map.Covariates.Select(one => one.Column)]
            );
        PointSet points = geographic ? OfDegrees(records) : OfPlanar(records);
        return points with
        {
            At = map.Covariates.Aggregate(points.At, (at, covariate) => covariate.AddTo(at, records)),
        };
    }

    /// <summary>
    /// The file and line of a row; null for one beyond these, such as a point that a design has added.
    /// </summary>
    public (InputFile File, int Line)? Source(int row) => row < Count ? (File, Records.Line(row)) : null;

    /// <summary>Warns of points outside their system's area, and of planar ones that look like degrees or like swapped UTM.</summary>
    public void WarnOfMistakenAxes(ReferenceSystem? crs, ICollection<Notice> warnings)
    {
        if ((crs ?? System)?.CheckArea(At) is { } outside)
            warnings.Add(outside with { Message = $"{File.Name}: {outside.Message}", File = File.Name });
        if (At.IsGeographic || System is not null)
            return;

        ReadOnlySpan<double> east = At.East.AsSpan();
        ReadOnlySpan<double> north = At.North.AsSpan();
        if (ColumnGuess.LooksLikeDegrees(east, north) || ColumnGuess.LooksLikeDegrees(north, east))
            warnings.Add(MayBeDegrees());

        bool mayBeUtm = crs is null ? !Records.Map.IsPositional : crs.Name.Contains("UTM", StringComparison.Ordinal);
        if (mayBeUtm && FitsSwappedUtm(At.Bounds()))
            warnings.Add(MayBeSwapped());
    }

    private static PlumblineException MissingPosition(ColumnMap map)
    {
        string example = map.Table.Headings is null
            ? "id,easting,northing,value or id,lon,lat,value"
            : "easting=HEADER,northing=HEADER or lon=HEADER,lat=HEADER";
        return map.Missing("the position (easting and northing, or lon and lat)", example);
    }

    /// <summary>Without a column that is plainly named for it, a first column of text with no other role is the id.</summary>
    private static void TakeId(ColumnMap map)
    {
        Table table = map.Table;
        bool isNamed =
            map.Has(Role.Id)
            || map.IsPositional
            || map.Candidates(Role.Id).Any(column => table.Headings![column].Naming == Naming.Plain);
        if (!isNamed && map.IsFree(0) && !table.NumericColumns.Contains(0) && table.Headings?[0].Role is null)
            map.Assign(Role.Id, 0);
        map.Take(Role.Id);
    }

    private static PointSet OfDegrees(Records records)
    {
        const string BadLatitude =
            "is not a possible latitude. Are longitude and latitude swapped, or are these projected coordinates?";
        const string BadLongitude = "is not a possible longitude.";
        double[] latitudes = records.Numbers(Role.Lat, Unit.Degree, lat => Math.Abs(lat) <= 90, BadLatitude);
        double[] longitudes = records.Numbers(Role.Lon, Unit.Degree, lon => Math.Abs(lon) <= 360, BadLongitude);
        return new(records, new(Rows.Frozen(longitudes), Rows.Frozen(latitudes), isGeographic: true), Unit: null);
    }

    /// <summary>The northings are given the unit of the eastings.</summary>
    private static PointSet OfPlanar(Records records)
    {
        Unit? named = records.Map.UnitOf(Role.Easting);
        if (named is { Quantity: Quantity.Angle })
            throw EastingIsAngle(records.Map);

        Unit? unit = named is { Quantity: Quantity.Length } ? named : null;
        double[] eastings = records.Numbers(Role.Easting);
        double[] northings = records.Numbers(Role.Northing, unit);
        return new(
            records,
            new(Rows.Frozen(eastings), Rows.Frozen(northings), isGeographic: false),
            unit ?? records.Table.System?.Unit
        );
    }

    private static PlumblineException EastingIsAngle(ColumnMap map)
    {
        int column = map[Role.Easting];
        Notice notice = map.Table.File.Notice(
            "bad-file",
            $"{map.Table.ColumnName(column)} is an angle, not an easting."
        );
        return new(
            notice with
            {
                Remedy = $"Say which columns are lon and lat with {map.Option}.",
                Column = column + 1,
            }
        );
    }

    private static bool FitsSwappedUtm(Region box) =>
        box.West > LeastTellingUtmNorthing
        && box.East < GreatestUtmNorthing
        && box.South > LeastUtmEasting
        && box.North < GreatestUtmEasting;

    private Notice MayBeDegrees()
    {
        string remedy =
            $"If they are, say so with {Records.Map.Option} (roles lon and lat): "
            + "taken as planar, their distances are distorted.";
        Notice notice = File.Notice("planar-looks-geographic", $"the eastings and northings look like degrees.");
        return notice with { Remedy = remedy };
    }

    private Notice MayBeSwapped()
    {
        string remedy = $"If they are, the values hold but every map is mirrored; mend it with {Records.Map.Option}.";
        Notice notice = File.Notice(
            "axes-may-be-swapped",
            $"easting and northing may be swapped: in UTM the larger number is the northing."
        );
        return notice with { Remedy = remedy };
    }
}
