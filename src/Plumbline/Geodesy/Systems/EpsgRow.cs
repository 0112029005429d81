using System.Globalization;
using Plumbline.Geodesy.Projections;

namespace Plumbline.Geodesy.Systems;

/// <summary>One row of the <see cref="EpsgTable"/>, as tools/epsg_table.py describes it. Its fields are parsed on demand.</summary>
internal sealed class EpsgRow(string[] fields)
{
    public const char Geographic = 'G';
    public const char Projected = 'P';
    public const char Compound = 'C';

    public char Kind => fields[0][0];

    public int Code => Integer(1);

    public string Name => fields[2];

    /// <summary>Whether EPSG has withdrawn it. Old files still name such systems.</summary>
    public bool IsRetired => fields[3] == "1";

    /// <summary>The geographic system under a projected one, or the horizontal part of a compound one.</summary>
    public int BaseCode => Integer(Kind == Compound ? 4 : 6);

    /// <summary>Of a compound system.</summary>
    public double MetresPerHeightUnit => Number(5);

    /// <summary>Of a geographic system: its datum's name, and then the other names of that.</summary>
    public string[] DatumNames => fields[7].Split('|');

    public GeodeticDatum Datum =>
        new(
            Name,
            DatumNames[0].Replace(" ensemble", "", StringComparison.Ordinal),
            new(fields[8], Number(9), Number(10)),
            fields[11],
            Number(12)
        )
        {
            Code = Integer(6),
            SystemCode = Code,
        };

    public Region Area =>
        Numbers(4) is [double west, double east, double south, double north] ? new(west, east, south, north) : default;

    public HelmertShift? Shift =>
        Numbers(5) is [.. var numbers, var accuracy] and [_, _, ..]
            ? new([.. numbers.OfType<double>()], accuracy)
            : null;

    /// <summary>Why it cannot be used; null if it can.</summary>
    public string? Obstacle =>
        Kind switch
        {
            Projected when fields[7] is ['!', .. string method] => $"its projection, {method}, is not supported",
            Geographic when fields[13] != "1" || Number(12) != 0 => "its angles are not degrees from Greenwich",
            _ => null,
        };

    /// <summary>Of a projected system without an <see cref="Obstacle"/>.</summary>
    public ProjectionDefinition Projection =>
        new(
            Enum.Parse<ProjectionMethod>(fields[7]),
            Numbers(8)
                .Index()
                .Where(given => given.Item is not null)
                .ToDictionary(given => (ProjectionParameter)given.Index, given => given.Item!.Value),
            UnitName: fields[9],
            MetresPerUnit: Number(10),
            Enum.Parse<AxisDirections>(fields[11])
        );

    private int Integer(int field) => int.Parse(fields[field], CultureInfo.InvariantCulture);

    private double Number(int field) => double.Parse(fields[field], CultureInfo.InvariantCulture);

    private double?[] Numbers(int field) =>
        Array.ConvertAll(fields[field].Split(','), text =>
            text.Length == 0 ? (double?)null : double.Parse(text, CultureInfo.InvariantCulture)
        );
}
