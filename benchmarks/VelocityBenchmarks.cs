namespace Plumbline.Benchmarks;

/// <summary>The velocity job beside GMT's gpsgridder, which gives no sigmas.</summary>
internal static class VelocityBenchmarks
{
    public static void WesternUs(Bench bench)
    {
        string stations = Path.GetFullPath("../shared/data/velocity/wus_gps_final.txt");
        const string Region = "-125/-114/31/43";

        // gpsgridder stops at repeated positions, so it gets the first station at each.
        bench.Write(
            "distinct.txt",
            "# lon lat ve vn",
            File.ReadLines(stations)
                .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
                .DistinctBy(row => (row[0], row[1]))
                .Select(row => string.Join(' ', row[..4]))
        );
        Bench.Race(
            "Plumbline",
            () => bench.Plumbline($"velocity {stations} --grid 0.1 --region={Region} --no-blank -o ours.tif"),
            "gpsgridder",
            () =>
                bench.Process(
                    "gmt",
                    "gpsgridder",
                    "distinct.txt",
                    $"-R{Region}",
                    "-I0.1",
                    "-fg",
                    "-Fd8",
                    "-Cn25%",
                    "-Gtheirs.nc"
                ),
            rounds: 1
        );
    }
}
