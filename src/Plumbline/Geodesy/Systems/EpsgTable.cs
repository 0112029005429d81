using System.IO.Compression;

namespace Plumbline.Geodesy.Systems;

/// <summary>
/// The systems of the EPSG Geodetic Parameter Dataset, which belongs to IOGP, in a form that tools/epsg_table.py derives
/// from PROJ's database. It is unpacked when it is first needed.
/// </summary>
internal static class EpsgTable
{
    private static readonly Lazy<Dictionary<int, EpsgRow>> ByCode = new(() => Read().ToDictionary(row => row.Code));

    private static readonly Lazy<ILookup<string, EpsgRow>> ByOwnName = new(() =>
        All.Where(row => row is { Kind: EpsgRow.Geographic, IsRetired: false }).ToLookup(row => Names.Key(row.Name))
    );

    private static readonly Lazy<ILookup<string, EpsgRow>> ByDatumName = new(() =>
        OfKind(EpsgRow.Geographic)
            .SelectMany(row => row.DatumNames.Select(name => (Key: Names.Key(name), Row: row)))
            .ToLookup(pair => pair.Key, pair => pair.Row)
    );

    private static readonly Lazy<ILookup<int?, EpsgRow>> ByDatumCode = new(() =>
    {
        Dictionary<int, int?> datums = OfKind(EpsgRow.Geographic).ToDictionary(row => row.Code, row => row.Datum.Code);
        return OfKind(EpsgRow.Projected).ToLookup(row => datums[row.BaseCode]);
    });

    public static IEnumerable<EpsgRow> All => ByCode.Value.Values;

    public static EpsgRow? Find(int code) => ByCode.Value.GetValueOrDefault(code);

    /// <summary>The geographic systems whose datum has a name, the usual one first.</summary>
    public static IEnumerable<EpsgRow> OnDatumNamed(string name) => ByDatumName.Value[Names.Key(name)];

    /// <summary>Some programs call a datum by the short name of its geographic system, such as NAD83.</summary>
    public static IEnumerable<EpsgRow> GeographicNamed(string name) => ByOwnName.Value[Names.Key(name)];

    public static IEnumerable<EpsgRow> ProjectedOn(int datumCode) => ByDatumCode.Value[datumCode];

    /// <summary>Why a system cannot be used; null if it can.</summary>
    public static string? ObstacleTo(EpsgRow row) =>
        row.Kind != EpsgRow.Compound ? row.Obstacle
        : Find(row.BaseCode) is { } part ? part.Obstacle
        : "it has no horizontal part";

    /// <summary>That of a system without an obstacle.</summary>
    public static SystemDefinition DefinitionOf(EpsgRow row)
    {
        if (row.Kind == EpsgRow.Compound)
            return DefinitionOf(Find(row.BaseCode)!) with { MetresPerHeightUnit = row.MetresPerHeightUnit };

        bool isProjected = row.Kind == EpsgRow.Projected;
        GeodeticDatum datum = isProjected ? Find(row.BaseCode)!.Datum : row.Datum;
        return new(row.Name, datum, isProjected ? row.Projection : null)
        {
            Code = row.Code,
            Area = row.Area,
            Shift = row.Shift,
        };
    }

    private static IEnumerable<EpsgRow> OfKind(char kind) => All.Where(row => row.Kind == kind);

    private static IEnumerable<EpsgRow> Read()
    {
        using Stream packed = typeof(EpsgTable).Assembly.GetManifestResourceStream("epsg.tsv.gz")!;
        using var text = new StreamReader(new GZipStream(packed, CompressionMode.Decompress));
        while (text.ReadLine() is { } line)
            yield return new(line.Split('\t'));
    }
}
