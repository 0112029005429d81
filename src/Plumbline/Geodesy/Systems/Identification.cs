using Plumbline.Geodesy.Projections;
using Plumbline.Geodesy.Wkt;

namespace Plumbline.Geodesy.Systems;

/// <summary>
/// Finds the EPSG datum and system that a definition describes, which tell its shift to WGS 84 and its area of use. A
/// datum is known by its name and ellipsoid, and a system by the coordinates that it gives, whatever it is called.
/// </summary>
internal static class Identification
{
    /// <summary>In metres. Definitions round their numbers, but a system that differs by more is another.</summary>
    private const double SamePlace = 1e-3;

    /// <param name="read">The definition as its text has it.</param>
    /// <param name="addsShift">Whether a datum gets a shift that its text does not state. One of zero is always added.</param>
    public static SystemDefinition Complete(SystemDefinition read, bool addsShift)
    {
        if (KnownDatum(read) is not { } geographic)
            return read with { Code = null, Datum = read.Datum with { SystemCode = null } };

        EpsgRow? same = read.Projection is null ? geographic : SameProjection(read, geographic.Datum.Code!.Value);
        if (same is null)
            RefuseLostAxes(read, geographic.Datum.Code!.Value);

        HelmertShift? listed = (same ?? geographic).Shift;
        HelmertShift? shift = read.Shift is { } stated
            ? listed?.IsLike(stated) == true
                ? stated with
                {
                    Accuracy = listed.Accuracy,
                }
                : stated
            : addsShift || listed is { IsZero: true }
                ? listed
                : null;
        return read with
        {
            Datum = read.Datum with { Code = geographic.Datum.Code, SystemCode = geographic.Code },
            Code = same?.Code,
            FalseCode =
                read.Projection is not null && read.Code != same?.Code && IsListed(read.Code) ? read.Code : null,
            Area = (same ?? geographic).Area,
            Shift = shift,
        };
    }

    /// <summary>Whether two systems give a few places the same coordinates, each on its own datum.</summary>
    public static bool MapAlike(SystemDefinition one, SystemDefinition other, Region around)
    {
        var ones = new SystemMapping(one);
        var others = new SystemMapping(other);
        bool Agree(double east, double north)
        {
            LonLat at = SystemMapping.InRadians(
                new(around.West + east * around.Width, around.South + north * around.Height)
            );
            return ones.Place(at) is { } a
                && others.Place(at) is { } b
                && double.Hypot(a.Easting - b.Easting, a.Northing - b.Northing) * one.Projection!.MetresPerUnit
                    < SamePlace;
        }
        return Agree(0.5, 0.5) && Agree(0.3, 0.7) && Agree(0.6, 0.2);
    }

    private static bool IsListed(int? code) =>
        code is { } known && EpsgTable.Find(known) is { Kind: EpsgRow.Projected, IsRetired: false, Obstacle: null };

    private static EpsgRow? KnownDatum(SystemDefinition read)
    {
        GeodeticDatum datum = read.Datum;
        EpsgRow? ofSystem =
            read.Code is { } code && EpsgTable.Find(code) is { Kind: EpsgRow.Projected } row
                ? EpsgTable.Find(row.BaseCode)
                : null;
        bool Fits(EpsgRow one) => one.Kind == EpsgRow.Geographic && one.Datum.Ellipsoid.IsLike(datum.Ellipsoid);

        EpsgRow?[] claimed = [ofSystem, datum.SystemCode is { } own ? EpsgTable.Find(own) : null];
        EpsgRow[] byCode = [.. claimed.OfType<EpsgRow>().Where(Fits)];
        EpsgRow[] byName =
        [
            .. EpsgTable.GeographicNamed(datum.Name).Concat(EpsgTable.OnDatumNamed(datum.Name)).Where(Fits),
        ];

        // A code is often left over from the file that this one was copied from, so it counts only as the name allows.
        bool NameAllows(EpsgRow one) => byName.Length == 0 || byName.Any(other => other.Datum.Code == one.Datum.Code);
        EpsgRow[] fitting = [.. byCode.Where(NameAllows), .. byName];

        // ESRI has one name for a datum, whichever meridian it counts from.
        return Array.Find(fitting, one => Math.Abs(one.Datum.Meridian - datum.Meridian) < 1e-6)
            ?? fitting.FirstOrDefault();
    }

    /// <summary>ESRI's text cannot say that a Cassini grid counts south and west, so its coordinates may be either.</summary>
    private static void RefuseLostAxes(SystemDefinition read, int datumCode)
    {
        bool IsTurnedTwin(EpsgRow row) =>
            row.Obstacle is null
            && row.Projection is { Method: ProjectionMethod.Cassini, Axes: not AxisDirections.EastNorth } listed
            && MapAlike(
                read with
                {
                    Projection = read.Projection! with { Axes = listed.Axes },
                },
                EpsgTable.DefinitionOf(row),
                row.Area
            );

        if (EpsgTable.ProjectedOn(datumCode).FirstOrDefault(IsTurnedTwin) is { } twin)
            throw WktNode.Fault($"it is {twin.Name}, code {twin.Code}, but lacks the directions of its axes");
    }

    /// <summary>Of several that are alike, that of the stated code comes first, and then that of the likest name.</summary>
    private static EpsgRow? SameProjection(SystemDefinition read, int datumCode)
    {
        ProjectionDefinition projection = read.Projection!;
        bool IsSame(EpsgRow row) =>
            row.Obstacle is null
            && row.Projection is { } listed
            && listed.Method == projection.Method
            && Math.Abs(
                Longitudes.Unwrap(listed[ProjectionParameter.Longitude] - projection[ProjectionParameter.Longitude], 0)
            ) < 1e-6
            && MapAlike(read, EpsgTable.DefinitionOf(row), row.Area);

        return EpsgTable
            .ProjectedOn(datumCode)
            .Where(IsSame)
            .OrderBy(row => (row.Code != read.Code, row.IsRetired, -Names.Likeness(row.Name, read.Name)))
            .FirstOrDefault();
    }
}
