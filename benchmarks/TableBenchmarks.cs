using nietras.SeparatedValues;
using Plumbline.Formats.Tables;
using Plumbline.Numerics;

namespace Plumbline.Benchmarks;

/// <summary>The table reader, with all its checks, beside a bare CSV parser that is told the layout.</summary>
internal static class TableBenchmarks
{
    private static readonly Role[] Roles = [Role.Easting, Role.Northing, Role.Value];

    public static void Read(Bench bench)
    {
        string path = WaveField.Write(bench, "million.csv", count: 1_000_000, seed: 1);
        Bench.Race(Timed("Plumbline", ReadWithChecks), Timed("Sep", ReadWithSep), rounds: 15);

        Contender Timed(string name, Action<string> read) => new(name, () => Bench.Time(() => read(path)));
    }

    private static void ReadWithChecks(string path)
    {
        ColumnMap map = ColumnMap.Open(path);
        foreach (Role role in Roles)
            map.Require(role);
        _ = Records.Read(map, Roles, [], []);
    }

    private static void ReadWithSep(string path)
    {
        List<double>[] columns = Vectors.Build(Roles.Length, _ => new List<double>());
        using SepReader reader = Sep.New(',').Reader().FromFile(path);
        foreach (SepReader.Row row in reader)
        {
            for (int i = 0; i < columns.Length; i++)
                columns[i].Add(row[i].Parse<double>());
        }
    }
}
