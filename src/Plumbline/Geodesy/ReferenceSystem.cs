using System.Globalization;
using System.Text.RegularExpressions;
using Plumbline.Geodesy.Projections;
using Plumbline.Geodesy.Systems;
using Plumbline.Geodesy.Wkt;
using Plumbline.Numerics;

namespace Plumbline.Geodesy;

/// <summary>
/// A coordinate system of the EPSG dataset, or any other that well-known text defines. Its projection is computed to
/// well within 0.1 mm. The longitudes and latitudes that it converts to are those of WGS 84, by a Helmert shift of its
/// datum, or stay on that datum where no shift is known. No grid of datum shifts is applied.
/// </summary>
public sealed partial class ReferenceSystem : CoordinateSystem
{
    private readonly SystemDefinition system;
    private readonly SystemMapping mapping;

    private ReferenceSystem(SystemDefinition system)
    {
        this.system = system;
        mapping = new(system);
    }

    /// <summary>Longitude and latitude on WGS 84, which is EPSG:4326. It needs no look into the dataset.</summary>
    public static ReferenceSystem Wgs84 { get; } = new(SystemDefinition.Wgs84);

    /// <inheritdoc/>
    public override string Name => system.Name;

    /// <inheritdoc/>
    public override string Wkt => system.Text ?? WktWriter.Write(system, withShift: system.Shift is { Accuracy: null });

    /// <summary>The same with its shift to WGS 84 stated, so that it converts alike whatever a later table lists.</summary>
    public string WktWithShift => system.Shift is { IsZero: false } ? WktWriter.Write(system, withShift: true) : Wkt;

    /// <inheritdoc/>
    public override bool IsProjected => system.Projection is not null;

    /// <inheritdoc/>
    public override double MetresPerUnit => system.Projection?.MetresPerUnit ?? 1;

    /// <summary>The name of the unit of its eastings and northings; null if it has none.</summary>
    public string? UnitName => system.Projection?.UnitName;

    /// <summary>The length of the unit of its heights, if it is a compound system; else null.</summary>
    public double? MetresPerHeightUnit => system.MetresPerHeightUnit;

    /// <summary>Its EPSG code, without any vertical part; null if it is none of the dataset's systems.</summary>
    public int? EpsgCode => system.Code;

    /// <summary>The code that its well-known text claims, if the rest of that text describes another system.</summary>
    public int? ContradictedCode => system.FalseCode;

    /// <summary>The longitudes and latitudes that it, or else its datum, is meant for; null if they are not known.</summary>
    public Region? AreaOfUse => system.Area;

    /// <summary>Whether a way from its datum to WGS 84 is known.</summary>
    public bool ReachesWgs84 => system.Shift is not null;

    /// <summary>The accuracy of that in metres, which is 0 on WGS 84 itself; null if none is stated.</summary>
    public double? ShiftAccuracy => system.Shift?.Accuracy;

    /// <summary>
    /// The system that <see cref="ToGeographic"/> gives positions in: WGS 84 after a shift, and else that of its own datum.
    /// </summary>
    public ReferenceSystem Geographic
    {
        get
        {
            if (!IsProjected)
                return this;
            if (system.Shift is { IsZero: false })
                return Wgs84;

            GeodeticDatum datum = system.Datum;
            if (datum.Meridian != 0)
                datum = datum with { Meridian = 0, MeridianName = "Greenwich", SystemCode = null, Code = null };
            return new(
                new(datum.SystemName, datum, Projection: null) { Code = datum.SystemCode, Shift = system.Shift }
            );
        }
    }

    /// <summary>The system of an EPSG code, such as 27700. Of a compound one, the heights only lend their unit.</summary>
    /// <exception cref="PlumblineException">The code is not known, or its projection is not supported.</exception>
    public static ReferenceSystem FromCode(int code)
    {
        EpsgRow row = EpsgTable.Find(code)
            ?? throw Unknown(FormattableString.Invariant($"EPSG:{code}"), EpsgSearch.SuggestionsFor(code));
        if (EpsgTable.ObstacleTo(row) is { } obstacle)
            throw WktNode.Fault($"it is {row.Name}, and {obstacle}");
        return new(EpsgTable.DefinitionOf(row));
    }

    /// <summary>The system of a code, as in "27700" or "EPSG:27700", or of a name, as in "British National Grid".</summary>
    /// <exception cref="PlumblineException">It is not known, or not supported. The remedy suggests some that are.</exception>
    public static ReferenceSystem Find(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        if (CodeIn().Match(text) is { Success: true } match)
            return FromCode(int.Parse(match.Groups["code"].ValueSpan, CultureInfo.InvariantCulture));
        return FromCode(
            EpsgSearch.Named(text)?.Code
                ?? throw Unknown(Wording.Quote(text), EpsgSearch.SuggestionsFor(Wording.Shorten(text, 100)))
        );
    }

    /// <summary>The system of well-known text: ESRI's, or the OGC's of version 1 or 2.</summary>
    /// <param name="wkt">The text.</param>
    /// <param name="addsShift">Whether a known datum gets EPSG's shift to WGS 84 where the text states none.</param>
    /// <exception cref="PlumblineException">The text is damaged, or its system is not supported.</exception>
    public static ReferenceSystem FromWkt(string wkt, bool addsShift = true)
    {
        ArgumentNullException.ThrowIfNull(wkt);
        return new(Identification.Complete(WktReader.Read(wkt), addsShift));
    }

    /// <inheritdoc/>
    public override Locations ToGeographic(Locations positions)
    {
        ArgumentNullException.ThrowIfNull(positions);
        return positions.IsGeographic ? positions : ToWgs84(RequireProjected(positions));
    }

