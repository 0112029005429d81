using nietras.SeparatedValues;

namespace Plumbline.Benchmarks;

/// <summary>The table reader, with all its checks, beside a bare CSV parser that is told the layout.</summary>
internal static class TableBenchmarks
{
    public static void Read(Bench bench)
    {
        string path = bench.Field("million.csv", 1_000_000, 1);
        Role[] roles = [Role.Easting, Role.Northing, Role.Value];
        void Ours()
        {
            ColumnMap map = ColumnMap.Open(path);
            foreach (Role role in roles)
                map.Require(role);
            _ = Records.Read(map, roles, [], []);
        }

        void Theirs()
        {
            List<double>[] columns =
            [
                [],
                [],
                [],
            ];
            using SepReader reader = Sep.New(',').Reader().FromFile(path);
            foreach (SepReader.Row row in reader)
            {
                for (int i = 0; i < 3; i++)
                    columns[i].Add(row[i].Parse<double>());
            }
        }

        Bench.Race("Plumbline", () => Bench.Time(Ours), "Sep", () => Bench.Time(Theirs), rounds: 15);
    }
}
