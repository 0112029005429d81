using System.Globalization;
using System.Text;
using Plumbline.Formats.Tables;
using Plumbline.Velocities;

namespace Plumbline.Formats.Velocities;

/// <summary>Writes horizontal velocities as the input of GMT's psvelo, one station to a line.</summary>
internal static class PsveloWriter
{
    /// <summary>Nine decimals of a degree are a tenth of a millimetre.</summary>
    private const string NumberFormat = "0.0########";

    public static void Write(Stream stream, IEnumerable<VelocityStation> stations)
    {
        using var writer = new StreamWriter(
            stream,
            new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
            leaveOpen: true
        );
        writer.Write("# lon lat ve vn se sn corr name\n");
        foreach (VelocityStation station in stations)
            writer.Write(LineOf(station));
    }

    /// <summary>Writes the rows of a table of velocities that have all their values.</summary>
    public static void Write(Stream stream, OutputTable table) =>
        Write(
            stream,
            Enumerable.Range(0, table.RowCount).Select(row => StationOf(table, row)).OfType<VelocityStation>()
        );

    public static bool CanWrite(VelocityStation? station) =>
        station is not null && NumbersOf(station).All(double.IsFinite);

    private static VelocityStation? StationOf(OutputTable table, int row)
    {
        double Number(string column) => table[column]![row] as double? ?? double.NaN;

        var position = new GeographicPosition(Number("lon"), Number("lat"));
        var station = new VelocityStation((string)table["id"]![row]!, position, Number("ve"), Number("vn"))
        {
            SigmaEast = Number("se"),
            SigmaNorth = Number("sn"),
            Correlation = Number("corr"),
        };
        return NumbersOf(station).Any(double.IsNaN) ? null : station;
    }

    private static string LineOf(VelocityStation station)
    {
        string[] numbers = Array.ConvertAll(NumbersOf(station), x =>
            x.ToString(NumberFormat, CultureInfo.InvariantCulture)
        );
        string name = Wording.Plain(station.Id).Replace(' ', '_');
        return $"{string.Join(' ', numbers)} {name}\n";
    }

    private static double[] NumbersOf(VelocityStation station) =>
        [
            station.Position.Longitude,
            station.Position.Latitude,
            station.East,
            station.North,
            station.Sigma.East,
            station.Sigma.North,
            station.Correlation,
        ];
}
