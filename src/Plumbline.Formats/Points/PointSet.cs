namespace Plumbline.Formats.Points;

/// <summary>The rows of a table that are places.</summary>
/// <param name="Records">The rows.</param>
/// <param name="At">Their positions, as the file has them.</param>
/// <param name="Unit">The unit of planar coordinates, if the header names one.</param>
internal sealed record PointSet(Records Records, Locations At, Unit? Unit)
{
    public InputFile File => Records.Table.File;

    public int Count => At.Count;

    public (InputFile File, int Line)? Source(int row) => row < Count ? (File, Records.Line(row)) : null;

    /// <summary>Finds the columns of the id and the position, and says whether they are geographic.</summary>
    /// <param name="map">The columns.</param>
    /// <param name="preferGeographic">Which to take where the file has both kinds.</param>
    /// <param name="crs">If it is geographic, x and y are degrees.</param>
    public static bool TakePosition(ColumnMap map, bool preferGeographic, CoordinateSystem? crs)
    {
        bool lonLat = map.Offers(Role.Lon) && map.Offers(Role.Lat),
            planar = map.Offers(Role.Easting) && map.Offers(Role.Northing);
        if (!lonLat && !planar)
            throw map.Missing(
                "the position (easting and northing, or lon and lat)",
                map.Table.Headings is null
                    ? "id,easting,northing,value or id,lon,lat,value"
                    : "easting=HEADER,northing=HEADER"
            );
        bool geographic =
            crs is { IsProjected: false }
            || (lonLat && (!planar || map.Has(Role.Lon) || (preferGeographic && !map.Has(Role.Easting))));
        map.Require(geographic ? Role.Lon : Role.Easting, geographic && !lonLat ? [Role.Easting] : []);
        map.Require(geographic ? Role.Lat : Role.Northing, geographic && !lonLat ? [Role.Northing] : []);
        map.Take(Role.Id);
        if (
            !map.Has(Role.Id)
            && !map.IsPositional
            && map.IsFree(0)
            && !map.Table.NumericColumns.Contains(0)
            && map.Table.Headings?[0].Role is null
        )
            map.Assign(Role.Id, 0);
        return geographic;
    }

    /// <summary>Reads the rows, after <see cref="TakePosition"/>.</summary>
    public static PointSet Read(
        ColumnMap map,
        bool geographic,
        Role[] required,
        Role[] optional,
        ICollection<Notice> warnings,
        bool mayLackPosition = false
    )
    {
        (Role east, Role north) = geographic ? (Role.Lon, Role.Lat) : (Role.Easting, Role.Northing);
        Records records = mayLackPosition
            ? Records.Read(map, [Role.Id, .. required], [east, north, .. optional], warnings)
            : Records.Read(map, [east, north, .. required], [Role.Id, .. optional], warnings);
        if (geographic)
        {
            double[] latitudes = records.Numbers(
                north,
                Formats.Unit.Degree,
                lat => Math.Abs(lat) <= 90,
                "is not a possible latitude. Are longitude and latitude swapped, or are these projected coordinates?"
            );
            return new(
                records,
                new(
                    records.Numbers(
                        east,
                        Formats.Unit.Degree,
                        lon => Math.Abs(lon) <= 360,
                        "is not a possible longitude."
                    ),
                    latitudes,
                    true
                ),
                null
            );
        }
        if (map.UnitOf(east) is { Quantity: Quantity.Angle })
            throw map.Table.File.Error(
                $"{map.Table.ColumnName(map[east])} is an angle, not an easting. Say which columns are lon and lat with {map.Option}."
            );
        Unit? unit = map.UnitOf(east) is { Quantity: Quantity.Length } named ? named : null;
        return new(records, new(records.Numbers(east), records.Numbers(north, unit), false), unit);
    }

    /// <summary>Warns of planar coordinates that look like degrees, or like UTM with its axes swapped.</summary>
    public void WarnOfMistakenAxes(Crs? crs, ICollection<Notice> warnings)
    {
        if (At.IsGeographic)
            return;
        Region box = At.Bounds();
        if (
            ColumnGuess.LooksLikeDegrees([.. At.East], [.. At.North])
            || ColumnGuess.LooksLikeDegrees([.. At.North], [.. At.East])
        )
        {
            warnings.Add(
                $"{File.Name}: the eastings and northings look like degrees. If they are, say so with {Records.Map.Option} (roles lon and lat): taken as planar, their distances are distorted."
            );
        }
        bool isUtm = crs?.Name.Contains("UTM", StringComparison.Ordinal) == true;
        if (
            (isUtm || (crs is null && !Records.Map.IsPositional))
            && box is { West: > 1e6, East: < 1e7, South: > 1e5, North: < 9e5 }
        )
        {
            warnings.Add(
                $"{File.Name}: easting and northing may be swapped: in UTM the larger number is the northing. If they are, the values hold but every map is mirrored; mend it with {Records.Map.Option}."
            );
        }
    }
}
