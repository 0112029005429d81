namespace Plumbline.Benchmarks;

/// <summary>The neighbours solver beside gstat, and beside itself on a tenth of the work.</summary>
internal static class LargeBenchmarks
{
    public static void Neighbours(Bench bench)
    {
        bench.Field("data.csv", 200_000, 1);
        bench.Field("at.csv", 250_000, 2);
        Bench.Race(
            "Plumbline",
            () =>
                bench.Plumbline(
                    "surface data.csv --at at.csv -o ours.csv --trend constant --covariance matern32 --signal-sigma 1 --length 10000 --noise-sigma 0.1 --neighbours 30 --no-validation"
                ),
            "gstat",
            () => bench.Process("Rscript", Bench.Peer("gstat.R"), "data.csv", "at.csv", "theirs.csv"),
            rounds: 2
        );
        DenseBenchmarks.Accuracy(bench);
    }

    public static void Million(Bench bench)
    {
        bench.Field("tenth.csv", 100_000, 1);
        bench.Field("million.csv", 1_000_000, 1);
        Bench.Race(
            "100,000 points and nodes",
            () => bench.Plumbline("surface tenth.csv --grid 317 -o out.tif"),
            "1,000,000 of each",
            () => bench.Plumbline("surface million.csv --grid 100 -o out.tif"),
            rounds: 1
        );
    }
}
