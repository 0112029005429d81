namespace Plumbline.Benchmarks;

/// <summary>The velocity job beside GMT's gpsgridder, which gives no sigmas.</summary>
internal static class VelocityBenchmarks
{
    private const string Region = "-125/-114/31/43";

    public static void WesternUs(Bench bench)
    {
        string stations = Path.GetFullPath("../shared/data/velocity/wus_gps_final.txt");
        bench.Write("distinct.txt", "# lon lat ve vn", FirstAtEachPosition(stations));

        string ours = $"velocity {stations} --grid 0.1 --region={Region} --no-blank -o ours.tif";
        string theirs = $"gpsgridder distinct.txt -R{Region} -I0.1 -fg -Fd8 -Cn25% -Gtheirs.nc";
        Bench.Race(
            bench.Plumbline("Plumbline", ours),
            bench.Command("gpsgridder", "gmt", theirs.Split(' ')),
            rounds: 1
        );
    }

    /// <summary>Positions and velocities for gpsgridder, which stops at a repeated position.</summary>
    private static IEnumerable<string> FirstAtEachPosition(string path) =>
        File.ReadLines(path)
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .DistinctBy(cells => (cells[0], cells[1]))
            .Select(cells => string.Join(' ', cells[..4]));
}