    /// <inheritdoc/>
    public override Locations ToProjected(Locations positions)
    {
        ArgumentNullException.ThrowIfNull(positions);
        if (!positions.IsGeographic)
            return positions;
        return Map(RequireProjected(positions), isGeographic: false, at =>
            mapping.Place(FromWgs84(SystemMapping.InRadians(at)))
        );
    }

    /// <summary>Its own coordinates on WGS 84. Unlike <see cref="ToGeographic"/>, it shifts those of a geographic system too.</summary>
    /// <inheritdoc cref="CoordinateSystem.ToGeographic" path="/exception"/>
    public Locations ToWgs84(Locations positions)
    {
        ArgumentNullException.ThrowIfNull(positions);
        if (!IsProjected && system.Shift is null or { IsZero: true })
            return positions;
        return Map(positions, isGeographic: true, at =>
            mapping.Locate(at) is { } found ? SystemMapping.InDegrees(ToWgs84(found)) : null
        );
    }

    /// <summary>Its own coordinates as those of another system. Between two datums the way leads through WGS 84.</summary>
    /// <exception cref="PlumblineException">No way between the datums is known, or a position lies where a system does not hold.</exception>
    public Locations ConvertTo(ReferenceSystem other, Locations positions)
    {
        ArgumentNullException.ThrowIfNull(other);
        ArgumentNullException.ThrowIfNull(positions);
        bool sharesDatum = SharesDatumWith(other);
        if (!sharesDatum && !(ReachesWgs84 && other.ReachesWgs84))
            throw new PlumblineException(
                new Notice("bad-data", $"No shift is known between the datums of {Name} and {other.Name}.")
            );

        LonLat OnOtherDatum(LonLat at) => sharesDatum ? at : other.FromWgs84(ToWgs84(at));
        return Map(positions, !other.IsProjected, at =>
            mapping.Locate(at) is { } found ? other.mapping.Place(OnOtherDatum(found)) : null
        );
    }

    /// <summary>Whether both have one datum, so that <see cref="ConvertTo"/> needs no shift and is exact.</summary>
    public bool SharesDatumWith(ReferenceSystem other)
    {
        ArgumentNullException.ThrowIfNull(other);
        return system.Datum.IsLike(other.system.Datum);
    }

    /// <summary>Whether both give every place the same coordinates, however they are written.</summary>
    public bool IsEquivalentTo(ReferenceSystem other)
    {
        ArgumentNullException.ThrowIfNull(other);
        bool isOneDatum =
            SharesDatumWith(other) || (system.Shift is { IsZero: true } && other.system.Shift is { IsZero: true });
        if (!isOneDatum || IsProjected != other.IsProjected)
            return false;
        return system.Projection is not { } projection
            || Identification.MapAlike(system, other.system, NearOrigin(projection));
    }

    /// <summary>
    /// A warning if some positions lie outside the <see cref="AreaOfUse"/>, which says whether swapped axes or another
    /// unit would put them inside; else null.
    /// </summary>
    /// <param name="positions">Longitudes and latitudes, or its own coordinates.</param>
    public Notice? CheckArea(Locations positions)
    {
        ArgumentNullException.ThrowIfNull(positions);
        return positions.IsGeographic || IsProjected ? new AreaCheck(system, mapping).Warning(positions) : null;
    }

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    private static PlumblineException Unknown(string text, string? suggestions) =>
        new(
            new Notice("bad-value", $"{text} is not a known coordinate system.")
            {
                Remedy = suggestions ?? "Give its EPSG code or its .prj file.",
            }
        );

    [GeneratedRegex(
        @"^\s*(urn:ogc:def:crs:)?(EPSG[: ]+([0-9.]+:)?)?(?<code>[0-9]{1,9})(\+(EPSG:)?[0-9]+)?\s*$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex CodeIn();

    /// <summary>A degree of longitude and latitude where the projection surely holds.</summary>
    private Region NearOrigin(ProjectionDefinition projection)
    {
        const double ShortOfPole = 80;
        double lon = system.Datum.Meridian + projection[ProjectionParameter.Longitude];
        double lat = Math.Clamp(projection[ProjectionParameter.FirstParallel], -ShortOfPole, ShortOfPole);
        return new(lon, lon + 1, lat, lat + 1);
    }

    private Locations RequireProjected(Locations positions) =>
        IsProjected ? positions : throw new InvalidOperationException($"{Name} has no eastings and northings.");

    private LonLat ToWgs84(LonLat at) => system.Shift?.ToWgs84(at, system.Datum.Ellipsoid) ?? at;

    private LonLat FromWgs84(LonLat at) => system.Shift?.FromWgs84(at, system.Datum.Ellipsoid) ?? at;

    private Locations Map(Locations positions, bool isGeographic, Func<PlanarPosition, PlanarPosition?> convert)
    {
        var east = new double[positions.Count];
        var north = new double[positions.Count];
        for (int i = 0; i < positions.Count; i++)
        {
            var at = new PlanarPosition(positions.East[i], positions.North[i]);
            (east[i], north[i]) = convert(at) ?? throw Outside(at, positions);
        }
        return positions.WithCoordinates(east.Freeze(), north.Freeze(), isGeographic);
    }

    private PlumblineException Outside(PlanarPosition at, Locations all)
    {
        FormattableString message =
            $"The position {at.Easting}, {at.Northing} lies outside the area where {Name} holds.";
        return new(
            new Notice("outside-coverage", FormattableString.Invariant(message))
            {
                Remedy = new AreaCheck(system, mapping).Advice(all),
            }
        );
    }
}
