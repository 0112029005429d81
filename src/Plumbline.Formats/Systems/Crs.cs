using Plumbline.Geodesy;
using static System.FormattableString;

namespace Plumbline.Formats.Systems;

/// <summary>A coordinate reference system: a UTM zone by its EPSG code, or any that ProjNET knows by its WKT.</summary>
internal sealed class Crs : CoordinateSystem
{
    /// <summary>
    /// A position must come back from the other coordinates to within so many metres. The projections' series do far
    /// better within their zone, and fail quickly outside it.
    /// </summary>
    private const double LargestRoundTripError = 0.5;

    private readonly ProjNetSystem system;
    private readonly SettingNames settings;

    private Crs(string wkt, ProjNetSystem system, SettingNames settings)
    {
        Wkt = wkt;
        this.system = system;
        this.settings = settings;
    }

    public override string Name => system.Name;

    public override string Wkt { get; }

    public override bool IsProjected => system.Projection is not null;

    public override double MetresPerUnit => Unit?.Factor ?? 1;

    /// <summary>Its code, if its definition gives one that a GeoTIFF can hold.</summary>
    public int? Epsg => system.Epsg;

    /// <summary>The code of the system that this one's longitudes and latitudes are in.</summary>
    public int GeographicEpsg => BuiltInSystems.GeographicCodeOf(Epsg);

    /// <summary>The unit of its eastings and northings; null if it has none.</summary>
    public Unit? Unit => system.Projection?.Unit;

    /// <summary>The unit of its heights, if it names one.</summary>
    public Unit? HeightUnit { get; }

    /// <summary>What its user should know of it.</summary>
    public IReadOnlyList<Notice> Notices => system.Projection is { LacksDatumShift: true } ? [NoDatumShift()] : [];

    /// <summary>One of the <see cref="BuiltInSystems"/>.</summary>
    public static Crs FromEpsg(int code, SettingNames? settings = null)
    {
        settings ??= SettingNames.Library;
        if (BuiltInSystems.WktOf(code) is { } wkt)
            return new(wkt, ProjNetSystem.Parse(wkt), settings);
        throw settings.Misuse(
            Invariant($"{settings.Crs}: EPSG:{code} is not one of the UTM zones that are built in. ")
                + "Give the system's .prj file instead; QGIS writes one beside every shapefile."
        );
    }

    /// <summary>Null for a code that is not known.</summary>
    public static Crs? Find(int code, SettingNames settings) =>
        BuiltInSystems.WktOf(code) is null ? null : FromEpsg(code, settings);

    /// <summary>The text of a .prj file on one line.</summary>
    public static string TextOf(InputFile file) =>
        string.Concat(TextSource.Lines(file).Select(line => line.Text.Trim()));

    /// <summary>The system in a .prj file.</summary>
    public static Crs Read(InputFile file) => FromWkt(TextOf(file), file);

    /// <param name="wkt">Well-known text, version 1, on one line.</param>
    /// <param name="source">The file that it comes from.</param>
    public static Crs FromWkt(string wkt, InputFile source)
    {
        WktChecks.RequireUsable(wkt, source);
        ProjNetSystem system = source.Parse("a coordinate system that can be used here", () =>
            ProjNetSystem.Parse(wkt)
        );
        return new(wkt, system, source.Settings);
    }

    public override Locations ToGeographic(Locations positions) => Convert(positions, geographic: true);

    public override Locations ToProjected(Locations positions) => Convert(positions, geographic: false);

    /// <summary>The positions as longitudes and latitudes, or as this system's eastings and northings.</summary>
    public Locations Convert(Locations positions, bool geographic)
    {
        ArgumentNullException.ThrowIfNull(positions);
        if (positions.IsGeographic == geographic)
            return positions;

        var east = new double[positions.Count];
        var north = new double[positions.Count];
        for (int i = 0; i < positions.Count; i++)
            (east[i], north[i]) = Convert(positions.East[i], positions.North[i], geographic);
        return positions.WithCoordinates(Rows.Frozen(east), Rows.Frozen(north), geographic);
    }

    /// <summary>One position as longitude and latitude, or from them.</summary>
    public (double East, double North) Convert(double east, double north, bool toLonLat)
    {
        ProjNetProjection projection = system.Projection
            ?? throw new InvalidOperationException($"{Name} has no eastings and northings.");
        try
        {
            RoundTrip trip = toLonLat ? projection.ToLonLat(east, north) : projection.FromLonLat(east, north);
            if (trip.Error < LargestRoundTripError)
                return (trip.East, trip.North);
            throw OutsideArea(east, north);
        }
        catch (ArgumentException)
        {
            // ProjNET refuses some positions itself, such as a latitude beyond the pole.
            throw OutsideArea(east, north);
        }
    }

    public override string ToString() => Name;

    private PlumblineException OutsideArea(double east, double north)
    {
        string message = Invariant($"The position {east}, {north} lies outside the area where {Name} holds.");
        string remedy = $"Check {settings.Crs}, and that easting and northing are not swapped.";
        return new(new Notice("outside-coverage", message) { Remedy = remedy });
    }

    private Notice NoDatumShift() =>
        new(
            "no-datum-shift",
            $"{Name} is on an older datum, and its .prj has no TOWGS84. Longitudes and latitudes stay on that "
                + "datum, which may be some hundred metres from WGS 84."
        );
}
